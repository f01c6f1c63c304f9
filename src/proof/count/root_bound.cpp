#include "proof/count/root_bound.hpp"

#include <algorithm>

#include "proof/count/bounds.hpp"
#include "proof/count/residual.hpp"

namespace isoroot {
namespace {

// The origin belongs to every support.
bool has_support_within(const Polynomial& p, const Polynomial& larger) {
  const std::span<const Term> terms(p.terms());
  const bool has_constant = !terms.empty() && terms.back().monomial.empty();
  return std::ranges::includes(larger.terms(), terms.first(terms.size() - (has_constant ? 1 : 0)),
                               precedes, &Term::monomial, &Term::monomial);
}

}  // namespace

RootBound RootBound::bezout(const Problem& problem) {
  return {Kind::bezout,
          std::min(bezout_number(problem.forms.front().equations),
                   bezout_number(problem.forms.back().equations)),
          forms_of(problem)};
}

RootBound RootBound::bezout(const Supports& supports) {
  return {Kind::bezout, bezout_number(supports.polynomials()), supports.system_,
          supports.coordinates_};
}

std::optional<std::pair<RootBound, Multidegrees>> RootBound::multihomogeneous(
    const Supports& supports) {
  std::optional<Multidegrees> degrees = Multidegrees::of(supports.polynomials());
  if (!degrees) return std::nullopt;
  RootBound bound(Kind::multihomogeneous, degrees->roots(), supports.system_,
                  supports.coordinates_);
  bound.supports_ = supports.polynomials();
  return std::pair(std::move(bound), std::move(*degrees));
}

std::optional<std::pair<RootBound, MixedSubdivision>> RootBound::mixed_volume(
    const Supports& supports, std::uint64_t seed, Budget& budget) {
  auto cells = mixed_cells(supports_of(supports.polynomials(), true), seed, budget);
  if (!cells) return std::nullopt;
  RootBound bound(Kind::mixed_volume, cells->mixed_volume, supports.system_, supports.coordinates_);
  bound.supports_ = supports.polynomials();
  return std::pair(std::move(bound), std::move(*cells));
}

std::optional<RootBound> RootBound::groebner_basis(const Problem& problem, bool of_surplus,
                                                   const ModularCount& guide, Budget& budget) {
  const std::optional<std::uint64_t> roots = bound_over_rationals(
      of_surplus ? problem.surplus : problem.generators, problem.unknowns(), guide, budget);
  if (!roots) return std::nullopt;
  CountedSystem system = forms_of(problem);
  if (system.kind == CountedSystem::Kind::slice) system.kind = CountedSystem::Kind::written;
  if (of_surplus) system.kind = CountedSystem::Kind::surplus;
  return RootBound(Kind::groebner_basis, *roots, system);
}

std::optional<RootBound> RootBound::symmetric_basis(const Problem& problem,
                                                    const std::vector<UnknownSet>& sets,
                                                    std::uint64_t seed, Budget& budget) {
  const std::size_t n = problem.unknowns();
  std::vector<Polynomial> equations = problem.forms[0].equations;
  for (const UnknownSet& set : sets) {
    for (Polynomial& p : equations) {
      std::optional<Polynomial> rewritten = in_symmetric_functions(p, n, set, budget);
      if (!rewritten) return std::nullopt;
      p = std::move(*rewritten);
    }
  }
  const auto guide = count_modulo(equations, n, random_prime(equations, seed), budget);
  const auto roots = guide ? bound_over_rationals(equations, n, *guide, budget) : std::nullopt;
  if (!roots) return std::nullopt;
  return RootBound(Kind::groebner_basis, *roots, forms_of(problem));
}

std::optional<RootBound> RootBound::residual_count(const Residual& residual, std::uint64_t wanted,
                                                   std::vector<Polynomial> further,
                                                   Budget& budget) {
  if (!residual.is_at_most(wanted, std::move(further), budget)) return std::nullopt;
  RootBound bound(Kind::residual_count, wanted, residual.system_);
  bound.supports_ = residual.supports_;
  return bound;
}

// No mixed volume or degree grows where terms vanish. A Groebner basis has no supports, and fails.
std::optional<RootBound> RootBound::for_instance(const Problem& instance, const Stop& stop) const {
  const auto holds_for = [&](const std::vector<Polynomial>& equations) {
    return kind_ == Kind::bezout ? bezout_number(equations) == roots_
                                 : std::ranges::equal(equations, supports_, has_support_within);
  };
  if (coordinates_ == Coordinates::written) {
    if (!holds_for(instance.forms[0].equations)) return std::nullopt;
  } else {
    const std::optional<Supports> supports = Supports::of(instance, coordinates_, stop);
    if (!supports || !holds_for(supports->polynomials())) return std::nullopt;
  }
  return RootBound(kind_, roots_, forms_of(instance), coordinates_);
}

}  // namespace isoroot
