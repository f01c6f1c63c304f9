#include "optimize/branching.hpp"

#include "proof/optimum/step_calculus.hpp"

namespace isoroot::optimize {
namespace {

// A side is not cut below this share of its size, nor below the second width or beyond its inverse.
constexpr double finest_cut = 0x1p-48, narrowest_side = 0x1p-900;
// Nor, in a cell whose bound is close, below this share of its scale.
constexpr double finest_location = 0x1p-44;
// Off the middle, so that round numbers are seldom on a cut.
constexpr double cut_share = 0.4921;
// A side that spans more than this ratio of sizes is cut at their geometric mean.
constexpr double widest_ratio = 1024;
// Blame alone might never cut a side that matters. So one cut in so many goes by the widths.
constexpr std::uint32_t cuts_for_one_by_width = 8;

double cut_across(Ends x) {
  constexpr double first_far_cut = 8;
  if (-x.lower > x.upper) return -cut_across(-x);
  if (std::isinf(x.lower)) return -first_far_cut;
  const double near = std::max(std::abs(x.lower), 1.0);
  if (std::isinf(x.upper)) return std::max(first_far_cut, near * std::min(near, 0x1p64) * 2);
  if (x.upper > widest_ratio * near) return std::sqrt(near) * std::sqrt(x.upper);
  if (x.lower < -widest_ratio) return -1;
  return x.lower * (1 - cut_share) + x.upper * cut_share;
}

double least_size(Ends x) { return std::max({x.lower, -x.upper, 0.0}); }

}  // namespace

std::vector<double> blame_for(const Landscape& landscape, const Relaxation& relaxation,
                              std::span<const Ends> values, std::span<const double> optimum,
                              std::span<const RowMultiplier> multipliers) {
  const NonlinearProgram& program = landscape.program;
  std::vector<double> weights(values.size()), blame(values.size());
  for (const auto& [row, y] : multipliers) weights[relaxation.owners()[row]] += std::abs(y);
  const auto at = [&](std::uint32_t k) {
    return just(std::clamp(relaxation.value_at(k, optimum), values[k].lower, values[k].upper));
  };
  for (auto k = static_cast<std::uint32_t>(values.size()); k-- > program.unknowns();) {
    const Tape::Step& step = program.tape.steps[k];
    const Shape shape = program.shapes[k];
    if (shape == Shape::linear && blame[k] > 0) {
      double total = 0;
      const auto part = [&](std::uint32_t operand, Ends factor) {
        return greatest_size(factor) * breadth(values[operand]);
      };
      program.for_each_term(k, [&](std::uint32_t operand, Ends a) { total += part(operand, a); });
      if (!(total > 0 && std::isfinite(total))) continue;
      program.for_each_term(k, [&](std::uint32_t operand, Ends a) {
        blame[operand] += blame[k] * (part(operand, a) / total);
      });
    }
    if (shape == Shape::linear || shape == Shape::fixed) continue;
    if (weights[k] > 0) {
      const Ends exact = shape == Shape::unary
                             ? UnaryStep(program, k).value(at(step.left))
                             : binary_value(program.tape, k, at(step.left), at(step.right));
      const double error = weights[k] * std::abs(exact.lower - relaxation.value_at(k, optimum));
      if (std::isfinite(error)) blame[k] += error;
    }
    double share = 1;
    if (shape != Shape::unary) {
      const double left = landscape.relative_width(step.left, values[step.left]);
      share = left / (left + landscape.relative_width(step.right, values[step.right]));
      if (!(share >= 0)) continue;
      blame[step.right] += (1 - share) * blame[k];
    }
    blame[step.left] += share * blame[k];
  }
  blame.resize(program.unknowns());
  return blame;
}

Advice cut_for(const Landscape& landscape, const Cell& cell, std::span<const double> blame,
               bool is_close) {
  const auto best_by = [&](const auto& score_of) {
    Advice advice{Advice::Next::tiny};
    double best = 0;
    for (std::uint32_t j = 0; j < cell.sides.size(); ++j) {
      const Ends x = cell.sides[j];
      const double score = score_of(j, x);
      if (!(score > best) || least_size(x) > 1 / narrowest_side) continue;
      if (has_bounds(x) && breadth(x) <= std::max(finest_cut * greatest_size(x), narrowest_side))
        continue;
      if (is_close && landscape.relative_width(j, x) <= finest_location) continue;
      best = score;
      advice = {Advice::Next::cut, j, cut_across(x)};
    }
    return advice;
  };
  const auto by_width = [&](std::uint32_t j, Ends x) {
    return has_bounds(x) ? landscape.relative_width(j, x) : 0;
  };
  const auto by_nearness = [](std::uint32_t /*j*/, Ends x) {
    return has_bounds(x) ? 0 : x == whole_line ? 2 : 1 / (1 + least_size(x));
  };
  // Far sides take turns with the others, once they have left the origin.
  const Advice far = best_by(by_nearness);
  if (far.next == Advice::Next::cut && (cell.cuts % 2 == 0 || least_size(cell.sides[far.side]) < 1))
    return far;
  if (!blame.empty() && cell.cuts % cuts_for_one_by_width != cuts_for_one_by_width - 1) {
    const Advice advice = best_by([&](std::uint32_t j, Ends /*x*/) { return blame[j]; });
    if (advice.next == Advice::Next::cut) return advice;
  }
  const Advice widest = best_by(by_width);
  return widest.next == Advice::Next::cut ? widest : far;
}

}  // namespace isoroot::optimize
