#include "homotopy/guess/root_guess.hpp"

#include <algorithm>
#include <utility>

#include "homotopy/guess/quotient.hpp"
#include "proof/count/groebner/integer_rows.hpp"
#include "proof/count/groebner/limits.hpp"
#include "proof/count/groebner/reconstruction.hpp"
#include "proof/count/groebner/trace.hpp"

namespace isoroot {
namespace groebner {
namespace {

// So many unlucky primes in a row show that the first one was the unlucky one.
constexpr int most_unlucky_primes = 4;
// By then the coefficients of the random forms have 20 bits.
constexpr std::size_t most_random_forms = 40;
// Fractions are tried whenever the primes have grown by one part in this many.
constexpr std::size_t growth_between_guesses = 8;

// Empty if the polynomials have other monomials modulo this prime.
std::optional<Residues> coefficients_along(const Trace& trace, const UnivariateRing& ring) {
  Residues all;
  for (const std::vector<Integer>& equation : trace.equations)
    all.emplace_back(ring.image(equation)).resize(equation.size());
  for (const Matrix& matrix : trace.matrices) {
    ModularEchelon found = echelon(matrix, all, ring.field, ring.budget);
    if (found.rows.size() != matrix.rows.size()) return std::nullopt;
    for (SparseRow<Residue>& row : found.rows) {
      const auto monomial = [&](std::uint32_t column) { return matrix.monomials[column]; };
      if (!std::ranges::equal(row.columns, trace.basis.support(all.size()), {}, monomial))
        return std::nullopt;
      all.push_back(std::move(row.coefficients));
    }
  }
  return all;
}

// Empty if the form has one value at two of the points.
std::optional<std::vector<ModularPoints>> all_represented_by(std::span<const std::int64_t> form,
                                                             std::vector<ModularPoints> sets,
                                                             const UnivariateRing& ring) {
  Univariate earlier{1};
  for (ModularPoints& points : sets) {
    std::optional<ModularPoints> image = represented_by(form, points, ring);
    if (!image || ring.gcd(image->polynomial, earlier).size() > 1) return std::nullopt;
    earlier = ring.product(earlier, image->polynomial);
    points = std::move(*image);
  }
  return sets;
}

class Lifting {
 public:
  Lifting(std::size_t unknowns, WhichRoots which) : unknowns_(unknowns), which_(which) {}

  // False if the prime is unlucky. The first fixes the form, and the sizes of the sets.
  bool add(std::vector<ModularPoints> sets, const UnivariateRing& ring) {
    if (which_ == WhichRoots::multiple && !sets.empty() && sets[0].order == 1)
      sets.erase(sets.begin());
    for (std::size_t k = 0; form_.empty(); ++k) {
      give_up_unless(k < unknowns_ + most_random_forms);
      if (!all_represented_by(trial_form(unknowns_, k), sets, ring)) continue;
      form_ = trial_form(unknowns_, k);
      for (const ModularPoints& points : sets)
        parts_.push_back({points.polynomial.size() - 1, points.order, {}});
    }
    const auto fits = [](const ModularPoints& points, const Part& part) {
      return points.polynomial.size() == part.size + 1 && points.order == part.order;
    };
    auto images = all_represented_by(form_, std::move(sets), ring);
    if (!images || !std::ranges::equal(*images, parts_, fits)) return false;
    for (std::size_t k = 0; k < parts_.size(); ++k) {
      std::vector<Residue> residues = (*images)[k].polynomial;
      for (Univariate& x : (*images)[k].coordinates) {
        x.resize(parts_[k].size);
        residues.insert(residues.end(), x.begin(), x.end());
      }
      parts_[k].fractions.add(residues, ring.field, ring.budget);
    }
    return true;
  }

  [[nodiscard]] std::optional<PointSets> guess(Budget& budget) const {
    PointSets guess{form_, {}};
    for (const Part& part : parts_) {
      const std::optional<std::vector<Integer>> numbers = part.fractions.numerators(budget);
      if (!numbers) return std::nullopt;
      auto next = numbers->begin();
      const auto take = [&](std::size_t count) {
        PointSet::Coefficients p(next, next + count);
        next += count;
        while (!p.empty() && p.back().is_zero()) p.pop_back();
        return p;
      };
      PointSet& points = guess.sets.emplace_back(PointSet{take(part.size + 1), {}, {}, part.order});
      if (points.polynomial.size() != part.size + 1) return std::nullopt;
      for (std::size_t k = 1; k <= part.size; ++k)
        points.denominator.push_back(points.polynomial[k] * k);
      while (points.numerators.size() < unknowns_) points.numerators.push_back(take(part.size));
    }
    return guess;
  }

 private:
  struct Part {
    std::size_t size;
    std::uint32_t order;
    Reconstruction fractions;
  };
  std::size_t unknowns_;
  WhichRoots which_;
  std::vector<std::int64_t> form_;
  std::vector<Part> parts_;
};

Field next_field(Field field) {
  while (!is_prime(field.prime -= 2)) give_up_unless(field.prime > 1U << 20U);
  return field;
}

bool lift_or_give_up(const std::vector<Polynomial>& equations, const ModularBasis& first,
                     WhichRoots which, Budget& budget,
                     const std::function<bool(PointSets)>& accept) {
  const Quotient quotient(first, budget);
  std::optional<Trace> trace;
  Lifting lifting(first.basis.monomials.unknowns(), which);
  Random random(first.field.prime);
  std::size_t primes = 0;
  std::size_t next_guess = 1;
  int unlucky = 0;
  for (Field field = first.field; unlucky < most_unlucky_primes; field = next_field(field)) {
    charge(budget, 3000);
    const UnivariateRing ring{field, budget};
    if (field.prime != first.field.prime && !trace) {
      trace = Trace::of(equations, first, budget);
      if (!trace) return false;
    }
    std::optional<Residues> basis = trace ? coefficients_along(*trace, ring) : first.coefficients;
    auto roots = basis ? quotient.isolated_roots(std::move(*basis), ring, random) : std::nullopt;
    unlucky = roots && lifting.add(std::move(*roots), ring) ? 0 : unlucky + 1;
    if (unlucky > 0 || ++primes < next_guess) continue;
    next_guess = primes + 1 + primes / growth_between_guesses;
    std::optional<PointSets> guess = lifting.guess(budget);
    if (guess && accept(std::move(*guess))) return true;
  }
  return false;
}

}  // namespace
}  // namespace groebner

std::vector<std::int64_t> trial_form(std::size_t unknowns, std::size_t number) {
  std::vector<std::int64_t> form(unknowns);
  if (number < unknowns) {
    form[unknowns - 1 - number] = 1;
    return form;
  }
  const std::int64_t most = std::int64_t{2} << std::min<std::size_t>((number - unknowns) / 2, 40);
  Random random(number);
  for (std::int64_t& c : form) c = static_cast<std::int64_t>(random.below(2 * most + 1)) - most;
  return form;
}

std::optional<DistinctRoots> count_distinct(const ModularCount& count, std::uint64_t seed,
                                            Budget& budget) {
  if (!count.basis || count.degree >= count.basis->field.prime) return std::nullopt;
  if (count.finite && count.degree <= 1) return DistinctRoots{.simple = count.degree};
  try {
    const ModularBasis& basis = *count.basis;
    Random random(seed);
    const auto sets = groebner::Quotient(basis, budget)
                          .isolated_roots(basis.coefficients, {basis.field, budget}, random);
    if (!sets) return std::nullopt;
    DistinctRoots roots;
    for (const groebner::ModularPoints& points : *sets)
      (points.order == 1 ? roots.simple : roots.multiple) += points.polynomial.size() - 1;
    return roots;
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

std::optional<DyadicSystem> basis_over_rationals(const std::vector<Polynomial>& equations,
                                                 std::size_t unknowns, const ModularCount& modular,
                                                 Budget& budget) {
  try {
    const auto found = groebner::rational_basis(equations, unknowns, modular, budget);
    if (!found) return std::nullopt;
    DyadicSystem result;
    for (const std::uint32_t k : found->basis.active()) {
      DyadicPolynomial& p = result.emplace_back();
      for (const groebner::Id id : found->basis.support(k)) {
        Monomial m;
        for (std::uint32_t j = 0; j < unknowns; ++j) {
          if (const auto exponent = found->basis.monomials.exponent(id, j))
            m.push_back({j, exponent});
        }
        p.push_back({std::move(m), Float(found->coefficients[k][p.size()], 0)});
      }
    }
    return result;
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

bool guess_roots(const std::vector<Polynomial>& equations, const ModularCount& count,
                 WhichRoots which, Budget& budget, const std::function<bool(PointSets)>& accept) {
  try {
    return groebner::lift_or_give_up(equations, *count.basis, which, budget, accept);
  } catch (const OutOfWork&) {
    return false;
  }
}

}  // namespace isoroot
