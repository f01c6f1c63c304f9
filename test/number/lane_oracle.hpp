// What the tests of the functions in lanes share: MPFR's values in doubles, and hard arguments.
#pragma once

#include <doctest/doctest.h>
#include <mpfr.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numbers>
#include <sstream>

#include "lane_set.hpp"
#include "random_numbers.hpp"
#include "trials.hpp"

namespace isoroot::lane_testing {

using testing::random_double;
using testing::trials;

inline constexpr double inf = std::numeric_limits<double>::infinity();
inline constexpr double most = std::numeric_limits<double>::max();
inline constexpr double pi = std::numbers::pi;

struct Precise {
  explicit Precise(double x, int bits = 53) {
    mpfr_init2(value, bits);
    mpfr_set_d(value, x, MPFR_RNDN);
  }
  Precise(const Precise&) = delete;
  Precise& operator=(const Precise&) = delete;
  ~Precise() { mpfr_clear(value); }

  mpfr_t value;
};

using ByMpfr = std::function<int(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)>;

/// The nearest doubles on either side of f(x). A bound of doubles holds f(x) just if it holds them.
inline Ends value_of(const ByMpfr& f, double x) {
  Precise y(0);
  const bool is_exact = f(y.value, Precise(x).value, MPFR_RNDD) == 0;
  const double lower = mpfr_get_d(y.value, MPFR_RNDD);
  if (!is_exact) mpfr_nextabove(y.value);
  return {std::min(lower, most), std::max(mpfr_get_d(y.value, MPFR_RNDU), -most)};
}

inline Ends ordered(double a, double b) { return {std::min(a, b), std::max(a, b)}; }
inline Ends joined(Ends a, Ends b) {
  return {std::min(a.lower, b.lower), std::max(a.upper, b.upper)};
}
/// False for NaN.
inline bool holds(Ends outer, Ends inner) {
  return outer.lower <= inner.lower && inner.upper <= outer.upper;
}
inline bool is_interval(Ends x) { return x.lower <= x.upper && x.lower < inf && -inf < x.upper; }
inline Ends widened(Ends x, double relative, double absolute) {
  return {x.lower - std::abs(x.lower) * relative - absolute,
          x.upper + std::abs(x.upper) * relative + absolute};
}

/// Fails with all the digits that replay the case.
inline void require(bool is_right, const LaneSet& set, const std::string& name, const LaneCase& c,
                    Ends result) {
  if (is_right) return;
  std::ostringstream text;
  text.precision(17);
  text << name << " in " << set.name << ", order " << c.order << ", of";
  for (const Ends& x : c.operands) text << " [" << x.lower << ", " << x.upper << "]";
  text << " gave [" << result.lower << ", " << result.upper << "]";
  FAIL(text.str());
}

/// Finite, and often at or near a place where a function or its algorithm changes.
inline double hard_double(Random& random) {
  constexpr std::array edges = {0.0,      1.0,      0.5,      2.0,      0.3465736, 1.0397208,
                                0.414214, 2.414214, 0.707107, 1.414214, 6.7020643, 25.75,
                                665.0,    709.7827, 710.4759, 745.13,   0x1p60,    0x1p-1022};
  const double sign = random.below(2) == 0 ? 1 : -1;
  const double nudge = 1 + std::ldexp(random.uniform() - 0.5, -static_cast<int>(random.below(56)));
  switch (random.below(8)) {
    case 0:
      return random_double(random, 1023) * (random.below(8) == 0 ? 0x1p-60 : 1);
    case 1:
      return random_double(random, 42);
    case 2:
      return sign * edges[random.below(edges.size())] * nudge;
    case 3:
      return sign * nudge;
    case 4:
      return sign * pi / 2 * static_cast<double>(random.below(2ULL << random.below(40))) *
             (1 + (static_cast<double>(random.below(5)) - 2) * 0x1p-52);
    case 5:
      return sign * 30 * random.uniform();
    default:
      return sign * 2 * random.uniform();
  }
}

/// A point, a narrow or wide interval, or a ray, that holds x.
inline Ends around(Random& random, double x) {
  const auto reach = [&] {
    const std::uint64_t kind = random.below(8);
    if (kind < 2) return kind == 0 ? inf : 0.0;
    if (kind == 2) return std::abs(x) * std::ldexp(1.0, -static_cast<int>(random.below(54)));
    return kind < 5 ? 4 * random.uniform() : std::abs(kind == 5 ? x : hard_double(random));
  };
  if (random.below(2) == 0) return {x, x};
  const double lower = x - reach();
  return {lower, x + reach()};
}

struct Unary {
  std::string name;
  ByMpfr reference;
  Ends domain = {-inf, inf};  ///< Its closure.
  Ends limits = {-inf, inf};
  bool is_odd = false;

  [[nodiscard]] bool is_periodic() const { return name == "sin" || name == "cos" || name == "tan"; }

  /// A point of the domain.
  [[nodiscard]] double argument(Random& random) const {
    for (;;) {
      const double x = hard_double(random);
      const bool is_pole = (name == "log" && x == 0) || (name == "atanh" && std::abs(x) == 1);
      if (holds(domain, {x, x}) && !is_pole) return x;
    }
  }

  /// The least interval of doubles that holds the values on x, which meets the domain.
  [[nodiscard]] Ends range(Ends x) const {
    x = {std::max(x.lower, domain.lower), std::min(x.upper, domain.upper)};
    if (x.lower == x.upper) return value_of(reference, x.lower);
    if (is_periodic() && x.upper - x.lower > 7) return limits;
    Ends y = joined(value_of(reference, x.lower), value_of(reference, x.upper));
    if (holds(x, {0, 0})) y = joined(y, value_of(reference, 0));
    if (!is_periodic()) return y;
    const auto quadrant = [](double angle) {
      Precise q(0, 200);
      mpfr_const_pi(q.value, MPFR_RNDN);
      mpfr_d_div(q.value, 2 * angle, q.value, MPFR_RNDN);
      return mpfr_get_si(q.value, MPFR_RNDD);
    };
    for (long k = quadrant(x.lower) + 1, last = quadrant(x.upper); k <= last; ++k) {
      const long turn = (name == "cos" ? k + 1 : k) & 3;
      if (turn % 2 == 1) y = joined(y, name == "tan" ? limits : ordered(y.lower, 2 - turn));
    }
    return y;
  }
};

inline std::vector<Unary> unary_functions() {
  constexpr Ends all{-inf, inf}, unit{-1, 1};
  const double half_turn = std::nextafter(pi, 4);
  const Ends right{-half_turn / 2, half_turn / 2};
  return {{"exp", mpfr_exp, all, {0, inf}},
          {"log", mpfr_log, {0, inf}},
          {"sin", mpfr_sin, all, unit},
          {"cos", mpfr_cos, all, unit},
          {"tan", mpfr_tan},
          {"asin", mpfr_asin, unit, right, true},
          {"acos", mpfr_acos, unit, {0, half_turn}},
          {"atan", mpfr_atan, all, right, true},
          {"sinh", mpfr_sinh, all, all, true},
          {"cosh", mpfr_cosh, all, {1, inf}},
          {"tanh", mpfr_tanh, all, unit, true},
          {"asinh", mpfr_asinh, all, all, true},
          {"acosh", mpfr_acosh, {1, inf}, {0, inf}},
          {"atanh", mpfr_atanh, unit, all, true},
          {"erf", mpfr_erf, all, unit, true},
          {"erfc", mpfr_erfc, all, {0, 2}},
          {"cbrt", mpfr_cbrt, all, all, true}};
}

inline Ends power_of(double base, double exponent) {
  return value_of([&](mpfr_ptr y, mpfr_srcptr x,
                      mpfr_rnd_t round) { return mpfr_pow(y, x, Precise(exponent).value, round); },
                  base);
}

/// Checks the result of each case in each instruction set.
inline void check_all(const std::string& name, const std::vector<LaneCase>& cases,
                      const std::function<bool(std::size_t, Ends)>& is_right) {
  for (const LaneSet& set : lane_sets()) {
    const std::vector<Ends> results = set.run(name, cases);
    for (std::size_t k = 0; k < cases.size(); ++k)
      require(is_right(k, results[k]), set, name, cases[k], results[k]);
    CHECK(!results.empty());
  }
}

}  // namespace isoroot::lane_testing
