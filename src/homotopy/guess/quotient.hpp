// The isolated roots modulo a prime, from multiplication by a linear form in the quotient algebra.
//
// Everything here is right except with a probability of about (number of roots)^2 / prime, and
// proves nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "proof/count/groebner/modular_basis.hpp"
#include "proof/count/groebner/univariate.hpp"

namespace isoroot::groebner {

/// The points x_j = coordinates[j](t), for the roots of a monic and square-free polynomial.
struct ModularPoints {
  Univariate polynomial;
  std::vector<Univariate> coordinates;
  std::uint32_t order = 1;  ///< As in PointSet.
};

/// What the quotient algebras of one system have in common modulo all lucky primes.
class Quotient {
 public:
  /// Gives up above 8192 standard monomials.
  Quotient(const ModularBasis& modular, Budget& budget);

  /// By rising order, for the basis's coefficients modulo any prime. Empty after bad luck.
  [[nodiscard]] std::optional<std::vector<ModularPoints>> isolated_roots(Residues coefficients,
                                                                         const UnivariateRing& ring,
                                                                         Random& random) const;

 private:
  Basis basis_;
  std::vector<Id> standard_;  // The greatest first. Beside a curve, only those up to some degree.
  std::size_t border_ = 0;    // How many have that degree.
  std::vector<std::size_t> place_;  // In `standard_`, by monomial.
  Matrix products_;                 // The form times each standard monomial below the border.
  Matrix probes_;                   // A generator of the isolated part, times 1 and each unknown.
};

/// The same points with t = sum of form[j] x_j, and with each coordinate times the derivative of
/// the polynomial, which keeps the rational coefficients short (Rouillier). Empty if t has one
/// value at two points.
[[nodiscard]] std::optional<ModularPoints> represented_by(std::span<const std::int64_t> form,
                                                          const ModularPoints& points,
                                                          const UnivariateRing& ring);

}  // namespace isoroot::groebner
