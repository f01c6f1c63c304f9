#include "proof/count/groebner/modular_basis.hpp"

#include <algorithm>
#include <utility>

#include "proof/count/groebner/limits.hpp"
#include "proof/count/groebner/pairs.hpp"

namespace isoroot::groebner {

void complete(ModularBasis& modular, Budget& budget) {
  Basis& basis = modular.basis;
  Pairs pairs;
  for (std::uint32_t k = 0; k < basis.size(); ++k) pairs.add_equation(basis, k);
  for (Work dearest = 0; !pairs.empty();) {
    const Work before = budget.spent();
    const Selection selection = pairs.take_lowest(basis, budget);
    const Matrix matrix = basis.matrix(selection, budget);
    ModularEchelon found = echelon(matrix, modular.coefficients, modular.field, budget);
    if (found.rows.empty()) continue;

    ModularBasis::Step& step = modular.steps.emplace_back();
    step.operations = found.operations;
    step.selection.reducers = selection.reducers;
    for (const std::uint32_t k : found.sources) step.selection.rows.push_back(selection.rows[k]);
    // The greatest come first, so no active leading monomial divides a new one.
    for (SparseRow<Residue>& row : found.rows) {
      const std::uint32_t added = basis.add(matrix, std::move(row.columns));
      modular.coefficients.push_back(std::move(row.coefficients));
      step.leads.push_back(basis.lead(added));
      pairs.update(basis, added, budget);
      basis.activate(added, budget);
    }
    if (step.leads.back() == Monomials::one) return;
    // While the steps grow and the leading monomials leave a curve, several more are to come.
    constexpr double steps_to_come = 4;
    const Work cost = budget.spent() - before;
    if (cost > dearest && !pairs.empty() &&
        !finitely_many_standard(basis.monomials, basis.leads(), budget)) {
      expect_work(budget, steps_to_come * static_cast<double>(cost));
    }
    dearest = std::max(dearest, cost);
  }
}

}  // namespace isoroot::groebner
