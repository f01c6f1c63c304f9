// Where a search has no end: a window around the origin in which to list some roots, and the words
// for it. No claim rests on it.
#pragma once

#include <string>
#include <vector>

#include "boxes/graph_search.hpp"
#include "isoroot/result.hpp"

namespace isoroot {

/// Each angle that has no bounds in the whole space gets a range that reaches `for_angles` beyond
/// its value of least size. So does each such unknown, unless `for_unknowns` is 0.
[[nodiscard]] std::vector<StepLimit> window_in(const GraphSpace& whole, double for_angles,
                                               double for_unknowns);

/// Why the search ended, and a range that would let it finish, for an oscillation or a tail.
[[nodiscard]] std::string words_on_far_box(const GraphSearch& search, const Result& result);

}  // namespace isoroot
