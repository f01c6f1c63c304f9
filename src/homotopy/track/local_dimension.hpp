// Whether a singular point is an isolated root, from the ranks of Macaulay matrices.
#pragma once

#include <cstddef>

#include "poly/newton.hpp"

namespace isoroot {

enum class LocalDimension { zero, positive, unknown };

/// `paths` paths of a homotopy meet at z, which is accurate to about 1e-15. An isolated root has
/// just that multiplicity; on a curve the local quotient ring outgrows every number (Dayton and
/// Zeng; Bates, Hauenstein, Peterson and Sommese). A heuristic; it proves nothing.
[[nodiscard]] LocalDimension test_isolation(const DyadicSystem& f, const Point& z,
                                            std::size_t paths, Budget& budget);

}  // namespace isoroot
