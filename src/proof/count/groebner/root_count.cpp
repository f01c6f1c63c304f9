#include "proof/count/groebner/root_count.hpp"

#include <algorithm>
#include <utility>

#include "base/random.hpp"
#include "proof/count/groebner/charged_integers.hpp"
#include "proof/count/groebner/integer_rows.hpp"
#include "proof/count/groebner/limits.hpp"
#include "proof/count/groebner/many_primes.hpp"
#include "proof/count/groebner/modular_basis.hpp"
#include "proof/count/groebner/univariate.hpp"

namespace isoroot {
namespace groebner {
namespace {

/// The recursion that counts standard monomials is as deep as there are unknowns.
constexpr std::size_t max_unknowns = 2000;

ModularCount count_or_give_up(const std::vector<Polynomial>& equations,
                              const std::vector<std::uint32_t>& weights, Field field,
                              Budget& budget) {
  give_up_unless(weights.size() <= max_unknowns && field.prime >> 31U == 0 &&
                 is_prime(field.prime));
  charge(budget, 2000);
  auto modular =
      std::make_shared<ModularBasis>(ModularBasis{field, Basis(Monomials(weights)), {}, 0, {}});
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
  Work left = 0;
  for (const ModularBasis::Step& step : modular.steps) left += step.operations;
  for (const ModularBasis::Step& step : modular.steps) {
    // The numbers seldom shrink, so later operations cost at least as much as this step's.
    left -= step.operations;
    const double ahead = static_cast<double>(left) / static_cast<double>(step.operations);
    const Matrix matrix = basis.matrix(step.selection, budget);
    std::vector<Id> leads;
    for (SparseRow<Integer>& row : echelon(matrix, result.coefficients, budget, ahead)) {
      const std::uint32_t added = result.add(matrix, std::move(row));
      basis.activate(added, budget);
      leads.push_back(basis.lead(added));
    }
    if (leads != step.leads) return std::nullopt;
  }
  return result;
}

bool can_guide(const ModularCount& modular, std::size_t unknowns) {
  return modular.finite && modular.basis && modular.basis->basis.monomials.unknowns() == unknowns;
}

std::optional<std::uint64_t> bound_from_integers(const std::vector<Polynomial>& equations,
                                                 std::size_t unknowns, const ModularCount& modular,
                                                 Budget& budget) {
  const auto found = rational_basis(equations, unknowns, modular, budget);
  if (!found) return std::nullopt;
  return count_standard(found->basis.monomials, found->basis.leads(), budget);
}

/// What the primes cost is known beforehand, while the integers may cost far less or far more. So
/// those go first, with a share of that price.
std::optional<std::uint64_t> cheaper_bound(const std::vector<Polynomial>& equations,
                                           std::size_t unknowns, const ModularCount& modular,
                                           Budget& budget) {
  constexpr Work parts_of_price = 4, least_share = 500'000;
  if (!can_guide(modular, unknowns)) return std::nullopt;
  const std::optional<std::uint64_t> bits = bits_of_bad_primes(equations, unknowns, budget);
  const Work price = bits ? work_of_primes(*modular.basis, *bits) : 0;
  const Work share = least_share + price / parts_of_price;
  if (bits && affords(budget, share + price)) {
    Budget trial(share, budget.stop());
    std::optional<std::uint64_t> bound;
    try {
      bound = bound_from_integers(equations, unknowns, modular, trial);
    } catch (const OutOfWork&) {
      bound.reset();
    }
    charge(budget, std::min(trial.spent(), share));
    if (!bound) bound = bound_from_primes(equations, *modular.basis, budget);
    if (bound) return bound;
  }
  return bound_from_integers(equations, unknowns, modular, budget);
}

}  // namespace

// With another prime, if the first was unlucky; that one is most unlikely to be.
std::optional<RationalBasis> rational_basis(const std::vector<Polynomial>& equations,
                                            std::size_t unknowns, const ModularCount& modular,
                                            Budget& budget) {
  if (!can_guide(modular, unknowns)) return std::nullopt;
  if (auto basis = replay(equations, *modular.basis, budget)) return basis;
  const std::uint32_t prime = random_prime(equations, modular.basis->field.prime);
  const ModularCount second =
      count_or_give_up(equations, modular.basis->basis.monomials.weights(), {prime}, budget);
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
  return count_modulo(equations, std::vector<std::uint32_t>(unknowns, 1), prime, budget);
}

std::optional<ModularCount> count_modulo(const std::vector<Polynomial>& equations,
                                         const std::vector<std::uint32_t>& weights,
                                         std::uint32_t prime, Budget& budget) {
  try {
    return groebner::count_or_give_up(equations, weights, {prime}, budget);
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

std::optional<std::uint64_t> bound_over_rationals(const std::vector<Polynomial>& equations,
                                                  std::size_t unknowns, const ModularCount& modular,
                                                  Budget& budget) {
  try {
    return groebner::cheaper_bound(equations, unknowns, modular, budget);
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

}  // namespace isoroot
