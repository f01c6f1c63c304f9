// Exact simplification of a system that keeps its ideal, and so its roots and their multiplicities.
#pragma once

#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

/// Cancels equal leading monomials, and puts each linear equation into the others, until neither
/// is possible. The linear equations stay, so the unknowns are the same. Equations that become 0
/// are dropped; a contradiction gives the one equation 1. Empty if the budget runs out, or
/// if the terms grow too many or too long.
[[nodiscard]] std::optional<std::vector<Polynomial>> reduce(std::vector<Polynomial> equations,
                                                            Budget& budget);

}  // namespace isoroot
