#include "proof/verdict/theorems.hpp"

#include <algorithm>
#include <stdexcept>

#include "poly/algebra.hpp"
#include "proof/box/disjoint.hpp"
#include "proof/exact/exact_roots.hpp"
#include "proof/exclude/cleared.hpp"
#include "proof/graph/graph_paving.hpp"
#include "proof/recast/recasting.hpp"
#include "proof/reduce/reduce.hpp"
#include "proof/reduce/square_free.hpp"

namespace isoroot {
namespace {

void demand_same_system(const SquareSystem* system, const DisjointRoots& roots) {
  if (system != &roots.system()) throw std::logic_error("a proof is about another system");
}

}  // namespace

std::optional<BoundMet> BoundMet::check(const RootBound& bound, const DisjointRoots& regular) {
  return check(bound, regular, nullptr);
}

std::optional<BoundMet> BoundMet::check(const RootBound& bound, const ExactRoots& exact) {
  demand_same_system(exact.problem().proof.get(), exact.regular());
  return check(bound, exact.regular(), &exact);
}

std::optional<BoundMet> BoundMet::check(const RootBound& bound, const DisjointRoots& regular,
                                        const ExactRoots* exact) {
  demand_same_system(bound.system().roots_of, regular);
  const ExactRoots::Count more = exact != nullptr ? exact->count() : ExactRoots::Count();
  const std::uint64_t distinct = regular.count() + more.simple + more.multiple;
  const std::uint64_t found = regular.count() + more.simple + more.multiplicity;
  // Regular roots are those of the first form, and exact ones those of the written system.
  using Counted = CountedSystem::Kind;
  const Counted counted = bound.system().kind;
  if (counted == Counted::slice || (counted == Counted::surplus && regular.count() > 0) ||
      (counted == Counted::square_part && found > regular.count()))
    return std::nullopt;
  // The other bounds exclude curves only beside an isolated root: x^2 = 1, x^3 = 1 in x and y has
  // mixed volume 0 and a line of roots.
  if (bound.kind() != RootBound::Kind::groebner_basis && (found == 0 || more.simple > 0))
    return std::nullopt;
  if (found > bound.roots()) throw std::logic_error("more roots were proved than a bound allows");
  if (found < bound.roots()) return std::nullopt;
  return BoundMet(bound, distinct);
}

std::optional<RegionCleared> RegionCleared::check(const Cleared& cleared, DisjointRoots& roots) {
  // That of a slice relies on no root.
  if (cleared.system() != nullptr || !cleared.roots().empty())
    demand_same_system(cleared.system(), roots);
  roots.add(cleared.roots());
  // A root that could not be told from another was dropped, and may have been a different one.
  if (roots.may_have_merged_reals()) return std::nullopt;
  return RegionCleared(roots.system(), cleared.region(), roots.reals().size());
}

bool RegionCleared::covers(const std::vector<Limits>& other) const {
  return std::ranges::equal(region_, other, [](const Limits& outer, const Limits& inner) {
    return (!outer.lower || (inner.lower && *outer.lower <= *inner.lower)) &&
           (!outer.upper || (inner.upper && *inner.upper <= *outer.upper));
  });
}

std::optional<GraphCleared> GraphCleared::check(const GraphPaving& paving, DisjointRoots& roots) {
  const GraphSystem& system = paving.space().system();
  demand_same_system(&system, roots);
  roots.add(paving.roots());
  if (!paving.is_cleared() || roots.may_have_merged_reals()) return std::nullopt;
  return GraphCleared(system.model().conditions.empty());
}

std::optional<AllIsolated> AllIsolated::check(const Problem& problem, IsolatedRoots& found,
                                              Budget& budget) {
  if (problem.unknowns() != 1 || problem.shape != Problem::Shape::square) return std::nullopt;
  found = isolate_real_roots(integer_coefficients(problem.forms[0].equations[0]), budget);
  if (found.only_within) return std::nullopt;
  return AllIsolated();
}

std::optional<Contradiction> Contradiction::check(const Problem& problem) {
  const auto is_never_zero = [](const Polynomial& p) { return p.degree() == 0 && !p.is_zero(); };
  if (std::ranges::none_of(problem.generators, is_never_zero)) return std::nullopt;
  return Contradiction();
}

std::optional<Contradiction> Contradiction::check(const std::vector<Polynomial>& equations,
                                                  std::size_t unknowns, const Constants& constants,
                                                  Budget& budget) {
  constexpr int precision = 1024;
  const auto is_never_zero = [&](const Polynomial& p) {
    return !any_variable(p, [&](std::uint32_t k) { return k < unknowns; }) &&
           !holds_zero(enclose(p, constants(precision), precision));
  };
  if (std::ranges::none_of(equations, is_never_zero) &&
      std::ranges::none_of(reduce(equations, budget).value_or(equations), is_never_zero))
    return std::nullopt;
  return Contradiction();
}

std::optional<NowhereDefined> NowhereDefined::check(const WrittenSystem& system,
                                                    const WantedRoots& wanted,
                                                    const RecastChoices& choices) {
  const std::optional<Recasting> recasting = recasting_of(system, wanted, choices);
  if (!recasting || recasting->undefined.empty()) return std::nullopt;
  return NowhereDefined(recasting->undefined);
}

bool SurplusSettled::is_settled(const ProvedRoot& root, const Region& region,
                                const ExactRoots& exact) {
  const Problem& problem = exact.problem();
  const Box<Float> x = unscaled(root.inner(), problem.shifts);
  int precision = Float::least_precision;
  for (const Interval<Float>& side : x)
    precision = std::max(precision, 2 * side.lower().precision());
  const auto is_missed = [&](const Polynomial& p) { return !holds_zero(enclose(p, x, precision)); };
  return region.place_of(x) == Decision::outside || exact.has_rational_point_in(root.inner()) ||
         std::ranges::any_of(problem.surplus, is_missed);
}

std::optional<SurplusSettled> SurplusSettled::check(const CompletenessProof& of_part,
                                                    const Region& region, const ExactRoots& exact) {
  const auto settled = [&](const ProvedRoot& root) { return is_settled(root, region, exact); };
  if (!std::ranges::all_of(exact.regular().reals(), settled)) return std::nullopt;
  if (const auto* const met = std::get_if<BoundMet>(&of_part)) {
    demand_same_system(met->bound().system().roots_of, exact.regular());
    if (exact.regular().count() != met->distinct_roots()) return std::nullopt;
    return SurplusSettled(*met);
  }
  const auto& cleared = std::get<RegionCleared>(of_part);
  demand_same_system(&cleared.system(), exact.regular());
  if (exact.regular().reals().size() < cleared.real_roots() ||
      !cleared.covers(region.closure(exact.problem().shifts)))
    return std::nullopt;
  return SurplusSettled(cleared);
}

}  // namespace isoroot
