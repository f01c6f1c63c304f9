// Polynomials in one unknown modulo a prime.
#pragma once

#include <span>
#include <vector>

#include "base/budget.hpp"
#include "number/exact.hpp"
#include "proof/count/groebner/modular_rows.hpp"

namespace isoroot::groebner {

/// Coefficients by rising degree; the last is not zero.
using Univariate = std::vector<Residue>;

[[nodiscard]] Residue residue_of(const Integer& a, Field field);

/// For fewer than 2^30 terms.
[[nodiscard]] Residue dot(std::span<const Residue> a, const Residue* b, Field field);

struct UnivariateRing {
  Field field;
  Budget& budget;

  [[nodiscard]] Univariate image(std::span<const Integer> coefficients) const;
  [[nodiscard]] Univariate derivative(const Univariate& f) const;
  /// a - factor * b.
  [[nodiscard]] Univariate minus_multiple(Univariate a, Residue factor, const Univariate& b) const;
  [[nodiscard]] Univariate product(const Univariate& a, const Univariate& b) const;
  /// These two are for b != 0.
  [[nodiscard]] Univariate quotient(Univariate a, const Univariate& b) const;
  [[nodiscard]] Univariate remainder(Univariate a, const Univariate& b) const;
  /// Monic, for a != 0.
  [[nodiscard]] Univariate gcd(Univariate a, Univariate b) const;
  /// The inverse of a modulo f, which is not constant; empty if there is none.
  [[nodiscard]] Univariate inverse(Univariate a, Univariate f) const;
};

}  // namespace isoroot::groebner
