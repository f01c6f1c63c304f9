// Surplus equations that are too many for a Groebner basis: solve a square system in their ideal,
// and hold its roots against them all.
#pragma once

#include "homotopy/search/evidence.hpp"
#include "homotopy/search/root_set.hpp"
#include "proof/box/region.hpp"

namespace isoroot {

/// From the evidence about the first form to that about all equations. It empties the RootSet: each
/// real root is proved to miss an equation, or is proved to be a rational root, or is left open.
[[nodiscard]] Evidence settle_surplus(const Problem& problem, const Region& region,
                                      Evidence evidence, RootSet& roots, ExactRoots& exact,
                                      const Stop& stop);

}  // namespace isoroot
