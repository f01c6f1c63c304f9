#include "proof/fine/taylor_contractor.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include "number/series.hpp"
#include "proof/box/krawczyk.hpp"
#include "proof/fine/elimination.hpp"
#include "proof/fine/jets.hpp"

namespace isoroot {
namespace {

// The pivots' rows, as equations for the pivots' columns y.
class ImplicitFunction {
 public:
  ImplicitFunction(const GraphSystem& f, const Elimination& block, int precision, Budget& budget)
      : f_(f), block_(block), precision_(precision), budget_(budget) {}

  // With Newton's image for each side y. It holds every solution in x.
  [[nodiscard]] std::optional<Box<Float>> image(Box<Float> x, const Elimination& on_x) const {
    if (block_.pivots().empty()) return x;
    charge(budget_, f_.work_of_enclosure(precision_));
    for (const auto [i, j] : block_.pivots()) x[j] = Interval<Float>(middle_of(x[j]));
    const Box<Float> values = f_.enclose_values(x);
    if (values.empty()) return std::nullopt;
    const Box<Float> step = on_x.solve(values);
    for (const auto [i, j] : block_.pivots()) x[j] -= step[j];
    return x;
  }

  // A box over whose other sides y is a function. Its graph holds each solution in x.
  [[nodiscard]] std::optional<Box<Float>> graph_around(Box<Float> x) const {
    constexpr int turns = 3;
    Float least;
    for (const Interval<Float>& side : x)
      least = std::max(least, ldexp(width_of(side), -precision_));
    for (int turn = 0; turn < turns; ++turn) {
      for (const auto [i, j] : block_.pivots()) {
        const Float rounding = ldexp(magnitude_of(x[j]), 4 - precision_);
        x[j] += elementary::within(width_of(x[j]) + rounding + least);
      }
      const std::optional<Elimination> on_x = eliminated(x);
      std::optional<Box<Float>> next = on_x ? image(x, *on_x) : std::nullopt;
      if (!next) return std::nullopt;
      bool is_inside = true;
      for (const auto [i, j] : block_.pivots()) {
        const Interval<Float>& side = (*next)[j];
        is_inside = is_inside && x[j].lower() < side.lower() && side.upper() < x[j].upper();
        x[j] = elementary::joined(x[j], side);
      }
      if (is_inside) return next;
    }
    return std::nullopt;
  }

  // The part of a graph at which unknown t is c.
  [[nodiscard]] Box<Float> section(Box<Float> x, std::size_t t, const Float& c) const {
    x[t] = elementary::exact_point(c, precision_);
    // Each step about doubles the bits; a side around 0 could shrink for ever.
    int steps = std::bit_width(static_cast<unsigned>(precision_));
    for (bool has_gained = !block_.pivots().empty(); std::exchange(has_gained, false) && steps > 0;
         --steps) {
      const std::optional<Elimination> on_x = eliminated(x);
      const std::optional<Box<Float>> next = on_x ? image(x, *on_x) : std::nullopt;
      if (!next) break;
      for (const auto [i, j] : block_.pivots())
        has_gained = has_gained || ldexp(width_of((*next)[j]), 2) < width_of(x[j]);
      x = intersection(std::move(x), *next);
    }
    return x;
  }

  // The equations' coefficients in t up to that order, at each point of the graph in x; or empty.
  // Coefficient k of a pivot's row is 0, and is J y_k more than it would be with y_k = 0.
  [[nodiscard]] std::vector<Jet> jets(const Box<Float>& x, std::size_t t, std::size_t order) const {
    const std::optional<Elimination> on_x = eliminated(x);
    if (!on_x) return {};
    std::vector<Jet> path;
    for (const Interval<Float>& side : x) path.push_back({side});
    for (std::size_t k = 1; k <= order; ++k) {
      path[t].emplace_back(Float(k == 1 ? 1.0 : 0.0));
      if (block_.pivots().empty()) continue;
      for (const auto [i, j] : block_.pivots()) path[j].emplace_back(Float());
      Box<Float> residual;
      for (const Jet& row : along(path, k)) residual.push_back(coefficient_of(row, k));
      if (residual.empty()) return {};
      const Box<Float> step = on_x->solve(std::move(residual));
      for (const auto [i, j] : block_.pivots()) path[j][k] = -step[j];
    }
    return along(path, order);
  }

 private:
  [[nodiscard]] std::optional<Elimination> eliminated(const Box<Float>& x) const {
    if (block_.pivots().empty()) return block_;
    charge(budget_, work_of_linear_step(f_, precision_));
    Box<Float> slopes = f_.enclose_slopes(x);
    return slopes.empty() ? std::nullopt : block_.repeated_on(std::move(slopes));
  }

  [[nodiscard]] std::vector<Jet> along(const std::vector<Jet>& path, std::size_t order) const {
    constexpr Work products_in_a_call = 8;
    charge(budget_, f_.work_of_enclosure(precision_) * (1 + order * order / products_in_a_call));
    std::vector<Jet> rows = jets_of(f_.model().graph, path, precision_);
    rows.resize(f_.model().equations());
    if (std::ranges::any_of(rows, &Jet::empty)) rows.clear();
    return rows;
  }

  const GraphSystem& f_;
  const Elimination& block_;
  int precision_;
  Budget& budget_;
};

// The theorem: the part of `side` that may hold a root. The jet is that at c.
std::optional<Interval<Float>> side_by_taylor(const Interval<Float>& side, const Float& c,
                                              const Jet& g, std::size_t k,
                                              const Interval<Float>& last) {
  Box<Float> kept = {side};
  if (!holds_zero(last)) {
    const std::int64_t least = elementary::abs(last).lower().magnitude() - 1;
    Float radius;
    for (std::size_t j = 0; j < k; ++j) {
      const Float size = magnitude_of(coefficient_of(g, j));
      if (size.sign() == 0) continue;
      const std::int64_t bits = size.magnitude() - least;
      const auto index = static_cast<std::int64_t>(k - j);
      radius = std::max(radius, power_of_two(1 + bits / index + (bits % index > 0 ? 1 : 0)));
    }
    kept = intersection(kept, {around(c, radius)});
  }
  const Interval<Float> h = kept[0] - c;
  Interval<Float> values = last * elementary::whole_power(h, static_cast<std::uint32_t>(k));
  for (std::uint32_t j = 0; j < k; ++j)
    values += coefficient_of(g, j) * elementary::whole_power(h, j);
  return holds_zero(values) ? std::optional(kept[0]) : std::nullopt;
}

// The least k whose coefficient is not 0, or else `most`.
std::size_t regular_order(const Jet& g, std::size_t most) {
  std::size_t k = 0;
  while (k < most && holds_zero(coefficient_of(g, k))) ++k;
  return k;
}

// The part of side t that may hold a root on the graph.
std::optional<Interval<Float>> contracted_side(const ImplicitFunction& y, const Elimination& block,
                                               const Box<Float>& graph, std::size_t t,
                                               std::size_t most_order, Sighting& seen) {
  Interval<Float> side = graph[t];
  std::size_t order = std::min<std::size_t>(2, most_order);
  std::vector<Jet> over_side = y.jets(graph, t, order);
  const auto needs_higher_order = [&] {
    bool varies = false;
    for (std::size_t i = 0; i < over_side.size(); ++i) {
      if (block.has_row(i) || over_side[i].size() == 1) continue;
      if (!std::ranges::all_of(over_side[i], holds_zero<Interval<Float>>)) return false;
      varies = true;
    }
    return varies;
  };
  while (order < most_order && needs_higher_order()) {
    order = std::min(2 * order, most_order);
    over_side = y.jets(graph, t, order);
  }
  for (std::size_t i = 0; i < over_side.size(); ++i) {
    if (block.has_row(i)) continue;
    const std::size_t k = regular_order(over_side[i], order);
    const Interval<Float> last = coefficient_of(over_side[i], k);
    if (k == 0) return std::nullopt;
    if (over_side[i].size() == 1 && graph.size() > block.pivots().size() + 1) continue;
    Float c = ordinary_member(side);
    // The second centre is a step of Newton's method toward the zero of derivative k - 1.
    for (int turn = 0; turn < 2; ++turn) {
      const std::vector<Jet> at_centre = y.jets(y.section(graph, t, c), t, k);
      if (at_centre.empty()) break;
      const Jet& g = at_centre[i];
      if (turn == 0 && graph.size() == block.pivots().size() + 1)
        seen.is_noisy = seen.is_noisy.value_or(true) && is_mostly_noise(g[0]);
      const std::optional<Interval<Float>> kept = side_by_taylor(side, c, g, k, last);
      if (!kept) return std::nullopt;
      side = *kept;
      if (holds_zero(last)) break;
      seen.order = std::max(seen.order, k);
      c -= middle_of(g[k - 1]) / (middle_of(g[k]) * static_cast<double>(k));
      c = std::clamp(c, side.lower(), side.upper());
    }
  }
  return side;
}

}  // namespace

std::optional<Box<Float>> contract_by_taylor(const GraphSystem& f, Box<Float> x,
                                             std::size_t most_order, Sighting& seen,
                                             Budget& budget) {
  const int precision = x[0].lower().precision();
  charge(budget, work_of_linear_step(f, precision));
  const Box<Float> slopes = f.enclose_slopes(x);
  if (slopes.empty()) return x;
  seen.has_slopes = true;
  const Elimination block(slopes, x.size(), x.size() - 1);
  const ImplicitFunction y(f, block, precision, budget);
  const std::optional<Box<Float>> image = y.image(x, block);
  if (!image) return x;
  if (!meet(x, *image)) return std::nullopt;
  x = intersection(std::move(x), *image);
  const std::optional<Box<Float>> graph = y.graph_around(*image);
  for (std::size_t t = 0; graph && t < x.size(); ++t) {
    if (block.has_column(t)) continue;
    const std::optional<Interval<Float>> side =
        contracted_side(y, block, *graph, t, most_order, seen);
    if (!side) return std::nullopt;
    x[t] = *side;
  }
  // The slopes over the first box hold for this part of it.
  const Box<Float> last = y.image(x, block).value_or(x);
  return meet(x, last) ? std::optional(intersection(x, last)) : std::nullopt;
}

Float ordinary_member(const Interval<Float>& side, std::size_t j) {
  const double share = 0.45 + std::fmod(std::numbers::phi * static_cast<double>(j + 1), 0.1);
  return std::clamp(side.lower() + width_of(side) * share, side.lower(), side.upper());
}

bool is_mostly_noise(const Interval<Float>& value) {
  constexpr int few_bits = 16;
  return magnitude_of(value) <= ldexp(width_of(value), few_bits);
}

Work work_of_linear_step(const GraphSystem& f, int precision) {
  const Work entries = f.size() * f.model().equations();
  return 2 * f.work_of_enclosure(precision) +
         3 * entries * f.size() * work_of_multiplication(precision);
}

}  // namespace isoroot
