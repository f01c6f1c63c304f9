#include "range/events.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "number/decimal.hpp"
#include "number/elementary.hpp"
#include "proof/graph/graph_system.hpp"
#include "solve/results.hpp"

namespace isoroot::parametric {
namespace {

using Kind = Event::Kind;

// Whether the equations' n by n + 1 Jacobian has full rank on the box, so that the curve is smooth.
bool is_smooth_point(const Curve& curve, const Box<Float>& box) {
  const expr::Model model = curve.graph().model_of(curve.roots());
  Box<Float> slopes = GraphSystem(model).enclose_slopes(box);
  const std::size_t columns = box.size();
  for (std::size_t first = 0; first < slopes.size(); first += columns) {
    const std::span row = std::span(slopes).subspan(first, columns);
    const auto least_size = [](const Interval<Float>& x) { return elementary::abs(x).lower(); };
    const std::size_t pivot = std::ranges::max_element(row, {}, least_size) - row.begin();
    const auto inverse = elementary::reciprocal(row[pivot], box[0].lower().precision());
    if (!inverse) return false;
    for (std::size_t other = first + columns; other < slopes.size(); other += columns) {
      const Interval<Float> factor = slopes[other + pivot] * *inverse;
      for (std::size_t j = 0; j < columns; ++j) slopes[other + j] -= factor * row[j];
      slopes[other + pivot] = Interval<Float>(Float());
    }
  }
  return true;
}

Kind kind_of_singular(const Gap& gap, const Curve& curve, const CriticalPoint& point) {
  const bool changes = gap.before != gap.after;
  if (point.may_be_corner) return changes ? Kind::fold : Kind::border;
  if (!is_smooth_point(curve, enclosure_of(point.box)))
    return gap.before == 0U && gap.after == 0U ? Kind::other : Kind::crossing;
  return point.is_simple || changes ? Kind::fold : Kind::other;
}

// A point that was only located.
std::optional<CriticalPoint> guess_from(const Failure& failure, const Curve& curve) {
  constexpr int trusted_digits = 5;
  const Unresolved* place = place_of(failure, curve);
  if (place == nullptr) return std::nullopt;
  CriticalPoint point{failure.cause, {}, failure.span};
  for (std::uint32_t j = 0; j < place->near.size(); ++j) {
    const Rational x = real_part(place->near[j]);
    const Rational radius = std::max(abs(x), Rational(1)) / power_of_ten(trusted_digits);
    if (j <= curve.unknowns()) {
      point.box.push_back(side_of({x - radius, x + radius}));
    } else if (abs(x) <= 1 + radius) {
      point.may_be_corner = true;
    }
  }
  return point;
}

// Unless it is for a pole or an open edge, while the unknowns stay moderate.
bool is_escape_to_infinity(const Failure& failure, const Account& account) {
  const std::vector<CriticalSystem>& systems = account.curve().critical_systems();
  const std::uint32_t n = account.curve().unknowns();
  bool of_unknown = false, of_call = false;
  for (std::size_t k = 0; k < systems.size(); ++k) {
    if (systems[k].cause == Cause::fringe && !account.is_cleared(k, failure.span))
      (k < n ? of_unknown : of_call) = true;
  }
  constexpr double far = 1e4;
  const auto is_far = [&](const RealRoot& root) {
    return std::any_of(root.box.begin(), root.box.begin() + n,
                       [](const Side& side) { return std::abs(side.value()) > far; });
  };
  const std::vector<RealRoot>& roots = failure.answer.real_roots;
  return of_unknown && (!of_call || roots.empty() || std::ranges::any_of(roots, is_far));
}

Kind kind_of(const Gap& gap, const Curve& curve, const CriticalPoint& point) {
  if (point.cause == Cause::singular) return kind_of_singular(gap, curve, point);
  return point.cause == Cause::hopf && !point.may_be_corner ? Kind::hopf : Kind::border;
}

Kind kind_of(const Gap& gap, const Account& account, const Failure& failure) {
  if (gap.has_continuum) return Kind::other;
  if (failure.cause == Cause::fringe)
    return is_escape_to_infinity(failure, account) ? Kind::infinity : Kind::border;
  if (failure.cause != Cause::singular)
    return failure.cause == Cause::hopf ? Kind::hopf : Kind::border;
  const std::optional<CriticalPoint> guess = guess_from(failure, account.curve());
  return guess ? kind_of_singular(gap, account.curve(), *guess) : Kind::other;
}

void add_place(const CriticalPoint& point, const Options& options, Event& event) {
  std::vector<Side> box;
  for (std::size_t j = 0; j + 1 < point.box.size(); ++j) {
    const Span side = span_of(point.box[j]);
    const Rational size = std::max({abs(side.lower), abs(side.upper), Rational(1)});
    box.push_back(side_of(Grid(options, {0, size}).rounded_outward(side)));
  }
  const auto is_same = [&](const std::vector<Side>& other) {
    return std::ranges::equal(box, other, &Span::meets, span_of, span_of);
  };
  if (std::ranges::none_of(event.boxes, is_same)) event.boxes.push_back(std::move(box));
}

}  // namespace

Event named_event(const Gap& gap, const Account& account, const Options& options) {
  Event event{side_of(gap.span)};
  // The causes are in the order of their weight. A point that may be outside the region has none.
  std::vector<const CriticalPoint*> points = gap.points;
  std::ranges::stable_sort(points, {}, [](const CriticalPoint* point) {
    return std::pair(!point->is_in_region, point->cause);
  });
  if (!gap.failures.empty() &&
      (points.empty() || !points[0]->is_in_region || gap.failures[0]->cause < points[0]->cause)) {
    event.kind = kind_of(gap, account, *gap.failures[0]);
  } else if (!points.empty()) {
    event.kind = kind_of(gap, account.curve(), *points[0]);
  }
  for (const CriticalPoint* point : points) {
    if (kind_of(gap, account.curve(), *point) == event.kind &&
        point->is_in_region == points[0]->is_in_region)
      add_place(*point, options, event);
  }
  return event;
}

UnresolvedRange unresolved_in(const Gap& gap, const Grid& grid) {
  UnresolvedRange open{side_of(gap.span), Unresolved::Kind::singular};
  if (gap.failures.empty() || grid.is_narrow(gap.span)) {
    open.reason = "a root may be singular, on a border or far away here, but no change was proved";
    return open;
  }
  const Failure& failure = **std::ranges::max_element(
      gap.failures, {}, [](const Failure* part) { return part->span.width(); });
  if (failure.is_crowded) {
    return {open.range, Unresolved::Kind::not_searched,
            "events seem to go on for ever as the roots escape"};
  }
  const bool is_curve = has_unresolved(failure.answer, Unresolved::Kind::not_isolated);
  open.kind = is_curve ? Unresolved::Kind::not_isolated : Unresolved::Kind::path_failure;
  switch (failure.cause) {
    case Cause::fringe:
      open.kind = Unresolved::Kind::not_searched;
      open.reason = "roots could not be kept from infinity, a pole or a jump";
      break;
    case Cause::singular:
      open.reason = is_curve ? "a whole branch seems to be singular"
                             : "the singular roots could not all be found";
      break;
    case Cause::border:
      open.reason = is_curve ? "a whole branch seems to lie on a border or the edge of a domain"
                             : "the roots on a border could not all be found";
      break;
    case Cause::hopf:
      open.reason = "the Hopf points could not all be found, so stability is not decided";
      break;
  }
  return open;
}

}  // namespace isoroot::parametric
