#include "write/diagram.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/words.hpp"
#include "expr/model.hpp"
#include "number/decimal.hpp"
#include "poly/system_access.hpp"

namespace isoroot::write {
namespace {

// Branches that run away must not flatten the others. So the frame spans the values over all but
// this share of their length at each end, if the rest would take that many times as much room.
constexpr double share_of_far_points = 0.05, far_points_spread = 3;
constexpr double diagram_margin = 0.05;
constexpr double least_undecided_width = 0.004;  // About two pixels.

// One coordinate of the points of a branch, in which the parameter is number 0.
struct DiagramAxis {
  std::size_t column;
  bool is_logarithmic;

  // Not finite for a value that has no place on it.
  [[nodiscard]] double place(double value) const {
    return is_logarithmic ? logarithm_for_plot(value) : value;
  }
  [[nodiscard]] double place(const std::vector<double>& point) const {
    return place(point[column]);
  }
};

std::vector<double> point_of(const Event& event, const std::vector<Side>& box) {
  std::vector<double> point{event.range.value()};
  for (const Side& side : box) {
    const bool holds_0 =
        Side{side.lower, side.lower}.value() <= 0 && Side{side.upper, side.upper}.value() >= 0;
    point.push_back(holds_0 ? 0 : side.value());
  }
  return point;
}

std::size_t first_varying_column(const RangeResult& result) {
  constexpr double rounding = 1e-12;
  for (std::size_t column = 1; column <= result.variables.size(); ++column) {
    for (const Branch& branch : result.branches) {
      const double first = result.branches[0].points[0][column];
      if (std::ranges::any_of(branch.points, [&](const std::vector<double>& point) {
            return std::abs(point[column] - first) > rounding * std::abs(first);
          })) {
        return column;
      }
    }
  }
  return 1;
}

Window window_of_parameter(const RangeResult& result, bool is_logarithmic) {
  const Rational lower = Decimal::parse(result.range.lower).to_rational();
  const Rational upper = Decimal::parse(result.range.upper).to_rational();
  if (!is_logarithmic) return window_between(lower, upper);
  return logarithmic_window(result.parameter, lower, upper);
}

// `along` is the parameter's axis, by which the points are weighed.
Window window_of_unknown(const RangeResult& result, const DiagramAxis& axis,
                         const DiagramAxis& along) {
  std::vector<std::pair<double, double>> places;  // Each with its weight.
  double total = 0;
  for (const Branch& branch : result.branches) {
    for (std::size_t k = 0; k < branch.points.size(); ++k) {
      const double place = axis.place(branch.points[k]);
      if (!std::isfinite(place)) continue;
      const double weight =
          std::abs(along.place(branch.points[std::min(k + 1, branch.points.size() - 1)]) -
                   along.place(branch.points[std::max<std::size_t>(k, 1) - 1]));
      places.emplace_back(place, weight);
      total += weight;
    }
  }
  std::ranges::sort(places);
  double least = std::numeric_limits<double>::infinity(), greatest = -least;
  if (!places.empty()) {
    least = places.front().first;
    greatest = places.back().first;
  }
  const bool may_run_away =
      axis.is_logarithmic || !result.unresolved.empty() ||
      std::ranges::count(result.events, Event::Kind::infinity, &Event::kind) > 0;
  double low = least, high = greatest, passed = 0;
  for (const auto& [place, weight] : places) {
    if (passed <= share_of_far_points * total) low = place;
    if (passed <= (1 - share_of_far_points) * total) high = place;
    passed += weight;
  }
  if (may_run_away && high > low && greatest - least > far_points_spread * (high - low)) {
    least = std::max(least, low - (high - low) / 2);
    greatest = std::min(greatest, high + (high - low) / 2);
  }
  for (const Event& event : result.events) {
    for (const std::vector<Side>& box : event.boxes) {
      const double place = axis.place(point_of(event, box));
      if (!std::isfinite(place)) continue;
      least = std::min(least, place);
      greatest = std::max(greatest, place);
    }
  }
  if (least > greatest) return {0.0, 1.0, axis.is_logarithmic};
  const double centre = least / 2 + greatest / 2, half = greatest / 2 - least / 2;
  const bool is_flat = half <= 1e-13 * std::abs(centre);
  return {centre,
          !is_flat      ? half * (1 + 2 * diagram_margin)
          : centre == 0 ? 1
                        : std::abs(centre),
          axis.is_logarithmic};
}

void add_lines(const Branch& branch, const DiagramAxis& across, const DiagramAxis& upward,
               Diagram& diagram) {
  bool goes_on = false;
  for (const std::vector<double>& point : branch.points) {
    const double x = across.place(point), y = upward.place(point);
    const bool has_place = std::isfinite(x) && std::isfinite(y);
    if (has_place && !goes_on) diagram.lines.push_back({{}, branch.stable});
    goes_on = has_place;
    const Spot spot{diagram.frame.x.share(x), diagram.frame.y.share(y)};
    if (has_place) diagram.lines.back().spots.push_back(spot);
    if (!has_place || !is_in_frame(spot.x) || !is_in_frame(spot.y)) diagram.is_clipped = true;
  }
}

void add_event_marks(const Event& event, const DiagramAxis& across, const DiagramAxis& upward,
                     Diagram& diagram) {
  const Scene& frame = diagram.frame;
  if (across.column == 0 && (event.boxes.empty() || event.kind == Event::Kind::infinity))
    diagram.marks.push_back({event.kind, frame.x.share(across.place(event.range.value())), {}});
  if (event.kind == Event::Kind::infinity) return;
  for (const std::vector<Side>& box : event.boxes) {
    const std::vector<double> point = point_of(event, box);
    const double x = across.place(point), y = upward.place(point);
    if (std::isfinite(x) && std::isfinite(y))
      diagram.marks.push_back({event.kind, frame.x.share(x), frame.y.share(y)});
  }
}

}  // namespace

Diagram diagram_of(const System& system, const RangeResult& result, const DiagramAxes& axes) {
  std::vector<std::string> names = result.variables;
  names.insert(names.begin(), result.parameter);
  std::vector<std::string> chosen = axes.names;
  std::erase_if(
      chosen, [&](const std::string& name) { return axes.names.size() == 1 && name == names[0]; });
  // An unknown that is to have a logarithmic axis is to have an axis.
  for (const std::string& name : axes.logarithmic) {
    if (chosen.empty() && name != names[0]) chosen = {name};
  }
  if (chosen.empty() && names.size() > 1) chosen = {names[first_varying_column(result)]};
  if (chosen.size() == 1) chosen.insert(chosen.begin(), names[0]);
  const auto is_known = [&](const std::string& name) {
    return std::ranges::count(names, name) > 0;
  };
  if (chosen.size() != 2 || chosen[0] == chosen[1] || !std::ranges::all_of(chosen, is_known))
    throw InputError("a diagram needs two different axes", "draw two of " + joined(names));
  check_logarithmic_axes(axes.logarithmic, chosen);
  const auto axis_named = [&](const std::string& name) {
    return DiagramAxis{static_cast<std::size_t>(std::ranges::find(names, name) - names.begin()),
                       std::ranges::count(axes.logarithmic, name) > 0};
  };
  const auto window_of = [&](const DiagramAxis& axis) {
    return axis.column == 0 ? window_of_parameter(result, axis.is_logarithmic)
                            : window_of_unknown(result, axis, axis_named(names[0]));
  };
  const DiagramAxis across = axis_named(chosen[0]), upward = axis_named(chosen[1]);
  Diagram diagram{{chosen[0], chosen[1], window_of(across), window_of(upward)}};
  const std::shared_ptr<const expr::Model>& model = SystemAccess::exact(system).model;
  diagram.has_rates = model && model->rates.size() >= result.variables.size();
  diagram.is_incomplete = result.completeness != Completeness::proved;
  for (const Branch& branch : result.branches) add_lines(branch, across, upward, diagram);
  for (const Event& event : result.events) add_event_marks(event, across, upward, diagram);
  for (const UnresolvedRange& open : result.unresolved) {
    if (across.column != 0) break;
    const auto share = [&](const std::string& end) {
      return diagram.frame.x.share(across.place(Side{end, end}.value()));
    };
    const double from = std::min(share(open.range.lower), 1 - least_undecided_width);
    diagram.undecided.push_back(
        {{from, 0}, {std::max(share(open.range.upper), from + least_undecided_width), 1}, {}});
  }
  return diagram;
}

}  // namespace isoroot::write
