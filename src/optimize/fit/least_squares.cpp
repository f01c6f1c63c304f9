#include "optimize/fit/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace isoroot::squares {
namespace {

// A column depends on others if no more than this share of it is left beside them.
constexpr double dependent_share = 0x1p-44;

}  // namespace

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double norm(const Vector& a) { return std::sqrt(dot(a, a)); }

void add_multiple(Vector& a, double factor, const Vector& b) {
  for (std::size_t i = 0; i < a.size() && factor != 0; ++i) a[i] += factor * b[i];
}

Projection::Projection(const std::vector<Vector>& columns, const std::vector<std::size_t>& chosen) {
  for (const std::size_t j : chosen) {
    Vector v = columns[j];
    const double before = norm(v);
    Vector parts = take_parts(v);
    const double after = norm(v);
    if (!(after > dependent_share * before)) continue;
    for (double& x : v) x /= after;
    parts.push_back(after);
    kept_.push_back(j);
    basis_.push_back(std::move(v));
    triangle_.push_back(std::move(parts));
  }
}

Vector Projection::take_parts(Vector& v) const {
  Vector parts(basis_.size());
  for (int pass = 0; pass < 2; ++pass) {
    for (std::size_t k = 0; k < basis_.size(); ++k) {
      const double part = dot(basis_[k], v);
      add_multiple(v, -part, basis_[k]);
      parts[k] += part;
    }
  }
  return parts;
}

Vector Projection::coefficients(Vector target) const {
  Vector x = take_parts(target);
  for (std::size_t k = x.size(); k-- > 0;) {
    x[k] /= triangle_[k][k];
    for (std::size_t l = 0; l < k; ++l) x[l] -= triangle_[k][l] * x[k];
  }
  return x;
}

std::vector<Vector> Projection::duals() const {
  std::vector<Vector> rows = basis_;
  for (std::size_t k = rows.size(); k-- > 0;) {
    for (double& x : rows[k]) x /= triangle_[k][k];
    for (std::size_t l = 0; l < k; ++l) add_multiple(rows[l], -triangle_[k][l], rows[k]);
  }
  return rows;
}

BoundedSolution bounded_least_squares(const std::vector<Vector>& columns, const Vector& constant,
                                      const std::vector<Ends>& sides) {
  const std::size_t n = columns.size();
  BoundedSolution s{Vector(n), constant, {}};
  const auto move = [&](std::size_t j, double to) {
    to = std::clamp(to, sides[j].lower, sides[j].upper);
    add_multiple(s.residuals, to - s.x[j], columns[j]);
    s.x[j] = to;
  };
  for (std::size_t j = 0; j < n; ++j) {
    move(j, 0);
    if (sides[j].lower < sides[j].upper) s.free.push_back(j);
  }
  std::vector<bool> was_released(n);  // Once is enough, and rules out a cycle.
  for (;;) {
    const Projection projection(columns, s.free);
    s.free = projection.kept();
    const Vector back = projection.coefficients(s.residuals);
    double share = 1;
    std::size_t blocked = back.size();
    const auto end_ahead = [&](std::size_t k) {
      return back[k] > 0 ? sides[s.free[k]].lower : sides[s.free[k]].upper;
    };
    for (std::size_t k = 0; k < back.size(); ++k) {
      if (!std::isfinite(back[k])) return s;
      const double room = std::abs((s.x[s.free[k]] - end_ahead(k)) / back[k]);
      if (room < share) std::tie(share, blocked) = std::pair(room, k);
    }
    for (std::size_t k = 0; k < back.size(); ++k)
      move(s.free[k], k == blocked ? end_ahead(k) : s.x[s.free[k]] - share * back[k]);
    if (blocked < back.size()) {
      s.free.erase(s.free.begin() + static_cast<std::ptrdiff_t>(blocked));
      continue;
    }
    std::size_t best = n;
    double gain = 0;
    for (std::size_t j = 0; j < n; ++j) {
      if (was_released[j] || (s.x[j] == sides[j].lower) == (s.x[j] == sides[j].upper) ||
          std::ranges::count(s.free, j) > 0) {
        continue;
      }
      const double pull = dot(columns[j], s.residuals) / norm(columns[j]);
      const double inwards = s.x[j] == sides[j].lower ? -pull : pull;
      if (inwards > gain) std::tie(gain, best) = std::pair(inwards, j);
    }
    if (best == n) return s;
    was_released[best] = true;
    s.free.push_back(best);
  }
}

}  // namespace isoroot::squares
