#include "proof/asymptotic/point.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "proof/asymptotic/approach.hpp"

namespace isoroot {
namespace {

using GuessedPoint = std::vector<std::optional<ExactCoordinate>>;

// Rounding errors hide a root of multiplicity m within about 2^(-53/m) of it, so a search may be
// stuck that far from the point. The simplest guesses come first.
constexpr std::array<double, 5> guess_margins{0x1p-5, 0x1p-10, 0x1p-18, 0x1p-30, 0x1p-46};
// A radius is at least this part of the centre, so that doubles lie on both sides of that.
constexpr double least_relative_radius = 0x1p-50;

GuessedPoint guessed_point(const std::vector<Ends>& box, double margin) {
  GuessedPoint point(box.size());
  for (std::size_t k = 0; k < box.size(); ++k) {
    const auto [lower, upper] = box[k];
    if (!(upper - lower <= 1 / asymptotic::least_start)) continue;
    const Float radius = std::max(margin, std::abs(lower) * least_relative_radius);
    point[k] = ExactCoordinate::simplest_in(asymptotic::range_between(lower, upper) +
                                            around(Float(), radius));
  }
  return point;
}

// The greatest s for which the neighbourhood of radius 1/s reaches the box.
double greatest_useful_start(const GuessedPoint& point, const std::vector<Ends>& box) {
  double radius = 1 / asymptotic::greatest_start;
  for (std::size_t k = 0; k < box.size(); ++k) {
    if (!point[k]) continue;
    const double a = point[k]->enclosure(asymptotic::coefficient_bits).lower().to_double();
    radius = std::max({radius, 2 * (box[k].lower - a), 2 * (a - box[k].upper),
                       std::abs(a) * least_relative_radius});
  }
  return std::ldexp(1.0, std::ilogb(1 / radius));
}

// Within 1/s of the point, for a power of two s.
std::vector<Ends> sides_around(const GuessedPoint& point, std::vector<Ends> box, double s) {
  for (std::size_t k = 0; k < box.size(); ++k) {
    if (!point[k]) continue;
    const Interval<Float> a = point[k]->enclosure(asymptotic::coefficient_bits);
    box[k] = {subtract(a.upper(), 1 / s, Round::up).to_double(Round::up),
              add(a.lower(), 1 / s, Round::down).to_double(Round::down)};
  }
  return box;
}

enum class AtPoint : std::uint8_t { undecided, no_root, smooth_root, other_root };

// Of the points that have the exact coordinates of the approach.
AtPoint decided_at_rest(const expr::Model& model, asymptotic::Checks& checks,
                        const asymptotic::Approach& approach) {
  AtPoint result = AtPoint::undecided;
  checks.at_rest(approach, [&](asymptotic::ExpandedModel& expanded) {
    bool is_root =
        std::ranges::all_of(approach.exact, [](const auto& a) { return a.has_value(); }) &&
        expanded.place() == Decision::inside;
    bool is_smooth = true;
    for (std::size_t k = 0; k < model.equations(); ++k) {
      is_root = is_root && expanded.output(k).empty();
      is_smooth = is_smooth && expanded.domain_of_output(k) == expr::Domain::smooth;
    }
    if (is_root) {
      result = is_smooth ? AtPoint::smooth_root : AtPoint::other_root;
    } else if (expanded.has_no_root_by_elimination(asymptotic::open_sides(approach, false), 0)) {
      result = AtPoint::no_root;
    }
  });
  return result;
}

// Shows for one unknown after another that it has its guessed value at each root in the box.
AtPoint decided_around(const expr::Model& model, asymptotic::Checks& checks,
                       const GuessedPoint& point, asymptotic::Approach approach, int order) {
  const auto is_pinned = [&](std::size_t k) {
    approach.moving = k;
    approach.exact[k] = point[k]->value();
    for (const int direction : {1, -1}) {
      approach.direction = direction;
      if (checks.has_no_root(approach, order)) continue;
      approach.exact[k].reset();
      return false;
    }
    return true;
  };
  for (;;) {
    std::size_t k = 0;
    while (k < point.size() && (!point[k] || approach.exact[k] || !is_pinned(k))) ++k;
    if (k == point.size()) return AtPoint::undecided;
    const AtPoint result = decided_at_rest(model, checks, approach);
    if (result != AtPoint::undecided) return result;
  }
}

// Only the first terms matter, so the approach starts as near as it can.
int multiplicity_of(asymptotic::Checks& checks, const GuessedPoint& point,
                    asymptotic::Approach approach) {
  approach.start = asymptotic::greatest_start;
  for (const int order : asymptotic::expansion_orders) {
    for (std::size_t k = 0; k < point.size(); ++k) {
      approach.moving = k;
      approach.exact.assign(point.size(), std::nullopt);
      approach.exact[k] = point[k]->value();
      if (const std::optional<int> m = checks.vanishing_order(approach, order)) return *m;
    }
  }
  return 0;
}

}  // namespace

NearPoint NearPoint::settle(const expr::Model& model, const std::vector<Ends>& box,
                            Budget& budget) {
  asymptotic::Checks checks(model, budget);
  std::vector<GuessedPoint> tried{GuessedPoint(box.size())};
  for (const double margin : guess_margins) {
    const GuessedPoint point = guessed_point(box, margin);
    if (std::ranges::find(tried, point) != tried.end()) continue;
    tried.push_back(point);
    const double most = greatest_useful_start(point, box);
    if (most < asymptotic::least_start) continue;
    AtPoint found = AtPoint::undecided;  // By the last try that held, whose start is the least.
    const std::optional<double> start =
        checks.first_start(asymptotic::least_start, most, [&](double s, int order) {
          asymptotic::Approach approach(sides_around(point, box, s));
          approach.start = s;
          const AtPoint result = decided_around(model, checks, point, std::move(approach), order);
          if (result != AtPoint::undecided) found = result;
          return result != AtPoint::undecided;
        });
    if (!start) continue;
    Neighbourhood settled;
    settled.sides_ = sides_around(point, box, *start);
    if (found != AtPoint::no_root) {
      settled.root_.emplace();
      for (const std::optional<ExactCoordinate>& a : point) settled.root_->push_back(a.value());
      settled.multiplicity_ =
          found == AtPoint::smooth_root
              ? multiplicity_of(checks, point, asymptotic::Approach(settled.sides_))
              : 1;
    }
    return {std::move(settled)};
  }
  return {};
}

}  // namespace isoroot
