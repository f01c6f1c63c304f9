// Equations that are symmetric in some unknowns, in the elementary symmetric functions of those.
//
// Theorem (Artin). Q[x_1, ..., x_k] is a free module of rank k! over Q[e_1, ..., e_k]. So if
// F(x, y) = G(e(x), y), then the dimension of Q[x, y]/(F) is k! times that of Q[e, y]/(G): with
// multiplicity, F has k! times as many roots as G.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

/// Distinct unknowns, by rising number.
using UnknownSet = std::vector<std::uint32_t>;

/// The G for F = p, in which the unknown `set[r - 1]` stands for e_r. Empty unless p is symmetric
/// in the set, or if the budget ends.
[[nodiscard]] std::optional<Polynomial> in_symmetric_functions(const Polynomial& p,
                                                               std::size_t unknowns,
                                                               const UnknownSet& set,
                                                               Budget& budget);

}  // namespace isoroot
