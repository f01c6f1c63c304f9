// A system made ready to solve: checked, reduced and scaled, all exactly.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/budget.hpp"
#include "poly/dyadic.hpp"
#include "proof/box/proof_system.hpp"

namespace isoroot {

/// One way to write the system, with one equation for each unknown and none constant.
struct Form {
  std::vector<Polynomial> equations;  ///< With coprime integer coefficients.
  DyadicSystem scaled;
  std::int64_t bits = 0;  ///< Of the longest coefficient.
};

struct Problem {
  enum class Shape {
    square,         ///< Every form has exactly the roots of the written system.
    contradiction,  ///< The equations reduce to 1 = 0. There are no forms.
    surplus,        ///< They reduce to too many; the forms are of `square_up`, and have more roots.
    sliced,         ///< They reduce to too few; the forms add random linear equations.
    stopped,        ///< A stop came before it was known which. There are no forms.
  };
  Shape shape = Shape::square;
  PolynomialSystem written;
  /// Equations to count from, with the roots of the written system; or with `surplus`, of the
  /// forms.
  std::vector<Polynomial> generators;
  /// The first is the one that roots are proved for: the written system itself, unless it is not
  /// square or is one polynomial with repeated factors. A second is the reduced system.
  std::vector<Form> forms;
  std::size_t lowest_form = 0;  ///< The better one for the total-degree homotopy.
  /// The written unknown j is 2^shifts[j] times the scaled one.
  std::vector<std::int64_t> shifts;
  /// In one unknown with multiple roots: those of the polynomial.
  std::vector<Polynomial> square_free_parts;
  std::unique_ptr<const ProofSystem> proof;
  std::vector<Polynomial> surplus;  ///< The reduced equations, if they are more than the unknowns.

  [[nodiscard]] std::size_t unknowns() const { return written.variables.size(); }
  /// Equations with the roots of the written system.
  [[nodiscard]] const std::vector<Polynomial>& ideal() const {
    return surplus.empty() ? generators : surplus;
  }
};

/// Throws InputError if there are parameters, or fewer equations than unknowns.
void check_shape(const PolynomialSystem& system);

/// Throws as `check_shape` does.
[[nodiscard]] Problem prepare(const PolynomialSystem& written, std::uint64_t seed,
                              const Stop& stop);

/// Without any reduction, and with a scaling that is known to suit. The system must be square,
/// and no equation constant.
[[nodiscard]] Problem prepare_as_written(PolynomialSystem written,
                                         std::vector<std::int64_t> shifts);

}  // namespace isoroot
