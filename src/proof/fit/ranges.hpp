// Intervals of doubles with infinite ends, one at a time, as in number/lane_interval.hpp.
#pragma once

#include "proof/graph/lane_steps.hpp"

namespace isoroot::squares {

using Range = LaneInterval<1>;

[[nodiscard]] inline Range range_of(Ends x) { return lane::between<1>(x.lower, x.upper); }
[[nodiscard]] inline Range exactly(double x) { return lane::between<1>(x, x); }
[[nodiscard]] inline Range entire() { return lane::entire<1>(); }
[[nodiscard]] inline Ends ends_of(const Range& x) { return {x.lower.v, x.upper.v}; }

/// The greatest and the least absolute value in x.
[[nodiscard]] inline double magnitude(const Range& x) { return lane::magnitude(x).v; }
[[nodiscard]] inline double mignitude(const Range& x) { return lane::absolute(x).lower.v; }
[[nodiscard]] inline double width(const Range& x) { return x.upper.v - x.lower.v; }

[[nodiscard]] inline bool is_empty(const Range& x) { return !(x.lower.v <= x.upper.v); }
/// And not empty.
[[nodiscard]] inline bool is_bounded(const Range& x) {
  return !is_empty(x) && magnitude(x) < lane::infinity;
}
[[nodiscard]] inline bool is_entire(const Range& x) {
  return x.lower.v == -lane::infinity && x.upper.v == lane::infinity;
}
/// Entire if the divisor holds 0.
[[nodiscard]] inline Range quotient(const Range& a, const Range& b) {
  return mignitude(b) > 0 ? a * lane::reciprocal(b) : entire();
}

}  // namespace isoroot::squares
