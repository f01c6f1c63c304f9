// Deflation: Newton's method made to converge fast at a multiple root.
#pragma once

#include <optional>

#include "poly/newton.hpp"

namespace isoroot {

/// From a point within `error` of a multiple root of f, that root to within 2^-bits.
/// Each round adds the equations J(x) v = 0 for a null vector v, after Leykin, Verschelde and Zhao,
/// until the root is regular. Empty if the system grows too large, or if the result does not
/// satisfy all the equations, as in a cluster of simple roots. A heuristic; it proves nothing.
[[nodiscard]] std::optional<Point> deflate(DyadicSystem f, Point z, const Float& error, int bits,
                                           const Stop& stop);

}  // namespace isoroot
