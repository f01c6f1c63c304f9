// The proof that there are infinitely many real roots.
//
// Theorem. Let the Jacobian of some equations in n unknowns have rank n - 1 at a real root that is
// not isolated. Then n - 1 of them define a smooth curve there, which is real, and the others
// vanish on it. A root is not isolated if the equations are fewer than n, or if its local ring is
// longer than the Bezout number allows.
#pragma once

#include "proof/exact/local_ring.hpp"

namespace isoroot::algebraic {

/// Parts of the set at whose points those hypotheses are proved, but for being real.
[[nodiscard]] std::vector<PointSet> points_on_smooth_curves(
    const std::vector<Polynomial>& equations, PointSet points,
    const std::vector<std::int64_t>& shifts, Budget& budget);

}  // namespace isoroot::algebraic
