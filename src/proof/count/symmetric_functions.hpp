// Equations that are symmetric in some unknowns, in the elementary symmetric functions of those.
//
// Theorem (Artin). Q[x_1, ..., x_k] is a free module of rank k! over Q[e_1, ..., e_k]. So is
// Q[u_1, ..., u_k] for e_r = u_r^r. So if F(x, y) = G(e(x), y), then F has as many roots as
// G(u_1, u_2^2, ..., u_k^k, y), with multiplicity. That has the degrees of F and far fewer terms.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

/// Distinct unknowns, by rising number.
using UnknownSet = std::vector<std::uint32_t>;

/// That system for F = p, in which the unknown `set[r - 1]` stands for u_r. Empty unless p is
/// symmetric in the set, or if the budget ends.
[[nodiscard]] std::optional<Polynomial> in_symmetric_functions(const Polynomial& p,
                                                               std::size_t unknowns,
                                                               const UnknownSet& set,
                                                               Budget& budget);

}  // namespace isoroot
