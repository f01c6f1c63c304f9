// The proof that a box holds exactly one root.
#pragma once

#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"
#include "referee/enclosure.hpp"
#include "referee/numeral.hpp"

namespace isoroot::referee {

enum class Finding {
  one_root,     ///< Proved: exactly one root, which is regular and not on the boundary.
  no_root,      ///< Proved.
  at_most_one,  ///< Proved, but the root may be on the boundary or outside.
  unknown,
};

/// A polynomial with integer coefficients.
struct IntegerTerm {
  Enclosure coefficient;
  Monomial monomial;
};
using IntegerPolynomial = std::vector<IntegerTerm>;

/// A square system, each equation scaled to integer coefficients, and its derivatives.
struct SquareSystem {
  explicit SquareSystem(const std::vector<Polynomial>& polynomials);

  std::vector<IntegerPolynomial> equations;
  std::vector<std::vector<IntegerPolynomial>> jacobian;
};

/// Raises the precision until the box is decided, a limit is reached, or a stop is requested.
[[nodiscard]] Finding examine(const SquareSystem& f, const PrintedBox& box, const Stop& stop);

}  // namespace isoroot::referee
