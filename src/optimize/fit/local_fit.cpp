#include "optimize/fit/local_fit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "optimize/fit/least_squares.hpp"

namespace isoroot::squares {
namespace {

constexpr int most_descent_steps = 200;
constexpr double first_damping = 1e-2, damping_factor = 4, most_damping = 1e6;
// The descent ends with a step that gains less than this share of the norm, or of what it lacks to
// reach the level.
constexpr double least_gain = 0x1p-50, least_gain_towards_level = 0.02;

// A little inside, since an end may be open, or rounded outwards.
std::vector<Ends> inner_sides(std::vector<Ends> sides) {
  constexpr double share = 0x1p-50, near_zero = 0x1p-200;
  for (Ends& side : sides) {
    const Ends inner{
        side.lower + (std::isfinite(side.lower) ? std::abs(side.lower) * share + near_zero : 0),
        side.upper - (std::isfinite(side.upper) ? std::abs(side.upper) * share + near_zero : 0)};
    if (inner.lower <= inner.upper) side = inner;
  }
  return sides;
}

// By the step of least squares in the unknowns that may move. Its norm is that of the linear model.
Trial stepped(const Linearization& at, Vector point, const std::vector<Ends>& sides,
              Unknowns moving) {
  std::vector<Ends> offsets(point.size(), {0, 0});
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (has(moving, j)) offsets[j] = {sides[j].lower - point[j], sides[j].upper - point[j]};
  }
  const BoundedSolution step = bounded_least_squares(at.slopes, at.values, offsets);
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (!std::isfinite(point[j] + step.x[j])) return {std::move(point)};
    point[j] = std::clamp(point[j] + step.x[j], sides[j].lower, sides[j].upper);
  }
  const double size = norm(step.residuals);
  return {std::move(point), std::isnan(size) ? lane::infinity : size};
}

}  // namespace

Trial projected(const Residuals& residuals, Vector point, const std::vector<Ends>& sides) {
  for (std::size_t j = 0; j < point.size(); ++j) {
    // Large values would only cancel.
    point[j] =
        std::clamp(has(residuals.linear(), j) ? 0 : point[j], sides[j].lower, sides[j].upper);
  }
  const Linearization at = residuals.linearization(point);
  return stepped(at, std::move(point), sides, residuals.linear());
}

Trial local_fit(const SublevelCover& cover, const Vector& start, Work& work, const Stop& stop) {
  const Residuals& residuals = cover.residuals(cover.samples() - 1);
  const std::vector<Ends> sides = inner_sides(cover.region());
  const auto tried = [&](const Vector& point) -> Trial {
    work += residuals.work();
    Trial trial = projected(residuals, point, sides);
    if (cover.may_admit(trial.point)) return trial;
    if (!cover.may_admit(point)) return {point};
    const double size = norm(residuals.linearization(point).values);
    return {point, std::isnan(size) ? lane::infinity : size};
  };
  Trial best = tried(start);
  double damping = first_damping;
  for (int k = 0; k < most_descent_steps && best.norm < lane::infinity && damping < most_damping;
       ++k) {
    if (stop.requested()) break;
    Linearization at = residuals.linearization(best.point);
    const std::size_t n = at.slopes.size();
    at.values.resize(residuals.rows() + n);
    for (std::size_t j = 0; j < n; ++j) {
      const double length = norm(at.slopes[j]);
      at.slopes[j].resize(at.values.size());
      if (!has(residuals.linear(), j)) at.slopes[j][residuals.rows() + j] = damping * length;
    }
    Trial next = tried(stepped(at, best.point, sides, ~Unknowns{0}).point);
    const double gain = best.norm - next.norm;
    damping = gain > 0 ? damping / damping_factor : damping * damping_factor;
    if (gain > 0) best = std::move(next);
    if (std::abs(gain) < least_gain * best.norm ||
        (gain > 0 && gain < least_gain_towards_level * (best.norm - cover.level()))) {
      break;
    }
  }
  return best;
}

}  // namespace isoroot::squares
