// Narrowing a root that may lie on a corner of abs or max.
//
// There the slopes of a box stay apart however small it is, so each contraction gains a fixed
// factor at best. Newton's method still converges fast, and one test on a tiny box around its point
// gives all digits.
#pragma once

#include "proof/box/narrowing.hpp"
#include "proof/graph/graph_system.hpp"

namespace isoroot {

/// As `narrowing`, for any root of the system.
[[nodiscard]] bool narrow_graph_root(const GraphSystem& system, ProvedRoot& root,
                                     const Accuracy& accuracy, const Stop& stop);

}  // namespace isoroot
