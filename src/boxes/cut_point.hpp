// Where to cut a side of a box of unknowns as they were written. It is never trusted.
#pragma once

#include "proof/exclude/contractor.hpp"

namespace isoroot {

/// A little off the middle: roots favour round numbers, and one on a cut is met on both sides.
inline constexpr double cut_position = 0.4873;
/// A side that lies wholly beyond this is not cut again.
inline constexpr double farthest_cut = 0x1p900;

/// Near the middle; but of the orders of magnitude, where the side spans many or has no end.
[[nodiscard]] double cut_point(Ends side);

}  // namespace isoroot
