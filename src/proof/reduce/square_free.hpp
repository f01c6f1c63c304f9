// Greatest common divisors and the square-free decomposition in one unknown, in exact arithmetic.
#pragma once

#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

/// The coefficients of `primitive(p)` from the constant up, for p in variable 0. None for 0.
[[nodiscard]] std::vector<Integer> integer_coefficients(const Polynomial& p);

/// The greatest common divisor of polynomials in variable 0, which has just their common roots.
/// It is 0 if they all are. Empty if the budget runs out.
[[nodiscard]] std::optional<Polynomial> common_factor(const std::vector<Polynomial>& polynomials,
                                                      Budget& budget);

/// Entry k has, as simple roots, exactly the roots of p whose multiplicity is above k. So entry 0
/// has all of p's roots. p is in variable 0 and not constant. Empty if the budget runs out.
[[nodiscard]] std::optional<std::vector<Polynomial>> square_free_parts(const Polynomial& p,
                                                                       Budget& budget);

}  // namespace isoroot
