// What a run on a recast system left open, in the written unknowns.
#pragma once

#include <vector>

#include "isoroot/result.hpp"
#include "proof/recast/recasting.hpp"

namespace isoroot::written {

/// Drops each claim that need not hold for the written system, and the multiple roots that seem to
/// be none of its own, but never the last entry.
[[nodiscard]] std::vector<Unresolved> in_written_unknowns(const Recasting& recasting,
                                                          std::vector<Unresolved> entries,
                                                          int digits);

}  // namespace isoroot::written
