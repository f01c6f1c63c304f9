// Intervals of Floats whose ends may be infinite.
//
// A Float has no infinity, so a number far beyond all others stands for it. Each finite end that is
// kept is `is_moderate`, and no formula has more than three factors. So a result is beyond the
// threshold just where the same formula gives an infinite end, with 0 times infinity as 0.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "number/elementary.hpp"

namespace isoroot::asymptotic {

using Range = Interval<Float>;

/// Of coefficients. Bounds on monomials need few bits, as they only scale what is small.
inline constexpr int coefficient_bits = 64, bound_bits = 24;

[[nodiscard]] inline Float infinity() { return power_of_two(std::int64_t{1} << 44); }
[[nodiscard]] inline bool is_infinite(const Float& x) {
  return x.magnitude() > std::int64_t{1} << 40;
}
[[nodiscard]] inline bool is_moderate(const Float& x) {
  return x.sign() == 0 || std::abs(x.magnitude()) < std::int64_t{1} << 32;
}
[[nodiscard]] inline bool is_finite(const Range& x) {
  return !is_infinite(x.lower()) && !is_infinite(x.upper());
}
[[nodiscard]] inline Range whole_line() { return {-infinity(), infinity()}; }
[[nodiscard]] inline Range range_between(double lower, double upper) {
  return {std::isinf(lower) ? -infinity() : Float(lower),
          std::isinf(upper) ? infinity() : Float(upper)};
}
[[nodiscard]] inline Range hull_with_zero(const Range& x) {
  return {std::min(x.lower(), Float()), std::max(x.upper(), Float())};
}

[[nodiscard]] inline Range exp_of_range(const Range& x) {
  const Float limit = 0x1p19;  // Within what `exp` takes.
  const auto at = [&](const Float& end) {
    return elementary::exp(Range(std::clamp(end, -limit, limit)), bound_bits).value();
  };
  return {x.lower() < -limit ? Float() : at(x.lower()).lower(),
          x.upper() > limit ? infinity() : at(x.upper()).upper()};
}

/// Of its positive members, of which there must be some.
[[nodiscard]] inline Range log_of_range(const Range& x) {
  const auto at = [](const Float& end) { return elementary::log(Range(end), bound_bits).value(); };
  return {x.lower() > 0.0 ? at(x.lower()).lower() : -infinity(),
          is_infinite(x.upper()) ? infinity() : at(x.upper()).upper()};
}

}  // namespace isoroot::asymptotic
