// What the open paths of a start system have come to: multiple roots, curves, or failures.
#pragma once

#include "homotopy/search/evidence.hpp"
#include "homotopy/search/path_set.hpp"

namespace isoroot {

/// Multiple roots are located to `digits`. The budget is for telling them from points of a curve,
/// which only a search without a finite count needs. `singular_in_region` is left to the caller.
[[nodiscard]] EndgameEvidence examine_open_ends(const Problem& problem, const PathSet& paths,
                                                const Evidence& evidence, int digits,
                                                Work allowance, const Stop& stop);

}  // namespace isoroot
