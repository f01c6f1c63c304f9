// The check of a saved optimum.
#pragma once

#include "referee/answer.hpp"
#include "referee/referee.hpp"

namespace isoroot::referee {

/// Seeks a feasible point whose value reaches the worse end of the objective, starting from the
/// best point. That proves the upper bound on a minimum, and the lower bound on a maximum. The
/// system of a fit must have been read as written.
[[nodiscard]] Verdict check_optimum(const WrittenSystem& system, const ClaimedOptimum& claim,
                                    const Stop& stop);

}  // namespace isoroot::referee
