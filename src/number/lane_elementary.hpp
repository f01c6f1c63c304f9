// Enclosures of the elementary and special functions, for intervals of doubles in lanes.
//
// Each result is an interval in the sense of lane_interval.hpp, and holds the values at those
// members of the argument that are in the function's domain. Where none is, it means nothing. It
// stays within the function's own bounds, and an odd function keeps the sign of each end.
//
// At a point, the relative error is a few units in the last place, but for sizes near `tiny`. That
// of a power grows with its logarithm, and sin and cos have an absolute error too, which grows with
// the angle. Only the basic operations of IEEE 754 are used, and each bound is derived where it is.
#pragma once

#include <cstdint>

#include "number/lane_bessel.hpp"
#include "number/lane_circular.hpp"
#include "number/lane_erf.hpp"
#include "number/lane_exponential.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {
namespace lane {

template <int W>
LaneInterval<W> bessel_by_lanes(lane_bessel::Kind kind, std::uint32_t order, LaneInterval<W> x) {
  for (int k = 0; k < W; ++k) {
    const lane_bessel::Ends y =
        lane_bessel::range(kind, order, {get_lane(x.lower, k).high, get_lane(x.upper, k).high});
    set_lane(x.lower, k, {y.lower, 0});
    set_lane(x.upper, k, {y.upper, 0});
  }
  return x;
}
template <int W>
LaneInterval<W> besselj(std::uint32_t order, const LaneInterval<W>& x) {
  return bessel_by_lanes(lane_bessel::Kind::first, order, x);
}
template <int W>
LaneInterval<W> bessely(std::uint32_t order, const LaneInterval<W>& x) {
  return bessel_by_lanes(lane_bessel::Kind::second, order, x);
}

}  // namespace lane
}  // namespace ISOROOT_ISA
}  // namespace isoroot
