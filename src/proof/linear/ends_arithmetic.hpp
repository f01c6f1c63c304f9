// Interval arithmetic on Ends: that of number/lane_interval.hpp, in one lane.
#pragma once

#include <algorithm>
#include <cmath>

#include "number/lane_interval.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot {

inline constexpr Ends whole_line{-lane::infinity, lane::infinity};

[[nodiscard]] inline LaneInterval<1> in_lane(Ends x) { return {x.lower, x.upper}; }
[[nodiscard]] inline Ends from_lane(const LaneInterval<1>& x) { return {x.lower.v, x.upper.v}; }
[[nodiscard]] inline Ends just(double x) { return {x, x}; }

[[nodiscard]] inline Ends operator-(Ends a) { return {-a.upper, -a.lower}; }
[[nodiscard]] inline Ends operator+(Ends a, Ends b) { return from_lane(in_lane(a) + in_lane(b)); }
[[nodiscard]] inline Ends operator-(Ends a, Ends b) { return a + -b; }
inline Ends& operator+=(Ends& a, Ends b) { return a = a + b; }
/// For a finite factor.
[[nodiscard]] inline Ends operator*(double factor, Ends x) {
  if (factor == 0) return {0, 0};
  const double low = factor > 0 ? x.lower : x.upper, high = factor > 0 ? x.upper : x.lower;
  return {low == 0 ? 0 : lane::down<1>(factor * low).v,
          high == 0 ? 0 : lane::up<1>(factor * high).v};
}
[[nodiscard]] inline Ends operator*(Ends a, Ends b) {
  if (a.lower == a.upper) return a.lower == 1 ? b : a.lower * b;
  return from_lane(in_lane(a) * in_lane(b));
}
[[nodiscard]] inline Ends squared(Ends x) { return from_lane(lane::whole_power(in_lane(x), 2)); }
/// Of the members that are not 0.
[[nodiscard]] inline Ends inverted(Ends x) { return from_lane(lane::reciprocal(in_lane(x))); }

/// Its ends may cross.
[[nodiscard]] inline Ends common_part(Ends a, Ends b) {
  return {std::max(a.lower, b.lower), std::min(a.upper, b.upper)};
}
[[nodiscard]] inline Ends hull_of(Ends a, Ends b) {
  return {std::min(a.lower, b.lower), std::max(a.upper, b.upper)};
}
[[nodiscard]] inline bool has_zero(Ends x) { return x.lower <= 0 && 0 <= x.upper; }
[[nodiscard]] inline double greatest_size(Ends x) { return std::max(-x.lower, x.upper); }
[[nodiscard]] inline bool has_bounds(Ends x) { return greatest_size(x) < lane::infinity; }
/// Rounded to nearest, so it proves nothing.
[[nodiscard]] inline double breadth(Ends x) { return x.upper - x.lower; }
/// A member of a bounded x.
[[nodiscard]] inline double centre_of(Ends x) {
  return std::min(std::max(x.lower * 0.5 + x.upper * 0.5, x.lower), x.upper);
}
/// At least the distance from a finite c to each member.
[[nodiscard]] inline double reach_from(double c, Ends x) { return greatest_size(x - just(c)); }

}  // namespace isoroot
