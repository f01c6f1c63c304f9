// The matrices that gave a basis modulo one prime, to be reduced again modulo others (Traverso).
#pragma once

#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"
#include "proof/count/groebner/integer_rows.hpp"
#include "proof/count/groebner/modular_basis.hpp"

namespace isoroot::groebner {

struct Trace {
  /// Empty unless the equations that are not 0 have the monomials that `first` began with.
  [[nodiscard]] static std::optional<Trace> of(const std::vector<Polynomial>& equations,
                                               const ModularBasis& first, Budget& budget);

  Basis basis;         ///< The monomials of the equations, then of each matrix's results.
  Integers equations;  ///< Coprime.
  std::vector<Matrix> matrices;
};

}  // namespace isoroot::groebner
