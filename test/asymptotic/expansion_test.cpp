// Holds the expansions of random expressions against enclosures at single points.
#include <doctest/doctest.h>

#include <array>
#include <random>

#include "models.hpp"
#include "proof/asymptotic/approach.hpp"

namespace isoroot::testing {
namespace {

constexpr int bits_at_a_point = 512;

expr::Expr random_expression(expr::GraphBuilder& graph, std::mt19937_64& rng, int depth) {
  if (depth == 0) {
    const auto kind = rng() % 10;
    if (kind < 6) return graph.variable(kind == 0 ? 1 : 0);
    if (kind == 6) return graph.call(Function::pi);
    const int above = static_cast<int>(rng() % 9) - 3;
    return graph.number(above == 0 ? 1 : above, 1 + static_cast<int>(rng() % 3));
  }
  const expr::Expr a = random_expression(graph, rng, depth - 1);
  if (rng() % 2 == 0) {
    auto f = static_cast<Function>(rng() % static_cast<unsigned>(Function::pi));
    if (rng() % 3 == 0)
      f = std::array{Function::exp, Function::log, Function::reciprocal}[rng() % 3];
    const int n = static_cast<int>(rng() % 4);
    return graph.apply(f, f == Function::power ? expr::Fraction{3 * n + 1, 2} : expr::Fraction{n},
                       a);
  }
  const expr::Expr b = random_expression(graph, rng, static_cast<int>(rng() % depth));
  switch (rng() % 10) {
    case 0:
      return graph.maximum(a, b);
    case 1:
      return graph.atan2(a, b);
    case 2:
      return graph.power(a, b);
    case 3:
    case 4:
      return graph.multiply(a, b);
    case 5:
      return graph.divide(b, a);
    case 6:
    case 7:
      return graph.add(a, b);
    default:
      return graph.subtract(a, b);
  }
}

// A monomial at a point, from its logarithm. Empty if that has other chains, or is too large.
struct MonomialsAtPoint {
  asymptotic::Functions& scale;
  std::map<asymptotic::Monomial, std::optional<asymptotic::Range>> known;

  std::optional<asymptotic::Range> of(const asymptotic::Expansion& a) {
    if (!scale.has_one_chain(a)) return std::nullopt;
    asymptotic::Range sum{Float()};
    for (const auto& [m, c] : a) {
      if (!known.contains(m)) {
        const std::optional<asymptotic::Range> log = of(scale.logarithm(m));
        known[m] = log ? elementary::exp(*log, bits_at_a_point) : std::nullopt;
      }
      if (!known[m]) return std::nullopt;
      sum += c.range() * *known[m];
    }
    return sum;
  }
};

bool ranges_meet(const asymptotic::Range& a, const asymptotic::Range& b) {
  return a.lower() <= b.upper() && b.lower() <= a.upper();
}

// Gives the number of points at which the terms themselves were compared.
int check_random_expansion(std::uint64_t seed) {
  std::mt19937_64 rng{seed};
  expr::Meter meter;
  expr::GraphBuilder graph(meter);
  expr::Model model;
  model.graph = graph.graph_of(random_expression(graph, rng, 2 + static_cast<int>(rng() % 4)));
  const double start = std::array{4.0, 4.0, 16.0, 1024.0}[rng() % 4];
  const int direction = rng() % 3 == 0 ? -1 : 1;
  const bool is_tail = rng() % 2 == 0;
  const int centre = std::array{0, 0, 1, -1, 2}[rng() % 5];
  const Ends other = std::array<Ends, 5>{{{0.5, 0.75},
                                          {-1, 2},
                                          {0, without_end},
                                          {3, without_end},
                                          {-without_end, without_end}}}[rng() % 5];

  Budget budget(1'000'000'000);
  asymptotic::Functions scale(rng() % 4 == 0 ? 5 : 2, budget);
  const asymptotic::Monomial s = scale.unbounded(start);
  const asymptotic::Expansion x = is_tail
                                      ? asymptotic::Expansion{{s, direction}}
                                      : scale.plus({{scale.quotient({}, s), direction}}, centre);
  const asymptotic::ExpandedModel expanded(
      model, scale, {x, scale.any_in(asymptotic::range_between(other.lower, other.upper))});
  const asymptotic::Expansion& f = expanded.output(0);

  int compared = 0;
  for (const double factor : {1.0, 1.0 + static_cast<double>(rng() % 64) / 16, 37.0, 1e6}) {
    CAPTURE(factor);
    asymptotic::Range t = with_precision(asymptotic::Range(Float(start * factor)), bits_at_a_point);
    const asymptotic::Range step = is_tail ? t : elementary::reciprocal(t, bits_at_a_point).value();
    const double y =
        std::clamp(static_cast<double>(rng() % 161) / 8 - 10, other.lower, other.upper);
    const Box<Float> point{step * Float(direction) + Float(is_tail ? 0 : centre),
                           asymptotic::Range(Float(y))};
    expr::Enclosing enclosing(point, bits_at_a_point);
    const expr::Enclosure value = expr::evaluate(model.graph, enclosing)[0];
    if (value.domain == expr::Domain::nowhere) REQUIRE(expanded.domain() <= expr::Domain::in_part);
    if (value.domain < expr::Domain::throughout || !value.values) continue;
    REQUIRE(expanded.domain() != expr::Domain::nowhere);
    REQUIRE(ranges_meet(*value.values, scale.range(f)));
    const asymptotic::Range signs = scale.signs(f);
    if (value.values->lower() > 0.0) REQUIRE(signs.upper() > 0.0);
    if (value.values->upper() < 0.0) REQUIRE(signs.lower() < 0.0);
    if (magnitude_of(*value.values) == 0.0) REQUIRE(holds_zero(signs));

    MonomialsAtPoint monomials{scale, {{{}, asymptotic::Range(Float(1.0))}}};
    asymptotic::Monomial link = s;
    for (int level = 0; level < 3; ++level) {
      monomials.known[link] = t;
      t = elementary::log(t, bits_at_a_point).value();
      link = scale.logarithm(link)[0].monomial;
    }
    if (const std::optional<asymptotic::Range> sum = monomials.of(f)) {
      REQUIRE(ranges_meet(*value.values, *sum));
      ++compared;
    }
  }
  return compared;
}

}  // namespace

TEST_CASE("an expansion holds the value at each point") {
  const std::vector<std::uint64_t> seeds = planted_seeds(2000);
  std::size_t compared = 0;
  for (const std::uint64_t seed : seeds) {
    CAPTURE(seed);
    try {
      compared += check_random_expansion(seed);
    } catch (const OutOfWork&) {
      continue;
    }
  }
  CHECK(compared >= seeds.size());  // Of four points for each.
}

}  // namespace isoroot::testing
