// The backward steps in lanes, in each instruction set: none loses a planted solution, and each
// moves the ends to solutions.
#include "lane_oracle.hpp"

namespace isoroot::lane_testing {
namespace {

/// The values at a solution, and often more.
Ends values_with(Random& random, Ends y) {
  return joined(y, around(random, std::clamp(y.lower, -most, most)));
}

/// Whether an end is so near a solution that the values nearby meet `value`.
bool is_near_solution(const Unary& f, double end, Ends value) {
  if (std::abs(end) > (f.is_periodic() ? 1e11 : 1e300)) return true;
  const bool is_rough = f.name == "erf" || f.name == "erfc";
  const Ends near = is_rough ? widened({end, end}, 0.13, 1e-7) : widened({end, end}, 1e-13, 1e-13);
  if (near.upper < f.domain.lower || f.domain.upper < near.lower) return false;
  const Ends y = widened(f.range(near), 1e-13, is_rough && f.is_odd ? 1e-15 : 1e-280);
  return y.lower <= value.upper && value.lower <= y.upper;
}

void check_planted(const Unary& f, const std::string& name, std::uint32_t order) {
  Random random(29);
  std::vector<LaneCase> cases;
  std::vector<double> solutions;
  for (std::uint64_t k = 0; k < trials(f.is_periodic() ? 8000 : 2000); ++k) {
    const double t = f.argument(random);
    const Ends x = around(random, t);
    cases.push_back({{x, values_with(random, value_of(f.reference, t))}, order});
    solutions.push_back(t);
  }
  check_all(name, cases, [&](std::size_t k, Ends x) {
    const Ends value = cases[k].operands[1];
    // MPFR is slow, so only some are tried for tightness.
    return holds(x, {solutions[k], solutions[k]}) && holds(cases[k].operands[0], x) &&
           (k % 8 != 0 ||
            (is_near_solution(f, x.lower, value) && is_near_solution(f, x.upper, value)));
  });
}

}  // namespace

TEST_CASE("a backward step in lanes keeps each solution, and ends near solutions") {
  for (const Unary& f : unary_functions()) check_planted(f, "solved_" + f.name, 0);
  for (const std::uint32_t n : {1, 2, 3, 4, 7, 100, 100'001}) {
    const auto power = [n](mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t round) {
      return mpfr_pow_ui(y, x, n, round);
    };
    check_planted({"power", power}, "solved_whole_power", n);
  }
  check_planted({"abs", mpfr_abs}, "solved_abs", 0);
}

TEST_CASE("the backward step of a power keeps each base") {
  Random random(30);
  std::vector<LaneCase> cases;
  std::vector<double> bases;
  for (std::uint64_t k = 0; k < trials(8000); ++k) {
    const double u = std::abs(hard_double(random)), v = hard_double(random);
    if (u == 0 && v <= 0) continue;
    cases.push_back({{around(random, u), around(random, v), values_with(random, power_of(u, v))}});
    bases.push_back(u);
  }
  check_all("solved_power", cases, [&](std::size_t k, Ends x) {
    return holds(x, {bases[k], bases[k]}) && holds(cases[k].operands[0], x);
  });
  check_all("solved_power", {{{Ends{-inf, inf}, Ends{-1.5, -1.5}, Ends{0.125, 8}}}},
            [](std::size_t, Ends x) {
              return holds(widened({0.25, 4}, 1e-14, 0), x);
            });
}

TEST_CASE("a backward step in lanes is empty where there is no solution") {
  const auto is_empty = [](const std::string& name, const LaneCase& c) {
    check_all("solved_" + name, {c}, [](std::size_t, Ends x) { return x.upper < x.lower; });
  };
  constexpr Ends all{-inf, inf}, negative{-inf, -1e-300};
  for (const char* name : {"exp", "erfc"}) is_empty(name, {{all, {-inf, 0}}});
  for (const char* name : {"tanh", "erf"}) {
    is_empty(name, {{all, {1, inf}}});
    is_empty(name, {{all, {-inf, -1}}});
  }
  for (const char* name : {"sin", "cos", "asin", "atan"}) is_empty(name, {{all, {1.6, 2}}});
  for (const char* name : {"abs", "cosh", "acos", "acosh"}) is_empty(name, {{all, negative}});
  is_empty("whole_power", {{all, negative}, 4});
  is_empty("whole_power", {{Ends{-1, 1}, {2, 3}}, 2});
  is_empty("power", {{all, {-2, -1}, {-1, 0}}});
  is_empty("log", {{Ends{-1, 0}, all}});
  is_empty("sin", {{Ends{1, 2}, {0, 0.5}}});
  is_empty("tan", {{Ends{1.5, 1.6}, {-10, 10}}});
}

}  // namespace isoroot::lane_testing
