#include "proof/exact/exact_roots.hpp"

#include <algorithm>
#include <utility>

#include "proof/exact/local_ring.hpp"
#include "proof/exact/substitution.hpp"

namespace isoroot {
namespace {

bool holds(const Box<Float>& box, const std::vector<std::int64_t>& shifts,
           const std::vector<Rational>& x) {
  return std::ranges::equal(unscaled(box, shifts), x, [](const auto& side, const Rational& c) {
    return side.lower().to_rational() <= c && c <= side.upper().to_rational();
  });
}

PointSet single_point(const std::vector<Rational>& x) {
  Integer below = 1;
  for (const Rational& c : x) below *= bottom(c * below);
  PointSet points{{0, 1}, {below}, {}};
  for (const Rational& c : x) points.numerators.emplace_back(c.is_zero() ? 0 : 1, top(c * below));
  return points;
}

}  // namespace

Float room_between(const Box<Float>& inner, const Box<Float>& outer) {
  std::vector<Float> gaps;
  for (std::size_t j = 0; j < inner.size(); ++j) {
    gaps.push_back(subtract(inner[j].lower(), outer[j].lower(), Round::down));
    gaps.push_back(subtract(outer[j].upper(), inner[j].upper(), Round::down));
  }
  return std::ranges::min(gaps);
}

bool ExactRoot::fit(Budget& budget) {
  while (point.width() > ldexp(reach, -8)) {
    if (!point.narrow(budget)) return false;
  }
  return true;
}

bool ExactRoots::add(const PointSets& guess, BoxSearch search, Budget& budget) {
  Known known;
  const auto prove = [&](const PointSet& points) {
    return points.order == 1 ? prove_simple(points, search, known, budget)
                             : prove_isolated(points, known, budget);
  };
  if (!algebraic::are_distinct(guess, budget) || !std::ranges::all_of(guess.sets, prove))
    return false;
  known_ = std::move(known);
  return found_ = true;
}

bool ExactRoots::add_point(const std::vector<Rational>& x, std::uint32_t most_order,
                           Budget& budget) {
  const auto holds_x = [&](const ExactRoot& root) {
    return holds(root.point.box(), problem_.shifts, x);
  };
  if (found_) return std::ranges::any_of(known_.reals, holds_x);
  if (std::ranges::find(known_.rational, x) != known_.rational.end()) return true;
  PointSet points = single_point(x);
  for (; !prove_isolated(points, known_, budget); points.order += 1 + points.order / 4) {
    if (points.order >= most_order || budget.exhausted()) return false;
  }
  known_.rational.push_back(x);
  return true;
}

bool ExactRoots::has_rational_point_in(const Box<Float>& box) const {
  return std::ranges::any_of(known_.rational,
                             [&](const auto& x) { return holds(box, problem_.shifts, x); });
}

// A set of one point adds nothing unless it succeeds.
bool ExactRoots::prove_isolated(const PointSet& points, Known& known, Budget& budget) const {
  const auto rings = algebraic::local_rings(problem_.ideal(), points, problem_.shifts, budget);
  if (!rings) return false;
  for (const algebraic::LocalRing& ring : *rings) {
    // A simple root of a square system may be among the regular ones.
    if (!ring.radius || (ring.length == 1 && problem_.surplus.empty())) return false;
    auto reals = RealPoint::all_of(ring.points, problem_.shifts, budget);
    if (!reals) return false;
    for (RealPoint& point : *reals) {
      ExactRoot root{std::move(point), power_of_two(*ring.radius), static_cast<int>(ring.length)};
      if (!root.fit(budget)) return false;
      known.reals.push_back(std::move(root));
    }
    const std::uint64_t size = ring.points.size();
    if (size > reals->size()) known.nonreal.push_back({ring.points, size - reals->size()});
    if (ring.length == 1) continue;
    known.multiple += size;
    known.multiplicity += size * ring.length;
  }
  return true;
}

// The first form lies in the ideal. So a root of the ideal that is a regular root of that form is
// simple, and the form's box holds no other.
bool ExactRoots::prove_simple(const PointSet& points, BoxSearch search, Known& known,
                              Budget& budget) {
  if (!algebraic::are_roots(problem_.ideal(), points, budget)) return false;
  auto reals = RealPoint::all_of(points, problem_.shifts, budget);
  if (!reals) return false;
  std::vector<ProvedRoot> boxes;
  for (RealPoint& point : *reals) {
    std::optional<ProvedRoot> regular = search(*problem_.proof, point, budget);
    const Float reach = regular ? room_between(point.box(), regular->outer()) : Float();
    if (reach <= 0.0) return false;
    if (problem_.surplus.empty()) {
      boxes.push_back(std::move(*regular));
      continue;
    }
    if (!known.reals.emplace_back(ExactRoot{std::move(point), reach, 1, false}).fit(budget))
      return false;
  }
  regular_.add(std::move(boxes));
  known.simple = {points, points.size() - reals->size()};
  return true;
}

std::vector<const ExactRoots::Nonreal*> ExactRoots::nonreal() const {
  std::vector<const Nonreal*> sets;
  for (const Nonreal& set : known_.nonreal) sets.push_back(&set);
  if (replaces_pairs()) sets.push_back(&known_.simple);
  return sets;
}

std::uint64_t ExactRoots::nonreal_count() const {
  std::uint64_t sum = replaces_pairs() ? 0 : 2 * regular_.pairs().size();
  for (const Nonreal* set : nonreal()) sum += set->count;
  return sum;
}

ExactRoots::Count ExactRoots::count() const {
  const std::uint64_t simple_reals = std::ranges::count(known_.reals, 1, &ExactRoot::multiplicity);
  return {
      known_.multiple, known_.multiplicity,
      simple_reals + (replaces_pairs() ? known_.simple.count - 2 * regular_.pairs().size() : 0)};
}

}  // namespace isoroot
