#include "write/curves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <utility>

#include "expr/model.hpp"
#include "poly/lifter.hpp"

namespace isoroot::write {
namespace {

constexpr int graph_steps = 1120;
constexpr int most_cells = 280;
constexpr int fewest_cells = 70;
constexpr std::int64_t most_depth_at_zero = 256;  // Beyond that, a picture would take minutes.
constexpr double grid_work = 1e7;  // Products of words, roughly, that one curve should take.

// Coefficients by falling exponent.
using Sparse = std::map<std::uint32_t, Float, std::greater<>>;

// Terms cancel in a narrow window, and more so at a high degree.
int sampling_precision(const Polynomial& p, int depth) {
  const std::int64_t wanted = 96 + std::int64_t{p.degree()} * (depth + 2);
  return static_cast<int>(std::min<std::int64_t>(wanted, 1024 + 4 * depth));
}

// Empty for a polynomial, which Horner's rule samples sooner. Beside 0, a function such as
// exp(x) - 1 cancels as it would in a window of that depth elsewhere.
std::optional<Sampler> sampler_for(const WrittenSystem& system, std::size_t equation,
                                   std::initializer_list<Window> windows) {
  const Polynomial& p = system.equations[equation];
  const auto is_call = [&](const Term& term) {
    return !term.monomial.empty() && term.monomial.back().variable >= system.first_call();
  };
  if (system.is_expanded && std::ranges::none_of(p.terms(), is_call)) return std::nullopt;
  std::int64_t depth = 0;
  for (const Window& window : windows) {
    depth = std::max<std::int64_t>(depth, window.depth());
    if (!system.is_expanded)
      depth = std::max(depth, std::min(-window.half.magnitude(), most_depth_at_zero));
  }
  if (system.model) return Sampler(system.model->graph, equation, static_cast<int>(depth));
  return Sampler(expr::graph_of(system, {&p, 1}), 0, static_cast<int>(depth));
}

Float times_power(const Float& value, const Float& x, std::uint32_t exponent) {
  return exponent == 0 ? value : value * expr::Arithmetic<Float>::power(x, exponent);
}

Float sparse_value(const Sparse& p, const Float& x) {
  Float sum;
  std::uint32_t reached = p.empty() ? 0 : p.begin()->first;
  for (const auto& [exponent, coefficient] : p) {
    sum = times_power(sum, x, reached - exponent) + coefficient;
    reached = exponent;
  }
  return times_power(sum, x, reached);
}

// For each exponent of unknown 1, its coefficient as a polynomial in unknown 0.
std::map<std::uint32_t, Sparse> by_second_unknown(const Polynomial& p, int precision) {
  std::map<std::uint32_t, Sparse> parts;
  for (const Term& term : p.terms()) {
    parts[exponent_of(term.monomial, 1)][exponent_of(term.monomial, 0)] =
        Float::from(term.coefficient, precision);
  }
  return parts;
}

struct GridPoint : Sample {
  Spot spot;
};

// The corners are in order around the cell.
void trace_cell(const std::array<const GridPoint*, 4>& corners, std::vector<Polyline>& lines) {
  Polyline crossings;
  for (std::size_t k = 0; k < 4; ++k) {
    const GridPoint& a = *corners[k];
    const GridPoint& b = *corners[(k + 1) % 4];
    if (!a.joins(b)) return;
    if ((a.value.sign() < 0) == (b.value.sign() < 0)) continue;
    const double t = (a.value / (a.value - b.value)).to_double();
    crossings.push_back({std::lerp(a.spot.x, b.spot.x, t), std::lerp(a.spot.y, b.spot.y, t)});
  }
  if (crossings.size() == 4) {
    // At a saddle, the two corners whose values are smaller are the ones that are cut off.
    if (corners[0]->value * corners[2]->value < corners[1]->value * corners[3]->value) {
      std::rotate(crossings.begin(), crossings.begin() + 1, crossings.end());
    }
    lines.push_back({crossings[2], crossings[3]});
  }
  if (!crossings.empty()) lines.push_back({crossings[0], crossings[1]});
}

// `line_at(x)` gives the function of y that takes the samples along that line.
template <class LineAt>
std::vector<Polyline> march(const Window& x, const Window& y, int precision, double point_work,
                            const Stop& stop, LineAt line_at) {
  const int cells =
      std::clamp(static_cast<int>(std::sqrt(grid_work / point_work)), fewest_cells, most_cells);
  // The grid is off centre, so that it does not run along an axis or a diagonal.
  const auto across = [cells](int i) { return (i - 0.37) / (cells - 1); };
  const auto upward = [cells](int j) { return (j - 0.59) / (cells - 1); };
  std::vector<Float> heights;
  for (int j = 0; j <= cells; ++j) heights.push_back(y.at(upward(j), precision));

  std::vector<Polyline> lines;
  std::vector<GridPoint> left;
  for (int i = 0; i <= cells; ++i) {
    const auto sample_at = line_at(x.at(across(i), precision));
    std::vector<GridPoint> right;
    for (int j = 0; j <= cells; ++j) {
      if (stop.requested()) return lines;
      right.push_back({sample_at(heights[j]), {across(i), upward(j)}});
    }
    for (std::size_t j = 1; j < left.size(); ++j) {
      trace_cell({&left[j - 1], &right[j - 1], &right[j], &left[j]}, lines);
    }
    left = std::move(right);
  }
  return lines;
}

}  // namespace

std::vector<Sample> sample_graph(const WrittenSystem& system, std::size_t equation, const Window& x,
                                 const Stop& stop) {
  const auto samples = [&](int precision, auto sample_at) {
    std::vector<Sample> values;
    for (int k = 0; k <= graph_steps && !stop.requested(); ++k) {
      values.push_back(sample_at(x.at(static_cast<double>(k) / graph_steps, precision)));
    }
    return values;
  };
  if (std::optional<Sampler> sampler = sampler_for(system, equation, {x}))
    return samples(sampler->precision(), [&](const Float& place) { return sampler->at(place); });
  const Polynomial& p = system.equations[equation];
  const int precision = sampling_precision(p, x.depth());
  const Sparse terms = by_second_unknown(p, precision)[0];
  return samples(precision, [&](const Float& place) { return Sample{sparse_value(terms, place)}; });
}

std::vector<Polyline> trace_curve(const WrittenSystem& system, std::size_t equation,
                                  const Window& x, const Window& y, const Stop& stop) {
  if (std::optional<Sampler> found = sampler_for(system, equation, {x, y})) {
    Sampler& sampler = *found;
    return march(x, y, sampler.precision(), sampler.work(), stop, [&](const Float& place) {
      return [&sampler, place](const Float& height) { return sampler.at(place, height); };
    });
  }
  const Polynomial& p = system.equations[equation];
  const int precision = sampling_precision(p, std::max(x.depth(), y.depth()));
  const std::map<std::uint32_t, Sparse> parts = by_second_unknown(p, precision);
  const double point_work = static_cast<double>(parts.size() + 1) * precision / 64;
  return march(x, y, precision, point_work, stop, [&](const Float& place) {
    Sparse on_line;
    for (const auto& [exponent, part] : parts) on_line[exponent] = sparse_value(part, place);
    return [on_line](const Float& height) { return Sample{sparse_value(on_line, height)}; };
  });
}

}  // namespace isoroot::write
