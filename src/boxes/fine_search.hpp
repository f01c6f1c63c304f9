// The search in Floats, for a box that doubles cannot decide. It chooses the precisions and the
// cuts, and when to give up; FineCover makes every claim.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "boxes/cluster_point.hpp"
#include "proof/fine/fine_cover.hpp"

namespace isoroot {

struct FineOutcome {
  FineCover cover;                    ///< It has roots and clusters, and no more cells.
  std::vector<ClusterPoint> guesses;  ///< One for each cluster.
};

/// For a bounded box. A guess at a root is good to `digits` + 2 digits. It ends with the budget,
/// and by itself where it makes no headway; it never throws OutOfWork.
[[nodiscard]] FineOutcome search_finely(const GraphSystem& f, const std::vector<Ends>& box,
                                        int digits, Budget& budget);

}  // namespace isoroot
