// A real point on a curve or surface of roots.
#pragma once

#include <optional>

#include "isoroot/result.hpp"
#include "proof/box/region.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// Cuts the roots with a few planes, until one cut has a real point in the region. Empty if none
/// has, or if the budget runs out.
[[nodiscard]] std::optional<Unresolved> real_point_of_curve(const Problem& problem,
                                                            const Region& region,
                                                            std::uint64_t seed, Budget& budget);

/// The entry for a narrow box of the scaled unknowns that is proved to hold a root. Empty unless
/// the box is well inside the region.
[[nodiscard]] std::optional<Unresolved> real_root_on_curve(const Problem& problem,
                                                           const Region& region,
                                                           const Box<Float>& x);

}  // namespace isoroot
