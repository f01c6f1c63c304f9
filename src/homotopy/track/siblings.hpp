// Finding the root that lies very close to a known one.
//
// Two paths that run side by side, far closer to each other than any prediction is accurate, end at
// the same one of two close roots. The other is then easier to find from the first than by
// tracking.
#pragma once

#include <vector>

#include "poly/newton.hpp"

namespace isoroot {

/// At most one guess for each equation: where the curve on which the other equations hold, leaving
/// the root z, meets that equation again, to second order. `f` is from `values_and_jacobian`.
[[nodiscard]] std::vector<Point> sibling_guesses(const ExactProgram& f, Point z, int precision,
                                                 const Stop& stop);

}  // namespace isoroot
