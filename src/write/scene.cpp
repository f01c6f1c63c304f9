#include "write/scene.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <iterator>
#include <optional>
#include <utility>

#include "isoroot/system.hpp"
#include "number/decimal.hpp"
#include "write/free_unknowns.hpp"
#include "write/region.hpp"
#include "write/write.hpp"

namespace isoroot {
namespace write {
namespace {

using AxisPair = std::array<std::uint32_t, 2>;

bool has_functions(const WrittenSystem& system) {
  return !system.is_expanded || !system.calls.empty();
}

AxisPair chosen_unknowns(const std::vector<std::string>& names,
                         const std::vector<std::string>& axes) {
  if (names.empty()) throw InputError("a system without unknowns has no plot", "leave it out");
  if (axes.empty()) return {0, names.size() > 1 ? 1U : 0U};
  if (names.size() == 1) {
    throw InputError("the plot for one unknown is its graph", "leave out the choice of axes");
  }
  const std::string cure = "name two unknowns, such as " + names[0] + " and " + names[1];
  if (axes.size() != 2 || axes[0] == axes[1]) {
    throw InputError("a plot needs two different axes", cure);
  }
  AxisPair chosen{};
  for (std::size_t k = 0; k < 2; ++k) {
    chosen[k] = static_cast<std::uint32_t>(std::ranges::find(names, axes[k]) - names.begin());
    if (chosen[k] == names.size()) {
      throw InputError("the axis '" + axes[k] + "' is not an unknown of the system", cure);
    }
  }
  return chosen;
}

// One coordinate of each real root, and then of each singular root that seems to be real.
std::vector<Extent> marked_extents(const Result& result, std::uint32_t unknown) {
  std::vector<Extent> extents;
  for (const RealRoot& root : result.real_roots) extents.emplace_back(root.box[unknown]);
  for (const Unresolved& open : result.unresolved) {
    if (open.kind != Unresolved::Kind::singular || open.near.empty()) continue;
    const bool real = std::ranges::all_of(open.near, [](const ComplexDecimal& z) {
      return Decimal::parse(z.imaginary).digits.is_zero();
    });
    if (real) extents.emplace_back(Side{open.near[unknown].real, open.near[unknown].real});
  }
  return extents;
}

int depth_of_marks(const std::vector<Extent>& extents) {
  const std::optional<Window> window = window_on(extents, 0);
  return window ? window->depth() : 0;
}

// An exponential may dwarf the rest over half of the window, and then hide where it crosses 0.
std::pair<Float, Float> without_steep_ends(std::pair<Float, Float> range,
                                           std::vector<Float> values) {
  constexpr double dwarfing = 1000, shown = 2;  // Times the median of the sizes.
  for (Float& value : values) value = abs(value);
  std::sort(values.begin(), values.end());
  const Float& median = values[values.size() / 2];
  if (median.sign() == 0) return range;
  if (range.first < median * Float(-dwarfing)) range.first = median * Float(-shown);
  if (range.second > median * Float(dwarfing)) range.second = median * Float(shown);
  return range;
}

// The least and the greatest value to show of a graph, between two shares of its width. Beside a
// pole, the values would dwarf all others. A region often ends at one, which only its size betrays.
std::pair<Float, Float> range_of(const std::vector<Sample>& graph, double from, double to,
                                 bool has_calls) {
  constexpr std::size_t share_cut_at_poles = 8;  // One in so many, at each end.
  constexpr double spread_at_poles = 30;         // Of all values, over that of the rest.
  std::vector<Float> values;
  bool has_pole = false;
  for (std::size_t k = 0; k < graph.size(); ++k) {
    const double share = static_cast<double>(k) / static_cast<double>(graph.size() - 1);
    if (share < from || share > to || !graph[k].branch) continue;
    values.push_back(graph[k].value);
    has_pole = has_pole || (k > 0 && graph[k - 1].branch && !graph[k].joins(graph[k - 1]));
  }
  if (values.empty()) return {};
  std::sort(values.begin(), values.end());
  const Float& low = values[values.size() / share_cut_at_poles];
  const Float& high = values[values.size() - 1 - values.size() / share_cut_at_poles];
  has_pole = has_pole || (has_calls && low < high &&
                          values.back() - values[0] > (high - low) * Float(spread_at_poles));
  const std::pair range = has_pole ? std::pair(low, high) : std::pair(values[0], values.back());
  return has_calls ? without_steep_ends(range, std::move(values)) : range;
}

// The height is chosen for the part between the outer roots, where there is such a part.
void add_graphs(Scene& scene, const WrittenSystem& system,
                const std::vector<std::size_t>& equations, const std::vector<Spot>& marks,
                const Stop& stop) {
  double from = 1;
  double to = 0;
  for (const Spot& mark : marks) {
    if (!is_in_frame(mark.x)) continue;
    from = std::min(from, mark.x);
    to = std::max(to, mark.x);
  }
  if (to - from < 0.1) {
    from = 0;
    to = 1;
  }
  std::vector<std::vector<Sample>> graphs;
  Float least;
  Float greatest;
  for (const std::size_t equation : equations) {
    std::vector<Sample> samples = sample_graph(system, equation, scene.x, stop);
    if (stop.requested()) break;
    const auto [lower, upper] =
        range_of(graphs.emplace_back(std::move(samples)), from, to, has_functions(system));
    least = std::min(least, lower);
    greatest = std::max(greatest, upper);
  }
  const Float height = least == greatest ? Float(1.0) : greatest - least;
  scene.y = {ldexp(least + greatest, -1), height * Float(0.7)};
  for (const std::vector<Sample>& graph : graphs) {
    std::vector<Polyline>& lines = scene.curves.emplace_back();
    for (std::size_t k = 0; k < graph.size(); ++k) {
      if (!graph[k].branch) continue;
      if (k == 0 || !graph[k].joins(graph[k - 1])) lines.emplace_back();
      lines.back().push_back({static_cast<double>(k) / static_cast<double>(graph.size() - 1),
                              scene.y.share(graph[k].value)});
    }
  }
}

void add_zero_sets(Scene& scene, const WrittenSystem& system,
                   const std::vector<std::size_t>& equations, bool swapped, const Stop& stop) {
  for (const std::size_t equation : equations) {
    std::vector<Polyline> traced = swapped ? trace_curve(system, equation, scene.y, scene.x, stop)
                                           : trace_curve(system, equation, scene.x, scene.y, stop);
    if (stop.requested()) return;
    std::vector<Polyline>& lines = scene.curves.emplace_back(std::move(traced));
    if (!swapped) continue;
    for (Polyline& line : lines) {
      for (Spot& spot : line) std::swap(spot.x, spot.y);
    }
  }
}

}  // namespace

Scene compose(const WrittenSystem& written, const Options& options, const Result& result,
              const std::vector<std::string>& axes, const Stop& stop) {
  chosen_unknowns(written.variables, axes);
  int depth = 0;
  for (std::uint32_t k = 0; k < written.variables.size(); ++k)
    depth = std::max(depth, depth_of_marks(marked_extents(result, k)));
  const WrittenSystem system = with_fixed_put_in(written, axes, depth, stop);
  const std::size_t n = system.variables.size();
  const auto [across, upward] = chosen_unknowns(system.variables, axes);
  const auto as_written = [&](std::uint32_t unknown) {
    const auto& names = written.variables;
    return std::ranges::find(names, system.variables[unknown]) - names.begin();
  };
  const std::vector<Extent> xs = marked_extents(result, as_written(across));
  const std::vector<Extent> ys = marked_extents(result, as_written(upward));
  const auto limits = [&](std::uint32_t unknown) {
    const std::string& name = system.variables[unknown];
    Limits found = limits_of(system, unknown, options, depth);
    if (std::ranges::count(result.turns, name, &Turn::variable) == 0) return found;
    return with_turn(std::move(found), written, as_written(unknown), options);
  };
  const auto window = [&](const std::vector<Extent>& extents, std::uint32_t unknown) {
    const std::optional<Window> found = window_on(extents, n == 2 ? 0.4 : 0.1);
    return found ? *found : window_from_coefficients(system.equations, unknown);
  };
  Scene scene;
  scene.x_name = system.variables[across];
  scene.y_name = n > 1                   ? system.variables[upward]
                 : has_functions(system) ? "left side minus right side"
                                         : "value of the polynomial";
  scene.fixed = system.parameters;
  scene.hidden = n - std::min<std::size_t>(n, 2);
  scene.x = window(xs, across);
  scene.y = window(ys, upward);
  // Windows of like size get one scale, so that a circle is round.
  const Float wider = std::max(scene.x.half, scene.y.half);
  if (n == 2 && wider < ldexp(std::min(scene.x.half, scene.y.half), 1)) {
    scene.x.half = scene.y.half = wider;
  }
  scene.x = window_within(limits(across), scene.x);
  scene.y = window_within(limits(upward), scene.y);

  std::vector<Spot> marks;
  for (std::size_t k = 0; k < xs.size(); ++k) {
    marks.push_back({scene.x.share(xs[k].middle()), scene.y.share(ys[k].middle())});
  }
  const LinearForms forms(system, depth);
  std::vector<std::size_t> drawn;
  for (std::size_t k = 0; n <= 2 && k < system.equations.size(); ++k) {
    if (!forms.equation_varies(k)) continue;
    scene.equations.push_back(k + 1);
    if (drawn.size() < most_curves) drawn.push_back(k);
  }
  if (n == 2) add_zero_sets(scene, system, drawn, across == 1, stop);
  if (n == 1) {
    add_graphs(scene, system, drawn, marks, stop);
    for (Spot& mark : marks) mark.y = scene.y.share(Float());
  }
  const auto split = marks.begin() + static_cast<std::ptrdiff_t>(result.real_roots.size());
  scene.roots.assign(marks.begin(), split);
  std::copy_if(split, marks.end(), std::back_inserter(scene.singular),
               [](const Spot& mark) { return is_in_frame(mark.x) && is_in_frame(mark.y); });
  return scene;
}

}  // namespace write

void check_plot_axes(const System& system, const std::vector<std::string>& axes) {
  write::chosen_unknowns(system.variables(), axes);
}

}  // namespace isoroot
