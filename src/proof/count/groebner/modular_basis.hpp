// A Groebner basis modulo a prime, with the record of how it was reached.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "proof/count/groebner/basis.hpp"
#include "proof/count/groebner/modular_rows.hpp"

namespace isoroot {

struct ModularBasis {
  /// A matrix that gave new polynomials, without the rows that reduced to zero.
  struct Step {
    groebner::Selection selection;
    std::vector<groebner::Id> leads;  ///< Of the new polynomials, the greatest first.
    Work operations = 0;              ///< About the products that it takes to reduce it again.
  };

  groebner::Field field;
  groebner::Basis basis;  ///< The non-zero equations, then the polynomials of each step.
  groebner::Residues coefficients;
  std::size_t equations = 0;
  std::vector<Step> steps;
};

namespace groebner {

/// Faugere's F4 with the normal strategy: extends a list of equations to a Groebner basis. By a
/// rare chance it lacks a polynomial, so its count is only an upper bound.
void complete(ModularBasis& modular, Budget& budget);

}  // namespace groebner
}  // namespace isoroot
