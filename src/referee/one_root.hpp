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

using Vector = std::vector<Enclosure>;
using Matrix = std::vector<Vector>;

/// As many functions as unknowns.
class SquareMap {
 public:
  virtual ~SquareMap() = default;
  /// Encloses the values on a box. It may be empty only where `jacobian` may.
  [[nodiscard]] virtual std::optional<Vector> values(const Vector& x) const = 0;
  /// Empty unless the functions are defined and Lipschitz on the whole box. Then for any y and z in
  /// it, f(y) - f(z) = A (y - z) with some member A of the result.
  [[nodiscard]] virtual std::optional<Matrix> jacobian(const Vector& x) const = 0;
};

/// A polynomial with integer coefficients.
struct IntegerTerm {
  Enclosure coefficient;
  Monomial monomial;
};
using IntegerPolynomial = std::vector<IntegerTerm>;

/// A square system, each equation scaled to integer coefficients, and its derivatives.
class SquareSystem : public SquareMap {
 public:
  explicit SquareSystem(const std::vector<Polynomial>& polynomials);
  [[nodiscard]] std::optional<Vector> values(const Vector& x) const override;
  [[nodiscard]] std::optional<Matrix> jacobian(const Vector& x) const override;

 private:
  std::vector<IntegerPolynomial> equations_;
  std::vector<std::vector<IntegerPolynomial>> gradients_;
};

/// Holds the printed box, with ends of about as many bits as its digits have.
[[nodiscard]] Vector enclose(const PrintedBox& box);

/// Raises the precision until the box is decided, a limit is reached, or a stop is requested.
[[nodiscard]] Finding examine(const SquareMap& f, const PrintedBox& box, const Stop& stop);

}  // namespace isoroot::referee
