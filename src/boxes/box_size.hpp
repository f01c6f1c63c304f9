// Rough sizes of the boxes in the lanes, for the choices of the search on a graph.
#pragma once

#include <cstddef>

#include "number/lane_series.hpp"
#include "proof/graph/propagation.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// Narrower sides no longer count as shrinking, and wider ones all count alike.
inline constexpr double least_counted_width = 0x1p-160, most_counted_width = 0x1p400;

template <int W>
ISOROOT_INLINE Pack<W> counted_width(const LaneInterval<W>& x) {
  return lane::min(x.upper - x.lower, Pack<W>(most_counted_width)) + least_counted_width;
}

/// The logarithm of the volume to base 2, within a tenth for each side.
template <int W>
Pack<W> bits_of_volume(const Propagation<W>& box) {
  Pack<W> bits(0.0);
  for (std::size_t j = 0; j < box.unknowns(); ++j) {
    const lane::Binary<W> width = lane::binary_of(counted_width(box.values()[j]));
    bits = bits + width.exponent + (width.mantissa - 1.0) * (1 / lane::ln2);
  }
  return bits;
}

/// Over some lanes; 0 for none.
template <int W>
double mean_of(Pack<W> x, PackMask<W> lanes) {
  double sum = 0;
  int count = 0;
  for (int lane = 0; lane < W; ++lane) {
    if (((lanes_of(lanes) >> lane) & 1U) == 0) continue;
    sum += get_lane(x, lane).high;
    ++count;
  }
  return count == 0 ? 0 : sum / count;
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot
