// The checks of proof/optimum/ against their contracts, and guesses that they must refuse.
#include <doctest/doctest.h>

#include <array>
#include <string>
#include <type_traits>

#include "base/random.hpp"
#include "minima/exact_sides.hpp"
#include "optimize/bounder.hpp"
#include "poly/from_model.hpp"
#include "proof/optimum/descent.hpp"
#include "proof/optimum/growth.hpp"

namespace isoroot::minima_test {
namespace {

using namespace optimize;

static_assert(!std::is_default_constructible_v<EndlessDescent>);
static_assert(!std::is_constructible_v<FeasiblePoint, Box<Float>, Float>);

NonlinearProgram program_of(const std::string& text) {
  return NonlinearProgram(model_of(SystemAccess::exact(parse(text))));
}

// In the letters X and Y. A form has an operand at each A, and another at each B.
std::string random_formula(Random& random, int depth) {
  constexpr std::array leaves{"X", "Y", "(X - 0.3)", "(Y + 1.1)", "(X - 2*Y)", "(0.7*Y)"};
  constexpr std::array forms{
      "A + B",     "A - B",         "A*B",           "A*B - A",  "A/B",      "A^2",      "A^3",
      "A^4 - A",   "A^(-2)",        "A^1.5",         "A^0.3",    "A^B",      "A*log(A)", "A*abs(A)",
      "max(A, B)", "min(A, B)",     "atan2(A, B)",   "abs(A)",   "sqrt(A)",  "cbrt(A)",  "exp(A)",
      "log(A)",    "sin(A)",        "cos(3*A)",      "tan(A)",   "asin(A)",  "acos(A)",  "atan(A)",
      "sinh(A)",   "cosh(A)",       "tanh(A)",       "asinh(A)", "acosh(A)", "atanh(A)", "erf(A)",
      "erfc(A)",   "besselj(1, A)", "bessely(0, A)", "pi*A + B", "2^A"};
  if (depth == 0) return leaves[random.below(leaves.size())];
  const std::string a = random_formula(random, depth - 1);
  const std::string b = random_formula(random, static_cast<int>(random.below(depth)));
  std::string text = "(";
  for (const char c : std::string(forms[random.below(forms.size())]))
    text += c == 'A' ? a : c == 'B' ? b : std::string(1, c);
  return text + ")";
}

std::string formula_at(const std::string& formula, const std::string& x, const std::string& y) {
  std::string text;
  for (const char c : formula) text += c == 'X' ? x : c == 'Y' ? y : std::string(1, c);
  return text;
}

Rational value_of_bound(GrowthBound bound, const Rational& r) {
  Rational value(bound.c);
  for (int k = 0; k < std::abs(bound.p); ++k) value = bound.p > 0 ? value * r : value / r;
  return value;
}

// For s = r^12.
bool growth_holds(const Growth& x, const Rational& value, const Rational& r) {
  return (std::isinf(x.below.c) || value_of_bound(x.below, r) <= value) &&
         (std::isinf(x.negated.c) || value_of_bound(x.negated, r) <= -value);
}

}  // namespace

TEST_SUITE("planted") {
  TEST_CASE("a feasible point stays in a cell whose bound is at most its value") {
    std::size_t tried = 0;
    const std::vector<std::uint64_t> seeds = testing::planted_seeds(600);
    for (const std::uint64_t seed : seeds) {
      Random random(seed, 28);
      const std::array steps{static_cast<int>(random.below(257)) - 96,
                             static_cast<int>(random.below(257)) - 96};
      const std::vector<double> point{steps[0] / 64.0, steps[1] / 64.0};
      const std::string x = "(" + std::to_string(steps[0]) + "/64)",
                        y = "(" + std::to_string(steps[1]) + "/64)";
      std::string text =
          "minimize x/9 - y/7 + " +
          formula_at(random_formula(random, 1 + static_cast<int>(seed % 3)), "x", "y");
      for (std::uint64_t k = random.below(3); k > 0; --k) {
        const std::string g = random_formula(random, 2);
        text.append("; ")
            .append(formula_at(g, "x", "y"))
            .append(std::array{" = ", " <= ", " >= "}[random.below(3)]);
        text += formula_at(g, x, y);
      }
      CAPTURE(seed);
      CAPTURE(text);
      std::optional<NonlinearProgram> program;
      try {
        program.emplace(program_of(text));
      } catch (const InputError&) {
        continue;  // A constant is outside its domain.
      }
      const Box<Float> box = box_at(point);
      expr::Enclosing enclosing(box, 128);
      const std::vector<expr::Enclosure> there = expr::evaluate(program->model.graph, enclosing);
      const auto is_defined = [](const expr::Enclosure& e) {
        return e.values && e.domain >= expr::Domain::throughout;
      };
      if (!std::ranges::all_of(there, is_defined)) continue;
      ++tried;

      Cell cell;
      for (const double centre : point) {
        const double width = std::ldexp(4.0, -static_cast<int>(random.below(10)));
        const auto reach = [&] {
          const std::uint64_t kind = random.below(16);
          return kind < 3 ? 0 : kind == 3 ? lane::infinity : width * random.uniform();
        };
        cell.sides.push_back({centre - reach(), centre + reach()});
      }
      Account account(*program);
      const Landscape landscape{*program, program->tape.ranges};
      Bounder bounder(landscape, {});
      for (int level = 0; level < 6; ++level) {
        account.replace_on_trust({cell});
        account.advance(1, lane::infinity, 1, [&](CellContractor& contractor, std::size_t, int) {
          Finding finding;
          return bounder.work_on(contractor, {}, finding);
        });
        std::vector<Cell> left = account.open();
        left.insert(left.end(), account.set_aside().begin(), account.set_aside().end());
        const auto holder = std::ranges::find_if(left, [&](const Cell& c) {
          return std::ranges::equal(c.sides, point, [](Ends side, double p) {
            return side.lower <= p && p <= side.upper;
          });
        });
        REQUIRE(holder != left.end());
        REQUIRE(holder->lower <= there.back().values->upper().to_double(Round::up));
        cell = *holder;
      }
    }
    CHECK(8 * tried + 8 > seeds.size());
  }
}

TEST_CASE("orders of growth hold the exact results") {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const GrowthArithmetic arithmetic(12);
    const Rational r = 2 + static_cast<int>(random.below(3) * random.below(40));
    const auto operand = [&] {
      const double c = (static_cast<double>(random.below(17)) - 8) / 4;
      const int p = static_cast<int>(random.below(49)) - 24;
      const auto room = [&] { return std::array{0.0, 0.5, 3.0, lane::infinity}[random.below(4)]; };
      return std::pair(Growth::of({c - room(), c + room()}, p), value_of_bound({c, p}, r));
    };
    auto [x, u] = operand();
    for (int step = 0; step < 4; ++step) {
      const auto [y, v] = operand();
      const std::uint64_t kind = random.below(6);
      if (kind == 0) std::tie(x, u) = std::pair(arithmetic.sum(std::array{x, y}), u + v);
      if (kind == 1) std::tie(x, u) = std::pair(arithmetic.product(x, y), u * v);
      if (kind == 2) std::tie(x, u) = std::pair(arithmetic.maximum(x, y), std::max(u, v));
      if (kind == 3) std::tie(x, u) = std::pair(arithmetic.absolute(x), abs(u));
      if (kind == 4 && u != 0) std::tie(x, u) = std::pair(GrowthArithmetic::reciprocal(x), 1 / u);
      if (kind == 5) x = GrowthArithmetic::odd_power(GrowthArithmetic::odd_power(x, 3, 1), 1, 3);
      REQUIRE(growth_holds(x, u, r));
      REQUIRE_FALSE(arithmetic.are_apart(x, x));
    }
  }
}

TEST_CASE("a point is feasible only if the constraints hold exactly") {
  const auto proves = [](const std::string& text, const FeasiblePoint::Guess& guess) {
    return FeasiblePoint::prove(program_of(text), guess, {}).has_value();
  };
  const Rational root = ratio(141421356237, 100000000000);
  CHECK(proves("minimize x; x^2 = 2", {{root}, {0}, {0}}));
  CHECK(proves("minimize x; x^2 = 2; 3*x^2 >= 6", {{root}, {0}, {0}}));
  CHECK_FALSE(proves("minimize x; x^2 = 2", {{root}, {}, {}}));
  CHECK_FALSE(proves("minimize x; x^2 = 2; x^2 > 2", {{root}, {0}, {0}}));
  CHECK_FALSE(proves("minimize x; x^2 = 2; x^2 >= 2 + 1e-90", {{root}, {0}, {0}}));
  CHECK_FALSE(proves("minimize x + 0/(x^2 - 2); x^2 = 2", {{root}, {0}, {0}}));
  CHECK_FALSE(proves("minimize x*log(x)", {{0}, {}, {}}));
  CHECK_FALSE(proves("minimize x^y; x + y = 1", {{-1, 2}, {}, {}}));
}

TEST_CASE("a critical point must be a strict minimum, with multipliers of the right sign") {
  const auto proves = [](const std::string& text, const CriticalPoint::Guess& guess) {
    const NonlinearProgram program = program_of(text);
    return CriticalPoint::prove(program, guess, {}).has_value();
  };
  CHECK(proves("minimize x^2 + y^2", {{0, 0}, {}, {}}));
  CHECK_FALSE(proves("minimize x^2 - y^2", {{0, 0}, {}, {}}));
  CHECK(proves("minimize x + y; x^2 + y^2 = 2", {{-1, -1}, {0}, {-0.5}}));
  CHECK_FALSE(proves("minimize x + y; x^2 + y^2 = 2", {{1, 1}, {0}, {0.5}}));
  CHECK_FALSE(proves("minimize x + y; x^2 + y^2 >= 2", {{-1, -1}, {0}, {-0.5}}));
}

TEST_CASE("a descent must be feasible and endless") {
  const auto proves = [](const std::string& text) {
    Budget budget;
    return EndlessDescent::check(program_of(text), {{0, 1, 1}}, budget).has_value();
  };
  CHECK(proves("minimize -log(x)"));
  CHECK_FALSE(proves("minimize 1/x - 1e90"));
  CHECK_FALSE(proves("minimize -x; x <= 1e90"));
  CHECK_FALSE(proves("minimize -x + 1e-200*x^2"));
  CHECK_FALSE(proves("minimize -x; 1/x = 0"));
  CHECK_FALSE(proves("minimize -x + sqrt(1e90 - x)"));
}

}  // namespace isoroot::minima_test
