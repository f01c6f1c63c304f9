// Chebyshev forms and the kernel built on them, against exact rationals.
#include <doctest/doctest.h>

#include "exclude/excluding.hpp"
#include "lanes/kernels.hpp"
#include "proof/exclude/chebyshev_builder.hpp"
#include "proof/exclude/chebyshev_form.hpp"

namespace isoroot::testing {
namespace {

// Equations with long coefficients that vanish at a point of the cube, and a box that holds it.
struct RootInBox {
  ExactPoint root;
  std::vector<Polynomial> equations;  // As the program has them, but exact.
  ChebyshevProgram program;
  SearchBox box;
};

Polynomial vanishing_at(Random& random, const ExactPoint& root) {
  std::vector<Term> terms{{{{static_cast<std::uint32_t>(random.below(root.size())), 1}},
                           exactly(1 + random.uniform())}};
  const std::uint64_t most_power = random.below(8) == 0 ? 7 : 2;
  for (std::uint64_t k = random.below(5); k > 0; --k) {
    Monomial m;
    for (std::uint32_t j = 0; j < root.size(); ++j) {
      if (random.below(2) == 0)
        m.push_back({j, 1 + static_cast<std::uint32_t>(random.below(most_power))});
    }
    terms.push_back({m, exactly(random_float(random, 3))});
  }
  const Polynomial p(std::move(terms));
  return p - Polynomial(evaluate(p, root));
}

// The root is often at an end, and some sides are points.
Ends ends_around(Random& random, const Float& x, int depth) {
  const auto gap = [&] { return random.below(3) == 0 ? 0 : std::ldexp(random.uniform(), -depth); };
  const double lower = x.to_double(Round::down) - gap();
  return {std::max(lower, -1.0), std::min(x.to_double(Round::up) + gap(), 1.0)};
}

RootInBox root_in_box(Random& random) {
  RootInBox planted;
  const auto n = static_cast<std::uint32_t>(1 + random.below(4));
  const int depth = static_cast<int>(random.below(2) == 0 ? random.below(3) : random.below(60));
  const int smallness = random.below(16) == 0 ? 340 : 3;  // Its cube is subnormal.
  for (std::uint32_t j = 0; j < n; ++j) {
    Float x = ldexp(random.below(2) == 0 ? random_float(random, 1) : random_double(random, 1),
                    -smallness);
    if (random.below(16) == 0) x = 1.0;
    planted.root.push_back(exactly(x));
    planted.box.sides.push_back(ends_around(random, x, depth));
  }
  DyadicSystem f(1 + random.below(n + 2));
  for (DyadicPolynomial& p : f) {
    const Polynomial exact = vanishing_at(random, planted.root);
    std::int64_t largest = std::numeric_limits<int>::min();
    for (const auto& [monomial, c] : exact.terms()) {
      p.push_back({monomial, Float(top(c), 1 - bit_length(bottom(c)))});
      largest = std::max(largest, p.back().coefficient.magnitude());
    }
    if (!p.empty()) planted.equations.push_back(exactly(power_of_two(-largest)) * exact);
  }
  Budget budget;
  planted.program = chebyshev_program(f, n, budget).value();
  return planted;
}

Rational chebyshev_at(std::uint32_t k, const Rational& t) {
  Rational value = 1;
  for (Rational before = t; k > 0; --k) before = std::exchange(value, 2 * t * value - before);
  return value;
}

// The computed expansions of all equations at t.
ExactPoint expansions_at(const ChebyshevProgram& f, const Pack<1>* entries, const ExactPoint& t) {
  ExactPoint sums(f.equations);
  std::vector<Monomial> monomials(f.columns());
  for (std::size_t c = 0; c < f.columns(); ++c) {
    if (c > 0) monomials[c] = product(monomials[f.factors[c].column], {{f.factors[c].unknown, 1}});
    Rational basis = 1;
    for (const Power& power : monomials[c])
      basis *= chebyshev_at(power.exponent, t[power.variable]);
    for (std::uint32_t e = f.starts[c]; e < f.starts[c + 1]; ++e) {
      sums[f.rows[e]] += exactly(entries[e].v) * basis;
    }
  }
  return sums;
}

struct OneLane {
  explicit OneLane(const RootInBox& planted) : form(planted.program) {
    for (const Ends& side : planted.box.sides) {
      lower.emplace_back(side.lower);
      upper.emplace_back(side.upper);
    }
    form.expand(lower.data(), upper.data());
  }
  ChebyshevForm<1> form;
  std::vector<Pack<1>> lower, upper;
};

std::vector<BoxTrial> after_one_step(const Kernels& kernels, const ChebyshevProgram& f,
                                     std::vector<BoxTrial> given) {
  kernels.contractor.run(f, [&, calls = 0](std::vector<BoxTrial>& trials) mutable {
    if (calls++ == 0) {
      trials = given;
    } else {
      given = std::exchange(trials, {});
    }
  });
  return given;
}

TEST_CASE("a Chebyshev form is within its error of the exact equation") {
  for (std::uint64_t seed = 0; seed < 2 * planted_seeds(100).size(); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const RootInBox planted = root_in_box(random);
    const OneLane lane(planted);
    ExactPoint t;
    ExactPoint x;
    for (const auto& [lower, upper] : planted.box.sides) {
      const double m = (lower + upper) * 0.5;
      const double r = std::max(upper - m, m - lower) * (1 + 0x1p-51);
      REQUIRE(exactly(m) - exactly(r) <= exactly(lower));
      REQUIRE(exactly(m) + exactly(r) >= exactly(upper));
      t.push_back(ratio(static_cast<int>(random.below(9)) - 4, 4));
      x.push_back(exactly(m) + exactly(r) * t.back());
    }
    const ExactPoint sums = expansions_at(planted.program, lane.form.entries(), t);
    for (std::size_t i = 0; i < sums.size(); ++i) {
      REQUIRE(abs(sums[i] - evaluate(planted.equations[i], x)) <= exactly(lane.form.error(i).v));
      REQUIRE(lane.form.error(i).v < 1e-12);
    }
  }
}

TEST_CASE("no combination of equations loses a root, even one that overflows") {
  for (std::uint64_t seed = 0; seed < 2 * planted_seeds(100).size(); ++seed) {
    CAPTURE(seed);
    Random random(seed, 1);
    const RootInBox planted = root_in_box(random);
    OneLane lane(planted);
    constexpr std::size_t block = ChebyshevForm<1>::block;
    constexpr std::array awkward{0.0, 0x1p-1074, 0x1.fp1023,
                                 std::numeric_limits<double>::infinity(),
                                 std::numeric_limits<double>::quiet_NaN()};
    std::vector<Pack<1>> y(block * planted.equations.size());
    const int scale = random.below(2) == 0 ? 0 : static_cast<int>(random.below(2090)) - 1070;
    for (Pack<1>& factor : y) {
      factor = std::ldexp(random_double(random, 2), scale);
      if (random.below(8) == 0) factor = awkward[random.below(awkward.size())];
    }
    lane.form.combine(y.data(), block);
    for (std::size_t k = 0; k < block; ++k) lane.form.narrow(k, 0, planted.root.size());
    REQUIRE(lanes_of(lane.form.empty()) == 0);
    lane.form.draw_in(lane.lower.data(), lane.upper.data());
    for (std::size_t j = 0; j < planted.root.size(); ++j) {
      REQUIRE(ends_hold({lane.lower[j].v, lane.upper[j].v}, planted.root[j]));
    }
  }
}

TEST_CASE("every instruction set narrows a box to the last place and keeps its root") {
  std::uint64_t narrowed = 0;
  const std::uint64_t seeds = 4 * planted_seeds(100).size();
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Random random(seed, 2);
    const RootInBox planted = root_in_box(random);
    for (const Kernels& kernels : available_kernels()) {
      CAPTURE(kernels.name);
      BoxTrial trial{planted.box};
      for (int step = 0; step < 8; ++step) {
        trial = after_one_step(kernels, planted.program, {trial})[0];
        REQUIRE(!trial.empty);
      }
      REQUIRE(std::ranges::equal(trial.box.sides, planted.root, ends_hold));
      if (trial.advice.next == Advice::Next::tiny && trial.box != planted.box) ++narrowed;
    }
  }
  CHECK(narrowed > seeds * available_kernels().size() / 8);
}

TEST_CASE("a box's step does not depend on the boxes in the other lanes") {
  for (std::uint64_t seed = 0; seed < planted_seeds(100).size(); ++seed) {
    CAPTURE(seed);
    Random random(seed, 3);
    const RootInBox planted = root_in_box(random);
    std::vector<BoxTrial> trials(11, {planted.box});
    for (BoxTrial& trial : trials) {
      for (Ends& side : trial.box.sides) {
        if (random.below(3) == 0) side = ends_around(random, random.uniform(), 1);
      }
    }
    for (const Kernels& kernels : available_kernels()) {
      const std::vector<BoxTrial> together = after_one_step(kernels, planted.program, trials);
      for (std::size_t k = 0; k < trials.size(); ++k) {
        const BoxTrial alone = after_one_step(kernels, planted.program, {trials[k]})[0];
        REQUIRE(alone.empty == together[k].empty);
        if (alone.empty) continue;
        REQUIRE(alone.box == together[k].box);
        REQUIRE(alone.advice == together[k].advice);
      }
    }
  }
}

TEST_CASE("a Chebyshev program is refused for a repeated monomial, a huge degree or no budget") {
  const DyadicTerm square{{{0, 2}}, 1.0};
  Budget budget;
  CHECK(chebyshev_program({{square}}, 1, budget));
  CHECK(!chebyshev_program({{square, square}}, 1, budget));
  CHECK(!chebyshev_program({{{{{0, 4'000'000'000}}, 1.0}}}, 1, budget));
  Budget none(0);
  CHECK(!chebyshev_program({{square}}, 1, none));
}

}  // namespace
}  // namespace isoroot::testing
