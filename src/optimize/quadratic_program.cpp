#include "optimize/quadratic_program.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "number/lane_interval.hpp"

namespace isoroot::optimize {
namespace {

// A row may be violated by this share of its length times the size of the point.
constexpr double quadratic_tolerance = 1e-12;
// A normal depends on the active ones if less than this share of its square is left.
constexpr double least_new_square = 1e-22;
constexpr std::size_t entries_for_a_row = 4;

double dot_product(std::span<const double> a, const double* b) {
  return std::inner_product(a.begin(), a.end(), b, 0.0);
}

}  // namespace

void QuadraticProgram::start(std::span<const double> slopes, std::span<const double> factor) {
  const std::size_t n = n_ = slopes.size();
  basis_.assign(n * n, 0);
  triangle_.resize(n * n);
  products_.resize(n);
  rates_.resize(n);
  point_.assign(n, 0);
  active_.clear();
  for (std::size_t i = 0; i < n; ++i) {
    double* const row = &basis_[i * n];
    row[i] = 1 / std::numbers::sqrt2;
    for (std::size_t k = 0; k < i; ++k) {
      const double a = factor[i * n + k];
      for (std::size_t j = 0; j <= k && a != 0; ++j) row[j] -= a * basis_[k * n + j];
    }
    for (std::size_t j = 0; j <= i; ++j) row[j] /= factor[i * n + i];
    const double along = dot_product(slopes, row);
    for (std::size_t j = 0; j <= i; ++j) point_[j] -= along * row[j];
  }
  work_ += n * n * (n + 24) / 6;
}

void QuadraticProgram::rotate(std::size_t k, double c, double s) {
  double* const first = &basis_[k * n_];
  double* const second = first + n_;
  for (std::size_t j = 0, n = n_; j < n; ++j) {
    const double a = first[j], b = second[j];
    first[j] = c * a + s * b;
    second[j] = c * b - s * a;
  }
  work_ += n_ + 20;
}

void QuadraticProgram::leave(std::size_t place) {
  active_.erase(active_.begin() + static_cast<std::ptrdiff_t>(place));
  for (std::size_t k = place; k < active_.size(); ++k)
    std::copy_n(&triangle_[(k + 1) * n_], k + 2, &triangle_[k * n_]);
  for (std::size_t k = place; k < active_.size(); ++k) {
    const double length = std::hypot(triangle_[k * n_ + k], triangle_[k * n_ + k + 1]);
    const double c = triangle_[k * n_ + k] / length, s = triangle_[k * n_ + k + 1] / length;
    rotate(k, c, s);
    for (std::size_t i = k; i < active_.size(); ++i) {
      double* const pair = &triangle_[i * n_ + k];
      const double a = pair[0];
      pair[0] = c * a + s * pair[1];
      pair[1] = c * pair[1] - s * a;
    }
  }
}

// An empty normal is that of the side `entering.index`, counted from the end of the multipliers.
bool QuadraticProgram::enter(Active entering, std::span<const double> normal, double violation) {
  const std::size_t n = n_, side = entering.index + n - multipliers_.size();
  for (;;) {
    const std::size_t q = active_.size();
    double all = 0, fresh = 0;
    for (std::size_t k = 0; k < n; ++k) {
      const double* const row = &basis_[k * n];
      products_[k] = entering.sign * (normal.empty() ? row[side] : dot_product(normal, row));
      (k < q ? all : fresh) += products_[k] * products_[k];
    }
    work_ += 2 * n * n + 40;
    const double full = fresh > least_new_square * all ? violation / fresh : lane::infinity;
    double step = full;
    std::size_t blocker = q;
    for (std::size_t k = q; k-- > 0;) {
      double rest = products_[k];
      for (std::size_t i = k + 1; i < q; ++i) rest -= triangle_[i * n + k] * rates_[i];
      rates_[k] = rest / triangle_[k * n + k];
      if (!(rates_[k] > 0 && active_[k].multiplier < step * rates_[k])) continue;
      step = active_[k].multiplier / rates_[k];
      blocker = k;
    }
    if (!std::isfinite(step)) return false;
    for (std::size_t k = 0; k < q; ++k) active_[k].multiplier -= step * rates_[k];
    entering.multiplier += step;
    for (std::size_t k = q; k < n && std::isfinite(full); ++k) {
      const double along = step * products_[k];
      for (std::size_t j = 0; j < n; ++j) point_[j] += along * basis_[k * n + j];
      violation -= along * products_[k];
    }
    if (blocker == q) break;
    leave(blocker);
  }
  for (std::size_t k = n - 1; k > active_.size(); --k) {
    if (products_[k] == 0) continue;
    const double length = std::hypot(products_[k - 1], products_[k]);
    rotate(k - 1, products_[k - 1] / length, products_[k] / length);
    products_[k - 1] = length;
  }
  std::copy_n(products_.begin(), active_.size() + 1, &triangle_[active_.size() * n]);
  active_.push_back(entering);
  return true;
}

bool QuadraticProgram::solve(std::span<const double> slopes, std::span<const double> factor,
                             std::span<const Ends> box, std::span<const Row> rows) {
  start(slopes, factor);
  const std::size_t m = rows.size();
  multipliers_.assign(m + n_, 0);
  std::vector<double> lengths(m + n_, 1);
  for (std::size_t i = 0; i < m; ++i)
    lengths[i] = std::sqrt(dot_product(rows[i].slopes, rows[i].slopes.data()));
  double noise = 0;  // The point's rounding errors are those of the farthest place it has been.
  bool is_solved = false;
  for (std::size_t left = entries_for_a_row * (m + n_) + 1; left > 0; --left) {
    const double size = std::sqrt(dot_product(point_, point_.data()));
    if (!std::isfinite(size)) break;
    noise = std::max(noise, 16 * lane::unit * size);
    for (const Active& a : active_) lengths[a.index] = -lengths[a.index];
    Active worst{0, 0, 0};
    double distance = std::max(noise, quadratic_tolerance * size) + 16 * lane::unit;
    for (std::size_t i = 0; i < m + n_; ++i) {
      if (!(lengths[i] > 0)) continue;
      const double value = i < m ? dot_product(rows[i].slopes, point_.data()) : point_[i - m];
      const Ends range = i < m ? rows[i].range : box[i - m];
      const double excess = std::max(range.lower - value, value - range.upper) / lengths[i];
      if (!(excess > distance)) continue;
      distance = excess;
      worst = {i, value < range.lower ? 1.0 : -1.0, 0};
    }
    for (const Active& a : active_) lengths[a.index] = -lengths[a.index];
    work_ += (m + 4) * (n_ + 4);
    is_solved = worst.sign == 0;
    const auto normal = worst.index < m ? rows[worst.index].slopes : std::span<const double>();
    if (is_solved || !enter(worst, normal, distance * lengths[worst.index])) break;
  }
  for (const Active& a : active_) multipliers_[a.index] = a.sign * a.multiplier;
  return is_solved;
}

}  // namespace isoroot::optimize
