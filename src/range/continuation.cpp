#include "range/continuation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "number/dense.hpp"

namespace isoroot::parametric {
namespace {

// For lines that look smooth in a picture of the range, of one piece, or with a logarithmic axis.
constexpr double steps_in_range = 200, steps_in_piece = 24, longest_move = 0.04, most_bend = 0.002;
// What is left of a piece at the last point. A fold is then 0.3% of its size away.
constexpr double last_share = 1e-5;
constexpr double escaped = 1000;  // Times the usual size.
constexpr int most_tries = 2000;

expr::Model model_with_parameter(const Curve& curve) {
  Locus locus{curve.roots().equations, {}, curve.unknowns() + 1};
  locus.equations.push_back(curve.graph().variable(curve.unknowns()));
  return curve.graph().model_of(locus);
}

std::vector<double> middles_of(const Box<double>& box) {
  std::vector<double> middles;
  for (const Interval<double>& side : box) middles.push_back(middle_of(side));
  return middles;
}

}  // namespace

Continuation::Continuation(const Curve& curve, std::vector<double> scales)
    : model_(model_with_parameter(curve)),
      system_(model_),
      scales_(std::move(scales)),
      lower_(curve.graph().range().lower.convert_to<double>()),
      upper_(curve.graph().range().upper.convert_to<double>()) {}

double Continuation::distance(const CurvePoint& p, const CurvePoint& q) const {
  double most = 0;
  for (std::size_t j = 0; j < scales_.size(); ++j)
    most = std::max(most, std::abs(p[j] - q[j]) / std::max(scales_[j], std::abs(p[j]) / 4));
  return most;
}

std::optional<CurvePoint> Continuation::step_for(const CurvePoint& at,
                                                 const std::vector<double>& change) const {
  const Box<double> slopes = system_.enclose_jacobian(Box<double>(at.begin(), at.end()));
  if (slopes.empty()) return std::nullopt;
  CurvePoint step = dense_solve(middles_of(slopes), change);
  if (!std::ranges::all_of(step, [](double x) { return std::isfinite(x); })) return std::nullopt;
  return step;
}

std::optional<CurvePoint> Continuation::corrected(CurvePoint guess) const {
  constexpr int most_iterations = 12;
  constexpr double converged = 1e-12;
  for (int k = 0; k < most_iterations; ++k) {
    Box<double> values = system_.enclose_values(Box<double>(guess.begin(), guess.end()));
    if (values.empty()) break;
    values.back() = 0.0;
    if (std::ranges::all_of(values, holds_zero<Interval<double>>)) return guess;
    const std::optional<CurvePoint> step = step_for(guess, middles_of(values));
    if (!step) break;
    const CurvePoint before = guess;
    for (std::size_t j = 0; j < scales_.size(); ++j) guess[j] -= (*step)[j];
    if (distance(before, guess) < converged) return guess;
  }
  return std::nullopt;
}

double Continuation::longest_step(double a) const {
  const double linear = (upper_ - lower_) / steps_in_range;
  return lower_ > 0 ? std::min(linear, 2 * a * std::log(upper_ / lower_) / steps_in_range) : linear;
}

std::vector<CurvePoint> Continuation::towards(CurvePoint from, double end, double width) const {
  std::vector<double> along(from.size());
  along.back() = 1;
  std::vector<CurvePoint> points{std::move(from)};
  const double last = last_share * (lower_ > 0 ? std::min(width, end) : width);
  double length = width;
  for (int tries = 0; tries < most_tries; ++tries) {
    const CurvePoint& here = points.back();
    const double left = end - here.back();
    length =
        std::min({length, longest_step(here.back()), width / steps_in_piece, std::abs(left) / 2});
    CurvePoint guess = here;
    guess.back() += std::copysign(length, left);
    if (std::abs(left) <= last || guess.back() == here.back()) break;
    const CurvePoint tangent = step_for(here, along).value_or(along);
    bool has_escaped = false;
    for (std::size_t j = 0; j < scales_.size(); ++j) {
      guess[j] += std::copysign(length, left) * tangent[j];
      has_escaped = has_escaped || std::abs(here[j] - points[0][j]) > escaped * scales_[j];
    }
    if (has_escaped) break;
    std::optional<CurvePoint> next = corrected(guess);
    const bool fits =
        next && distance(here, *next) <= longest_move && distance(guess, *next) <= most_bend;
    if (fits) points.push_back(std::move(*next));
    length *= fits ? 1.5 : 0.5;
  }
  return points;
}

}  // namespace isoroot::parametric
