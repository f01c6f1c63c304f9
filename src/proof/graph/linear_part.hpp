// Bounds on unknowns that have none, from equations that are linear in them but for bounded terms.
//
// Theorem. At every root, let those unknowns x satisfy A x = b for some A and b within intervals.
// For any matrix Y, x = Y b + (I - Y A) x. So if no row of |I - Y A| adds up to more than r < 1, no
// |x_j| is above max |Y b| / (1 - r). A large square system goes to the SparseSolver instead.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "proof/graph/tape.hpp"

namespace isoroot {

/// `ranges` holds each step's value at each root in some box. The result has a side for each
/// unknown, with each of those roots in its interior. A side is the whole line if nothing is known.
[[nodiscard]] std::vector<Ends> bounds_by_linear_part(const Tape& tape,
                                                      const std::vector<Ends>& ranges,
                                                      Budget& budget);

}  // namespace isoroot
