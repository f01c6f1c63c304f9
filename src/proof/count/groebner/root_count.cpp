#include "proof/count/groebner/root_count.hpp"

#include <utility>

#include "base/random.hpp"
#include "proof/count/groebner/charged_integers.hpp"
#include "proof/count/groebner/integer_rows.hpp"
#include "proof/count/groebner/limits.hpp"
#include "proof/count/groebner/modular_basis.hpp"
#include "proof/count/groebner/univariate.hpp"

namespace isoroot {
namespace groebner {
namespace {

/// The recursion that counts standard monomials is as deep as there are unknowns.
constexpr std::size_t max_unknowns = 2000;

ModularCount count_or_give_up(const std::vector<Polynomial>& equations, std::size_t unknowns,
                              Field field, Budget& budget) {
  give_up_unless(unknowns <= max_unknowns && field.prime >> 31U == 0 && is_prime(field.prime));
  charge(budget, 2000);
  auto modular =
      std::make_shared<ModularBasis>(ModularBasis{field, Basis(Monomials(unknowns)), {}, 0, {}});
  Basis& basis = modular->basis;
  for (const Polynomial& p : equations) {
    if (p.is_zero()) continue;
    const SparseRow<Integer> exact = integer_row(p, basis.monomials, budget);
    SparseRow<Residue> row;  // Not empty, as the integers are coprime.
    for (std::size_t k = 0; k < exact.columns.size(); ++k) {
      charge(budget, 20 + 5 * words(exact.coefficients[k]));
      const Residue value = residue_of(exact.coefficients[k], field);
      if (value == 0) continue;
      row.columns.push_back(exact.columns[k]);
      row.coefficients.push_back(value);
    }
    basis.add(std::move(row.columns));
    modular->coefficients.push_back(std::move(row.coefficients));
  }
  modular->equations = basis.size();
  complete(*modular, budget);
  const bool finite = finitely_many_standard(basis.monomials, basis.leads(), budget);
  return {finite, finite ? count_standard(basis.monomials, basis.leads(), budget) : 0, modular};
}

/// Repeats the modular steps over the rationals. Empty if a step gives other leading monomials.
///
/// The proof. Each polynomial listed is a multiple of an equation, or a rational combination of
/// monomials times polynomials listed before, so it lies in the ideal I. Division by the listed
/// polynomials turns any polynomial into a combination of standard monomials, which therefore span
/// Q[x]/I. The prime only chooses the multiples; any choice would give a true bound.
std::optional<RationalBasis> replay(const std::vector<Polynomial>& equations,
                                    const ModularBasis& modular, Budget& budget) {
  RationalBasis result(modular.basis.monomials, equations, budget);
  Basis& basis = result.basis;
  if (basis.size() != modular.equations) return std::nullopt;
  for (const ModularBasis::Step& step : modular.steps) {
    const Matrix matrix = basis.matrix(step.selection, budget);
    std::vector<Id> leads;
    for (SparseRow<Integer>& row : echelon(matrix, result.coefficients, budget)) {
      const std::uint32_t added = result.add(matrix, std::move(row));
      basis.activate(added, budget);
      leads.push_back(basis.lead(added));
    }
    if (leads != step.leads) return std::nullopt;
  }
  return result;
}

}  // namespace

// With another prime, if the first was unlucky; that one is most unlikely to be.
std::optional<RationalBasis> rational_basis(const std::vector<Polynomial>& equations,
                                            std::size_t unknowns, const ModularCount& modular,
                                            Budget& budget) {
  if (!modular.finite || !modular.basis || modular.basis->basis.monomials.unknowns() != unknowns) {
    return std::nullopt;
  }
  if (auto basis = replay(equations, *modular.basis, budget)) return basis;
  const std::uint32_t prime = random_prime(equations, modular.basis->field.prime);
  const ModularCount second = count_or_give_up(equations, unknowns, {prime}, budget);
  return second.finite ? replay(equations, *second.basis, budget) : std::nullopt;
}

}  // namespace groebner

std::uint32_t random_prime(const std::vector<Polynomial>& equations, std::uint64_t seed) {
  // Residues, unlike limbs, are the same on every processor.
  constexpr groebner::Field digest{2'147'483'629};
  std::uint64_t hash = 0;
  for (const Polynomial& p : equations) {
    for (const Term& term : p.terms()) {
      hash = Random::mix(hash + groebner::residue_of(top(term.coefficient), digest));
      hash = Random::mix(hash + groebner::residue_of(bottom(term.coefficient), digest));
    }
  }
  Random random(seed, hash);
  for (;;) {
    const auto candidate = static_cast<std::uint32_t>(0x7fff'ffffU - 2 * random.below(1U << 27U));
    if (groebner::is_prime(candidate)) return candidate;
  }
}

std::optional<ModularCount> count_modulo(const std::vector<Polynomial>& equations,
                                         std::size_t unknowns, std::uint32_t prime,
                                         Budget& budget) {
  try {
    return groebner::count_or_give_up(equations, unknowns, {prime}, budget);
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

std::optional<std::uint64_t> bound_over_rationals(const std::vector<Polynomial>& equations,
                                                  std::size_t unknowns, const ModularCount& modular,
                                                  Budget& budget) {
  try {
    const auto found = groebner::rational_basis(equations, unknowns, modular, budget);
    if (!found) return std::nullopt;
    return groebner::count_standard(found->basis.monomials, found->basis.leads(), budget);
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

}  // namespace isoroot
