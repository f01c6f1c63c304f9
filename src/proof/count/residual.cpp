#include "proof/count/residual.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/random.hpp"
#include "poly/algebra.hpp"
#include "proof/count/groebner/hilbert.hpp"
#include "proof/count/groebner/integer_rows.hpp"
#include "proof/count/groebner/modular_basis.hpp"
#include "proof/count/groebner/pairs.hpp"
#include "proof/count/groebner/root_count.hpp"

namespace isoroot {
namespace groebner {
namespace {

/// F4 over the rationals. No pair is dropped but by Gebauer and Moeller's criteria, so the leading
/// monomials are all those of the ideal.
Basis exact_basis(const std::vector<Polynomial>& generators, std::size_t unknowns, Budget& budget) {
  RationalBasis result(Monomials(unknowns), generators, budget);
  Basis& basis = result.basis;
  Pairs pairs;
  for (std::uint32_t k = 0; k < basis.size(); ++k) pairs.add_equation(basis, k);
  while (!pairs.empty()) {
    const Matrix matrix = basis.matrix(pairs.take_lowest(basis, budget), budget);
    for (SparseRow<Integer>& row : echelon(matrix, result.coefficients, budget)) {
      const std::uint32_t added = result.add(matrix, std::move(row));
      pairs.update(basis, added, budget);
      basis.activate(added, budget);
    }
  }
  return std::move(basis);
}

}  // namespace
}  // namespace groebner

namespace {

// Unknown 0 fills up the degree. It is the greatest, so a linear equation removes it and not
// another.
Monomial with_unknown_zero(const Monomial& m, std::uint32_t full_degree) {
  Monomial result;
  if (degree(m) < full_degree) result.push_back({0, full_degree - degree(m)});
  for (const Power& power : m) result.push_back({power.variable + 1, power.exponent});
  return result;
}

}  // namespace

std::optional<Residual> Residual::of(const std::vector<Polynomial>& family, std::uint64_t seed,
                                     Budget& budget) {
  constexpr std::uint64_t sample_range = 1U << 30U;
  const auto at_sample = [&](std::uint64_t stream) {
    return Integer(1 + Random(seed, stream).below(sample_range));
  };
  std::vector<Polynomial> sample;
  Residual result;
  bool has_power_of_x0 = false;
  for (const Polynomial& p : family) {
    const std::map<Monomial, Polynomial> equation = coefficients_in(primitive(p), family.size());
    std::uint32_t full_degree = 0;
    for (const auto& term : equation) full_degree = std::max(full_degree, degree(term.first));
    if (full_degree == 0) return std::nullopt;
    std::map<Monomial, std::vector<Term>> by_parameters;
    std::vector<Term> terms;
    bool has_parameter = false;
    for (const auto& [monomial, coefficient] : equation) {
      has_parameter = has_parameter || coefficient.degree() > 0;
      for (const auto& [in_parameters, factor] : coefficient.terms()) {
        const Monomial m = with_unknown_zero(monomial, full_degree);
        by_parameters[in_parameters].push_back({m, factor});
        Integer value = top(factor);
        for (const Power& power : in_parameters)
          value *= pow(at_sample(power.variable - family.size()), power.exponent);
        terms.push_back({m, Rational(value)});
      }
    }
    for (auto& [in_parameters, part] : by_parameters)
      result.coefficients_.emplace_back(std::move(part));
    if (full_degree > 1 || has_parameter) {
      const Monomial m = with_unknown_zero({}, full_degree);
      terms.push_back({m, Rational(at_sample(UINT64_MAX - sample.size()))});
      result.coefficients_.emplace_back(std::vector<Term>{{m, Rational(1)}});
      has_power_of_x0 = true;
    }
    sample.emplace_back(std::move(terms));
    result.supports_.push_back(monomials_in(p, family.size()));
  }
  if (!has_power_of_x0) return std::nullopt;
  result.prime_ = random_prime(sample, seed);
  const auto count = count_modulo(sample, result.unknowns(), result.prime_, budget);
  if (!count) return std::nullopt;
  const groebner::Basis& basis = count->basis->basis;
  try {
    result.hilbert_numerator_ = groebner::hilbert_numerator(basis.monomials, basis.leads(), budget);
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
  return result;
}

std::optional<Residual> Residual::of(const EnclosedSystem& f, int precision, std::uint64_t seed,
                                     Budget& budget) {
  std::optional<Residual> result = of(f.equations(), seed, budget);
  if (result) result->system_ = {CountedSystem::Kind::enclosed, &f.at(precision)};
  return result;
}

bool Residual::is_at_most(std::uint64_t bound, const groebner::Basis& k, Budget& budget) const {
  const std::optional<Integer> excess = groebner::eventual_excess(
      hilbert_numerator_, groebner::hilbert_numerator(k.monomials, k.leads(), budget), unknowns());
  return excess && *excess <= bound;
}

bool Residual::is_at_most(std::uint64_t bound, std::vector<Polynomial> further,
                          Budget& budget) const {
  for (const Polynomial& p : further) {
    for (const Term& term : p.terms()) {
      if (degree(term.monomial) != p.degree()) return false;
    }
  }
  further.insert(further.end(), coefficients_.begin(), coefficients_.end());
  return is_at_most(bound, groebner::exact_basis(further, unknowns(), budget), budget);
}

}  // namespace isoroot
