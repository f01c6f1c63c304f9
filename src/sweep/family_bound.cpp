#include "sweep/family_bound.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>

#include "base/words.hpp"
#include "count/bounds.hpp"
#include "count/groebner/residual.hpp"
#include "search/budgets.hpp"

namespace isoroot {
namespace {

// Of the work of separate runs for all instances, most of which a bound that is met spares.
constexpr Share family_mixed_volume{0.1, milliseconds_of_work(20)};
constexpr Share modular_residual{0.1, milliseconds_of_work(100)};
// It is only begun where it is all but sure to succeed.
constexpr Share exact_residual{0.3, milliseconds_of_work(1000)};

// Unknown 0 fills up the degree. It is the greatest, so a linear equation removes it and not
// another.
Monomial with_unknown_zero(const Monomial& m, std::uint32_t full_degree) {
  Monomial result;
  if (degree(m) < full_degree) result.push_back({0, full_degree - degree(m)});
  for (const Power& power : m) result.push_back({power.variable + 1, power.exponent});
  return result;
}

// The origin belongs to every support.
bool has_support_within(const Polynomial& p, const Polynomial& larger) {
  const std::span<const Term> terms(p.terms());
  const bool has_constant = !terms.empty() && terms.back().monomial.empty();
  return std::ranges::includes(larger.terms(), terms.first(terms.size() - (has_constant ? 1 : 0)),
                               precedes, &Term::monomial, &Term::monomial);
}

}  // namespace

// Add a constant c_i to each equation, but for those that are linear and have no parameter. Let
// I(p, c) be the ideal of the homogenised equations in S = Q[x_0, ..., x_n], and J the ideal of
// their coefficients as polynomials in p and c. Let K contain J, and so each I(p, c) and some
// x_0^m.
//
// Multiples of x_0^m tell any r affine roots apart, so r <= dim (K / I(p, c))_d in each high degree
// d. That is dim (S/I)_d - dim (S/K)_d, and the first is at most its value at one sample for all
// (p, c) outside a hypersurface. `residual_is_at_most` bounds the difference at the sample by N.
//
// Now let an instance have N regular roots and some other root. On the space that the linear
// equations leave, its Jacobian is regular almost everywhere. So for some small c there are N + 1
// regular roots. They persist for an open set of (p, c), which no hypersurface contains.
bool residual_count_is_met(const ParametricEquations& family, std::uint64_t roots,
                           std::uint64_t seed, Budget& modular, Budget& exact) {
  constexpr std::uint64_t sample_range = 1U << 30U;
  const auto at_sample = [&](std::uint64_t stream) {
    return Integer(1 + Random(seed, stream).below(sample_range));
  };
  std::vector<Polynomial> sample;
  std::vector<Polynomial> coefficients;
  bool has_power_of_x0 = false;
  for (const ParametricEquations::Equation& equation : family.equations()) {
    std::uint32_t full_degree = 0;
    for (const auto& term : equation.terms)
      full_degree = std::max(full_degree, degree(term.monomial));
    if (full_degree == 0) return false;
    std::map<Monomial, std::vector<Term>> by_parameters;
    std::vector<Term> terms;
    for (const auto& [monomial, parts] : equation.terms) {
      for (const auto& [in_parameters, factor] : parts) {
        const Monomial m = with_unknown_zero(monomial, full_degree);
        by_parameters[in_parameters].push_back({m, Rational(factor)});
        Integer value = factor;
        for (const Power& power : in_parameters)
          value *= pow(at_sample(power.variable), power.exponent);
        terms.push_back({m, Rational(value)});
      }
    }
    for (auto& [in_parameters, part] : by_parameters) coefficients.emplace_back(std::move(part));
    if (full_degree > 1 || !equation.degrees.empty()) {
      const Monomial m = with_unknown_zero({}, full_degree);
      terms.push_back({m, Rational(at_sample(UINT64_MAX - sample.size()))});
      coefficients.emplace_back(std::vector<Term>{{m, Rational(1)}});
      has_power_of_x0 = true;
    }
    sample.emplace_back(std::move(terms));
  }
  return has_power_of_x0 && roots > 0 &&
         residual_is_at_most(roots, sample, coefficients, sample.size() + 1, seed, modular, exact);
}

std::optional<FamilyBound> FamilyBound::find(const ParametricEquations& family, Starts& starts,
                                             std::uint64_t roots, double work, std::uint64_t seed,
                                             const Stop& stop) {
  const auto from_supports = [&](Coordinates coordinates) -> std::optional<FamilyBound> {
    const Formulation* const formulation = starts.formulation(coordinates);
    if (formulation == nullptr) return std::nullopt;
    if (bezout_number(formulation->outline) == roots)
      return FamilyBound(Kind::bezout, coordinates, roots, {});
    if (starts.mixed_volume(coordinates, family_mixed_volume.of(work)) != roots)
      return std::nullopt;
    return FamilyBound(Kind::mixed_volume, coordinates, roots, formulation->outline);
  };
  for (const Coordinates coordinates :
       {Coordinates::written, Coordinates::isotropic, Coordinates::reduced}) {
    if (std::optional<FamilyBound> bound = from_supports(coordinates)) return bound;
  }
  Budget modular(modular_residual.of(work), stop);
  Budget exact(exact_residual.of(work), stop);
  if (!residual_count_is_met(family, roots, seed, modular, exact)) return std::nullopt;
  return FamilyBound(Kind::residual, Coordinates::written, roots, {});
}

// A mixed volume cannot grow where terms vanish.
bool FamilyBound::covers(const std::vector<Polynomial>& outline) const {
  if (kind_ == Kind::bezout) return bezout_number(outline) == roots_;
  return kind_ == Kind::residual || std::ranges::equal(outline, outline_, has_support_within);
}

std::optional<CompletenessProof> FamilyBound::proof(const Problem& instance, std::uint64_t found,
                                                    const Stop& stop) const {
  if (found < roots_) return std::nullopt;
  if (coordinates_ == Coordinates::written) {
    if (!covers(instance.forms[0].equations)) return std::nullopt;
  } else {
    const std::optional<Formulation> formulation = formulate(instance, coordinates_, stop);
    if (!formulation || !covers(formulation->outline)) return std::nullopt;
  }
  if (found > roots_) throw std::logic_error("more roots were proved than a family's bound allows");
  const std::string name = kind_ == Kind::bezout     ? "the Bezout number"
                           : kind_ == Kind::residual ? "the family's residual count"
                                                     : "the mixed volume";
  return CompletenessProof{
      counted(found, "distinct complex root") + (found == 1 ? " meets " : " meet ") + name +
      (coordinates_ == Coordinates::isotropic ? " in isotropic coordinates" : "")};
}

}  // namespace isoroot
