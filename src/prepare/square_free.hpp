// The square-free decomposition of a polynomial in one unknown, in exact arithmetic.
#pragma once

#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

/// Entry k has, as simple roots, exactly the roots of p whose multiplicity is above k. So entry 0
/// has all of p's roots. p is in variable 0 and not constant. Empty if the budget runs out.
[[nodiscard]] std::optional<std::vector<Polynomial>> square_free_layers(const Polynomial& p,
                                                                        Budget& budget);

}  // namespace isoroot
