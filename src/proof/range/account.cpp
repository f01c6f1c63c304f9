#include "proof/range/account.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "proof/range/cases.hpp"
#include "proof/range/walls.hpp"

namespace isoroot::parametric {
namespace {

// A hole has its root in its interior, also where the root's side is a single point.
Span hole_around(const Span& side, const Span& span) {
  const Rational margin =
      side.width() > 0
          ? side.width()
          : span.width() /
                (Integer(1) << (Float::least_precision + bit_length(bottom(span.width()))));
  return {side.lower - margin, side.upper + margin};
}

}  // namespace

std::optional<Instance> Instance::solve(const Curve& curve, const Rational& a, const Solver& solver,
                                        Result& answer) {
  answer = solver(curve.instance(a));
  const std::vector<RealRoot>& roots = answer.real_roots;
  if (!lists_all(answer) || std::ranges::any_of(roots, &RealRoot::on_border)) return std::nullopt;
  Instance instance;
  instance.value_ = a;
  instance.roots_ = roots;
  const auto with = [&](std::optional<bool> stable) {
    return std::ranges::count(roots, stable, &RealRoot::stable);
  };
  if (curve.has_rates() && with(std::nullopt) == 0) instance.stable_ = with(true);
  return instance;
}

Spans Account::cleared_of_all(bool with_hopf) const {
  Spans spans{curve_.graph().range()};
  for (std::size_t k = 0; k < cleared_.size(); ++k) {
    if (with_hopf || curve_.critical_systems()[k].cause != Cause::hopf)
      spans = common(spans, cleared_[k]);
  }
  return spans;
}

CriticalPoint Account::point_of(const CriticalSystem& system, const RealRoot& root) const {
  const std::uint32_t n = curve_.unknowns();
  CriticalPoint point{system.cause,
                      {root.box.begin(), root.box.begin() + n + 1},
                      span_of(root.box[n]),
                      root.multiplicity == 1};
  for (std::uint32_t k = 1; k <= system.corners; ++k)
    point.may_be_corner = point.may_be_corner || span_of(root.box[n + k]).meets({-1, 1});
  const Box<Float> box = enclosure_of(point.box);
  const auto holds = [&](const Condition& condition) {
    if (condition.relation == Relation::at_least || condition.is_seam ||
        condition.value == system.subject)
      return true;
    const std::optional<Interval<Float>> values = curve_.graph().values_of(condition.value, box);
    return values && !holds_zero(*values);
  };
  point.is_in_region = system.cause != Cause::fringe && !root.on_border &&
                       std::ranges::all_of(curve_.roots().conditions, holds);
  return point;
}

Result Account::examine(std::size_t k, const Span& span, const Solver& solver) {
  const CriticalSystem& system = curve_.critical_systems()[k];
  Result result = solver(curve_.graph().model_of(system.locus, span));
  if (!lists_all(result)) return result;
  Spans rest{span};
  for (const RealRoot& root : result.real_roots) {
    points_.push_back(point_of(system, root));
    rest = without_interior(rest, hole_around(points_.back().at, span));
  }
  for (Span& part : rest) cleared_[k] = united(std::move(cleared_[k]), std::move(part));
  return result;
}

void Account::examine_face(std::size_t k, const Span& span,
                           const std::map<std::uint32_t, Rational>& values, const Solver& solver) {
  const CriticalSystem& system = curve_.critical_systems()[k];
  FamilyGraph& graph = curve_.graph();
  const Result result = solver(graph.model_of(part_on_face(graph, system.locus, values), span));
  for (const RealRoot& root : result.real_roots) points_.push_back(point_of(system, root));
}

void Account::examine_directions(const Span& span, const Solver& solver) {
  const std::optional<Locus> directions = directions_of_escape(curve_);
  if (!directions) return;
  const Result result = solver(curve_.graph().model_of(*directions, span));
  if (!lists_all(result) || !result.real_roots.empty()) return;
  for (std::size_t k = 0; k < curve_.unknowns(); ++k)
    cleared_[k] = united(std::move(cleared_[k]), span);
}

std::optional<Expr> Account::height(const Span& span) const {
  FamilyGraph& graph = curve_.graph();
  std::vector<Expr> seams;
  for (const Condition& condition : curve_.roots().conditions) {
    if (condition.is_seam) seams.push_back(condition.value);
  }
  // An angle with seams is bounded, and h must be a function on its circle.
  const std::vector<Expr> angles = graph.nodes_of(seams);
  std::vector<Expr> sizes;
  for (std::size_t k = 0; k < cleared_.size(); ++k) {
    const CriticalSystem& system = curve_.critical_systems()[k];
    if (system.cause != Cause::fringe || is_cleared(k, span)) continue;
    if (!system.subject) return std::nullopt;
    if (k >= curve_.unknowns() || std::ranges::count(angles, *system.subject) == 0)
      sizes.push_back(*system.subject);
  }
  return height_for(graph, sizes);
}

std::optional<Result> Account::examine_wall(const Span& span, const Solver& solver) {
  const std::optional<Expr> h = height(span);
  const std::optional<Rational> safe = h ? safe_height(curve_, *h, span, solver) : std::nullopt;
  if (!safe) return std::nullopt;
  Result result = solver(wall(curve_, *h, *safe, span));
  if (std::ranges::count(result.real_roots, false, &RealRoot::on_border) > 0)
    escapes_.push_back(span);
  if (!lists_all(result) || !result.real_roots.empty()) return result;
  for (std::size_t k = 0; k < cleared_.size(); ++k) {
    if (curve_.critical_systems()[k].cause == Cause::fringe)
      cleared_[k] = united(std::move(cleared_[k]), span);
  }
  return result;
}

std::optional<ProvedPiece> Account::piece(const Span& span, const Instance& instance) const {
  const Span both = hull(span, {instance.value(), instance.value()});
  const auto is_cleared_of = [&](bool hopf) {
    for (std::size_t k = 0; k < cleared_.size(); ++k) {
      if ((curve_.critical_systems()[k].cause == Cause::hopf) == hopf && !is_cleared(k, both))
        return false;
    }
    return true;
  };
  if (!is_cleared_of(false)) return std::nullopt;
  const bool keeps_stability = instance.roots().empty() || is_cleared_of(true);
  return ProvedPiece(span, instance, keeps_stability ? instance.stable() : std::nullopt);
}

std::optional<ProvedEvent> Account::event(const Span& span, const std::vector<ProvedPiece>& pieces,
                                          const std::vector<Instance>& instances) const {
  std::set<std::uint64_t> counts, stable_counts;
  const auto note = [&](const Instance& instance, std::optional<std::uint64_t> stable) {
    counts.insert(instance.roots().size());
    if (stable) stable_counts.insert(*stable);
  };
  for (const ProvedPiece& piece : pieces) {
    if (piece.span().meets(span)) note(piece.instance(), piece.stable());
  }
  for (const Instance& instance : instances) {
    if (span.holds(instance.value())) note(instance, instance.stable());
  }
  // A point that is in the region is in the range, wherever its side ends.
  const Span& range = curve_.graph().range();
  const auto is_within = [&](const CriticalPoint& point) {
    return point.is_in_region && span.holds({std::max(point.at.lower, range.lower),
                                             std::min(point.at.upper, range.upper)});
  };
  if (counts.size() > 1 || stable_counts.size() > 1 || std::ranges::any_of(points_, is_within) ||
      std::ranges::any_of(escapes_, [&](const Span& escape) { return span.holds(escape); }))
    return ProvedEvent(span);
  return std::nullopt;
}

Completeness Account::completeness(const std::vector<ProvedPiece>& pieces,
                                   const std::vector<ProvedEvent>& events) const {
  Spans settled;
  for (const ProvedPiece& piece : pieces) {
    if (piece.stable() || !curve_.has_rates()) settled = united(std::move(settled), piece.span());
  }
  for (const ProvedEvent& event : events) settled = united(std::move(settled), event.span());
  return covers(settled, curve_.graph().range()) ? Completeness::proved : Completeness::incomplete;
}

}  // namespace isoroot::parametric
