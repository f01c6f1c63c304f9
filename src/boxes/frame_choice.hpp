// Whether to search a region about a centre of its own.
#pragma once

#include <vector>

#include "proof/exclude/cover.hpp"

namespace isoroot {

/// Its frame moves the origin into the ranges that are far from it, if the equations' terms cancel
/// there by enough to be worth it, and then balances the equations again.
[[nodiscard]] Cover centred_cover(const DyadicSystem& f, const std::vector<Limits>& region,
                                  Budget& budget);

/// Whether the terms cancel in the region by so much that paths would need more than doubles.
[[nodiscard]] bool terms_cancel(const DyadicSystem& f, const std::vector<Limits>& region);

}  // namespace isoroot
