// A sweep as a scene: a bifurcation diagram, or a map of the number of real roots.
#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "base/words.hpp"
#include "family/values.hpp"
#include "poly/system_access.hpp"
#include "read/read.hpp"
#include "write/free_unknowns.hpp"
#include "write/sweep.hpp"

namespace isoroot {
namespace {

// Marks closer than a pixel of the frame look like one.
constexpr int pixels_across = 560;
// A table's rows may lie anywhere, and each must be large enough to be seen.
constexpr int cells_for_table = 80;
constexpr std::size_t roots_before_thinning = 50'000;
// A few roots on their way to infinity must not flatten the others.
constexpr double share_of_far_roots = 0.05;
constexpr double far_roots_spread = 8;

Float float_for_plot(const Rational& x) {
  return Float::from(x, static_cast<int>(bit_length(top(x))) + Float::least_precision);
}

std::vector<std::string> names_of(const std::vector<SweptParameter>& parameters) {
  std::vector<std::string> names;
  names.reserve(parameters.size());
  for (const SweptParameter& parameter : parameters) names.push_back(parameter.name);
  return names;
}

// An unknown that follows the parameter, as by k = 2a, counts as fixed.
std::string first_free_unknown(const WrittenSystem& system, const SweptParameter& parameter) {
  // Off the ends and the middle, where a coefficient is most likely to vanish.
  const Rational typical = (3 * parameter.least + 4 * parameter.greatest) / 7;
  try {
    const WrittenSystem instance = with_values(system, {{parameter.name, number_text(typical)}});
    return write::with_fixed_put_in(instance, {}, 0).variables[0];
  } catch (const InputError&) {
    return system.variables[0];  // The numbers are too long.
  }
}

}  // namespace

double SweepPlot::Axis::share(const Values& values) const {
  const Float value = float_for_plot(read_number(values[parameter]));
  return window.share(window.is_logarithmic ? write::logarithm_for_plot(value.to_double()) : value);
}

int SweepPlot::Axis::cell(const Values& values) const {
  return std::clamp(static_cast<int>(share(values) * cells), 0, cells - 1);
}

// The ends of the range are the middles of the outer cells.
SweepPlot::Axis SweepPlot::axis_for(const std::vector<SweptParameter>& parameters,
                                    const std::string& name, bool is_logarithmic) {
  const auto place = std::ranges::find(parameters, name, &SweptParameter::name);
  const int cells =
      place->steps == 0
          ? cells_for_table
          : static_cast<int>(std::min<std::uint64_t>(place->steps, pixels_across / 2));
  const auto number = static_cast<std::size_t>(place - parameters.begin());
  if (is_logarithmic ||
      (place->is_logarithmic && 0 < place->least && place->least < place->greatest)) {
    write::Window window = write::logarithmic_window(name, place->least, place->greatest);
    window.half *= 1.0 * cells / std::max(cells - 1, 1);
    return {number, name, window, cells};
  }
  const Rational centre = (place->least + place->greatest) / 2;
  const Rational half = place->least == place->greatest
                            ? abs(centre) + 1
                            : (place->greatest - centre) * cells / std::max(cells - 1, 1);
  return {number, name, write::window_between(centre - half, centre + half), cells};
}

SweepPlot::SweepPlot(const std::vector<SweptParameter>& parameters, const System& system,
                     const Options& options, std::vector<std::string> axes,
                     const std::vector<std::string>& logarithmic)
    : most_roots_(roots_before_thinning) {
  const WrittenSystem& exact = SystemAccess::exact(system);
  const std::vector<std::string>& variables = exact.variables;
  const std::vector<std::string> names = names_of(parameters);
  const std::string cure = "name with --axes one of the parameters " + joined(names) +
                           ", and then another or one of the unknowns " + joined(variables);
  const auto is_logarithmic = [&](const std::string& name) {
    return std::ranges::count(logarithmic, name) > 0;
  };
  // An unknown that is to have a logarithmic axis is to have an axis.
  const auto wanted = std::ranges::find_if(variables, is_logarithmic);
  if (axes.empty())
    axes = names.size() == 1 && wanted != variables.end() ? std::vector{*wanted} : names;
  if (axes.size() == 1 && names.size() == 1 && !variables.empty())
    axes = {names[0], axes[0] == names[0] ? first_free_unknown(exact, parameters[0]) : axes[0]};
  if (axes.size() != 2 || axes[0] == axes[1])
    throw InputError("a plot needs two different axes", cure);
  if (std::ranges::count(names, axes[0]) == 0)
    throw InputError("the first axis, '" + axes[0] + "', is not a swept parameter", cure);
  write::check_logarithmic_axes(logarithmic, axes);
  across_ = axis_for(parameters, axes[0], is_logarithmic(axes[0]));
  if (std::ranges::count(names, axes[1]) > 0) {
    upward_ = axis_for(parameters, axes[1], is_logarithmic(axes[1]));
    return;
  }
  unknown_ = std::ranges::find(variables, axes[1]) - variables.begin();
  if (unknown_ == variables.size())
    throw InputError("the axis '" + axes[1] + "' is no unknown and no swept parameter", cure);
  upward_.name = axes[1];
  upward_.window.is_logarithmic = is_logarithmic(axes[1]);
  if (upward_.window.is_logarithmic) return;
  const WrittenSystem rest = write::with_fixed_put_in(exact, {axes[1]}, 0);
  limits_ = write::limits_of(
      rest, std::ranges::find(rest.variables, axes[1]) - rest.variables.begin(), options, 0);
}

void SweepPlot::add(const Values& values, const Digest& digest) {
  const bool complete = digest.completeness != Completeness::incomplete;
  if (!unknown_) {
    const auto [cell, is_new] = cells_.try_emplace({upward_.cell(values), across_.cell(values)});
    if (is_new || cell->second)
      cell->second = complete ? std::optional(digest.real_roots) : std::nullopt;
    return;
  }
  if (!complete) cells_[{0, across_.cell(values)}].reset();
  const double share = across_.share(values);
  has_rates_ = has_rates_ || !digest.stability.empty();
  for (std::size_t k = 0; k < digest.heights.size(); ++k) {
    constexpr double highest = 1e300;
    double height = std::clamp(digest.heights[k], -highest, highest);
    if (upward_.window.is_logarithmic) height = write::logarithm_for_plot(height);
    if (std::isfinite(height)) {
      roots_.push_back({share, height, k < digest.stability.size() && digest.stability[k] != 's'});
    } else {
      has_roots_without_logarithm_ = true;
    }
  }
  if (roots_.size() <= most_roots_) return;
  // The window may yet shrink, by leaving out far roots.
  roots_ = distinct_roots(height_window(), 2 * pixels_across);
  most_roots_ = std::max(most_roots_, 2 * roots_.size());
}

write::Window SweepPlot::natural_heights() const {
  std::vector<double> heights;
  for (const Root& root : roots_) heights.push_back(root.y);
  if (heights.empty()) return {0.0, 1.0};
  std::ranges::sort(heights);
  const auto far =
      static_cast<std::size_t>(share_of_far_roots * static_cast<double>(heights.size()));
  const double low = heights[far];
  const double high = heights[heights.size() - 1 - far];
  const bool has_far = high > low && heights.back() - heights[0] > far_roots_spread * (high - low);
  const double least = has_far ? std::max(heights[0], low - (high - low) / 2) : heights[0];
  const double greatest =
      has_far ? std::min(heights.back(), high + (high - low) / 2) : heights.back();
  const double centre = (least + greatest) / 2;
  // Boxes around one value differ in their last digits.
  const bool is_flat = greatest - least <= 1e-13 * std::abs(centre);
  return {centre, is_flat ? std::abs(centre) + 1 : (greatest - least) * 0.55};
}

std::vector<SweepPlot::Root> SweepPlot::distinct_roots(const write::Window& heights,
                                                       int pixels) const {
  std::set<std::pair<long, long>> taken;
  std::vector<Root> kept;
  for (const Root& root : roots_) {
    if (taken.emplace(std::lround(root.x * pixels), std::lround(heights.share(root.y) * pixels))
            .second)
      kept.push_back(root);
  }
  return kept;
}

std::string SweepPlot::svg() const {
  write::SweepScene scene;
  scene.frame = {across_.name, upward_.name, across_.window,
                 unknown_ ? height_window() : upward_.window};
  scene.is_map = !unknown_;
  scene.has_rates = has_rates_;
  scene.has_roots_outside = has_roots_without_logarithm_;
  for (const Root& root : distinct_roots(scene.frame.y, pixels_across)) {
    const double share = scene.frame.y.share(root.y);
    if (write::is_in_frame(share)) {
      (root.may_be_unstable ? scene.not_stable : scene.frame.roots).push_back({root.x, share});
    } else {
      scene.has_roots_outside = true;
    }
  }
  std::pair<int, int> next{-1, 0};
  for (const auto& [place, roots] : cells_) {
    const auto [row, column] = place;
    const write::Spot end{(column + 1.0) / across_.cells, (row + 1.0) / upward_.cells};
    if (std::exchange(next, {row, column + 1}) == place &&
        scene.patches.back().real_roots == roots) {
      scene.patches.back().to = end;
    } else {
      scene.patches.push_back(
          {{1.0 * column / across_.cells, 1.0 * row / upward_.cells}, end, roots});
    }
  }
  return write::to_svg(scene);
}

}  // namespace isoroot
