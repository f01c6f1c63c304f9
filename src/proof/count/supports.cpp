#include "proof/count/supports.hpp"

#include <algorithm>

#include "poly/algebra.hpp"
#include "proof/reduce/reduce.hpp"

namespace isoroot {
namespace {

// A few hundred equations, or a few thousand terms, fit in this.
constexpr Work change_of_coordinates_work = 1'000'000'000;
// In fewer unknowns a Newton step is so cheap that exact elimination does not pay.
constexpr std::size_t least_unknowns_to_eliminate = 32;

bool has_degree_one(const Polynomial& p) { return p.degree() == 1; }

std::vector<Polynomial> sizes_of(const IsotropicSystem& system) {
  std::vector<Polynomial> sizes;
  for (const GaussianPolynomial& p : system.equations) {
    std::vector<Term> terms;
    for (const auto& [m, c] : p) terms.push_back({m, Rational(abs(c.re) + abs(c.im))});
    sizes.emplace_back(std::move(terms));
  }
  return sizes;
}

// The constants count as unknowns here, so the change is one for all their values. Terms without an
// unknown are left out, since a bound holds whatever they are.
std::vector<Polynomial> isotropic_with_constants(const std::vector<Polynomial>& equations,
                                                 Budget& budget) {
  std::vector<Polynomial> whole;
  for (const Polynomial& p : equations) {
    std::vector<Term> terms = p.terms();
    std::erase_if(terms, [&](const Term& term) {
      return term.monomial.empty() || term.monomial[0].variable >= equations.size();
    });
    whole.push_back(primitive(Polynomial(std::move(terms))));
  }
  const std::optional<IsotropicSystem> system = isotropic(whole, budget);
  const auto has_constant = [&](const Circle& c) { return std::max(c.x, c.y) >= whole.size(); };
  if (!system || std::ranges::any_of(system->circles, has_constant)) return {};
  return sizes_of(*system);
}

}  // namespace

CountedSystem forms_of(const Problem& problem) {
  using Kind = CountedSystem::Kind;
  Kind kind = problem.square_free_parts.empty() ? Kind::written : Kind::square_free_part;
  if (problem.shape == Problem::Shape::sliced) kind = Kind::slice;
  if (problem.shape == Problem::Shape::surplus) kind = Kind::square_part;
  return {kind, problem.proof.get()};
}

std::optional<Supports> Supports::of(const Problem& problem, Coordinates coordinates,
                                     const Stop& stop) {
  Budget budget(change_of_coordinates_work, stop);
  Supports result(forms_of(problem), coordinates);
  if (coordinates == Coordinates::written) result.polynomials_ = problem.forms[0].equations;
  if (coordinates == Coordinates::reduced && !result.take_reduced(problem, budget))
    return std::nullopt;
  if (coordinates == Coordinates::isotropic) {
    std::optional<IsotropicSystem> system = isotropic(problem.forms[0].equations, budget);
    if (!system) return std::nullopt;
    result.polynomials_ = sizes_of(*system);
    result.isotropic_ = std::move(*system);
  }
  return result;
}

std::optional<Supports> Supports::of(const EnclosedSystem& f, int precision,
                                     Coordinates coordinates, Budget& budget) {
  std::vector<Polynomial> equations = f.equations();
  const std::size_t n = equations.size();
  if (coordinates == Coordinates::isotropic)
    equations = isotropic_with_constants(equations, budget);
  if (coordinates == Coordinates::reduced)
    equations = reduce(equations, budget).value_or(std::vector<Polynomial>());
  if (equations.size() != n) return std::nullopt;
  Supports result({CountedSystem::Kind::enclosed, &f.at(precision)}, coordinates);
  for (const Polynomial& p : equations) {
    if (result.polynomials_.emplace_back(monomials_in(p, n)).degree() == 0) return std::nullopt;
  }
  return result;
}

bool Supports::take_reduced(const Problem& problem, Budget& budget) {
  const std::size_t n = problem.unknowns();
  const std::vector<Polynomial>& lowest = problem.forms[problem.lowest_form].equations;
  const auto linear = static_cast<std::size_t>(std::ranges::count_if(lowest, has_degree_one));
  if (problem.lowest_form > 0) {
    if (linear > 0 && linear < n) {
      drop_linear_equations(lowest);
    } else {
      polynomials_ = lowest;
    }
    return true;
  }
  if (n < least_unknowns_to_eliminate || 2 * linear < n) return false;
  const std::optional<std::vector<Polynomial>> reduced = reduce(lowest, budget);
  if (!reduced || reduced->size() != n || std::ranges::all_of(*reduced, has_degree_one))
    return false;
  drop_linear_equations(*reduced);
  return true;
}

// After `reduce`, the leading unknown of a linear equation appears in no other equation.
void Supports::drop_linear_equations(const std::vector<Polynomial>& reduced) {
  std::ranges::copy_if(reduced, std::back_inserter(linear_), has_degree_one);
  std::vector<bool> is_given(reduced.size());
  for (const Polynomial& p : linear_) is_given[p.terms().front().monomial[0].variable] = true;
  std::uint32_t left = 0;
  for (const bool given : is_given) places_.push_back(given ? 0 : left++);
  for (const Polynomial& p : reduced) {
    if (has_degree_one(p)) continue;
    std::vector<Term> terms = p.terms();
    for (Term& term : terms) {
      for (Power& power : term.monomial) power.variable = places_[power.variable];
    }
    polynomials_.emplace_back(std::move(terms));
  }
}

Polynomial monomials_in(const Polynomial& p, std::size_t unknowns) {
  std::vector<Term> terms;
  for (const auto& entry : coefficients_in(p, unknowns)) terms.push_back({entry.first, 1});
  return Polynomial(std::move(terms));
}

}  // namespace isoroot
