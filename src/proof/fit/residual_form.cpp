#include "proof/fit/residual_form.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace isoroot::squares {
namespace {

constexpr double greatest_entry = 0x1p400;  // A sum of squares of such numbers cannot overflow.

double above(double x) { return lane::up(Pack<1>(x)).v; }

// More than twice the relative error of a sum of that many products.
double error_of_sum(std::size_t terms) { return static_cast<double>(terms + 2) * lane::unit; }

ResidualForm::Column column_of(const std::vector<Range>& rows,
                               const std::vector<bool>& is_dropped) {
  ResidualForm::Column column{Vector(rows.size()), Vector(rows.size())};
  const double error = error_of_sum(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto [lower, upper] = ends_of(rows[i]);
    if (is_dropped[i] || (lower == 0 && upper == 0)) continue;
    const double middle = column.middle[i] = lower / 2 + upper / 2;
    column.radius[i] =
        above(above(std::max(upper - middle, middle - lower)) + error * std::abs(middle));
  }
  return column;
}

Range dot(const Vector& u, const ResidualForm::Column& column) {
  double middle = 0;
  double radius = 0;
  for (std::size_t i = 0; i < u.size(); ++i) {
    middle += u[i] * column.middle[i];
    radius += std::abs(u[i]) * column.radius[i];
  }
  radius = above(radius * (1 + error_of_sum(u.size())));  // With `tiny`, for all that underflowed.
  if (!std::isfinite(middle + radius)) return entire();
  return exactly(middle) + range_of({-radius, radius});
}

}  // namespace

ResidualForm::ResidualForm(Parts parts, double bound)
    : level(bound), centre(std::move(parts.centre)), sides_(std::move(parts.sides)) {
  std::vector<bool> is_dropped(parts.constant.size());
  const auto judge = [&](const std::vector<Range>& rows) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (is_empty(rows[i]) || magnitude(rows[i]) > greatest_entry) is_dropped[i] = true;
    }
  };
  judge(parts.constant);
  for (const std::vector<Range>& rows : parts.slopes) judge(rows);
  for (const Parts::Bend& bend : parts.bends) judge(bend.rows);
  dropped_rows_ = static_cast<std::size_t>(std::count(is_dropped.begin(), is_dropped.end(), true));
  constant_ = column_of(parts.constant, is_dropped);
  for (const std::vector<Range>& rows : parts.slopes)
    slopes_.push_back(column_of(rows, is_dropped));
  for (const Parts::Bend& bend : parts.bends)
    bends_.push_back({bend.first, bend.second, column_of(bend.rows, is_dropped)});
}

ResidualForm::Combination ResidualForm::combination(const Vector& u) const {
  double squares = 0;
  for (const double x : u) squares += x * x;
  if (u.size() != constant_.middle.size() || !(squares < greatest_entry * greatest_entry))
    return {entire(), std::vector(slopes_.size(), entire()), 1};
  Combination c{
      dot(u, constant_), {}, above(std::sqrt(above(squares * (1 + error_of_sum(u.size())))))};
  for (const Column& column : slopes_) c.slopes.push_back(dot(u, column));
  for (const auto& [j, k, column] : bends_) {
    if (j == k) {
      c.constant = c.constant + dot(u, column) * lane::whole_power(offset(j), 2);
    } else {
      c.slopes[j] = c.slopes[j] + dot(u, column) * offset(k);
    }
  }
  return c;
}

Range ResidualForm::allowed(const Combination& c) const {
  return range_of({-level, level}) * exactly(c.length);
}

void ResidualForm::confine(std::size_t j, const Range& offset) {
  const Range side = lane::meet(range_of(sides_[j]), offset + exactly(centre[j]));
  if (is_empty(offset) || is_empty(side)) {
    least_norm_ = lane::infinity;
  } else {
    sides_[j] = ends_of(side);
  }
}

double ResidualForm::narrow(const Vector& u) {
  if (is_excluded()) return lane::infinity;
  const Combination c = combination(u);
  const std::size_t n = sides_.size();
  std::vector<Range> later(n + 1, c.constant);  // With the terms from j on.
  for (std::size_t j = n; j-- > 0;) later[j] = later[j + 1] + c.slopes[j] * offset(j);
  const Range projection = quotient(later[0], exactly(c.length));
  least_norm_ = std::max(least_norm_, mignitude(projection));
  if (least_norm_ > level) least_norm_ = lane::infinity;
  Range rest = allowed(c);  // Less the terms before j.
  for (std::size_t j = 0; j < n && !is_excluded(); ++j) {
    confine(j, lane::solved_factor(offset(j), c.slopes[j], rest - later[j + 1]));
    rest = rest - c.slopes[j] * offset(j);
  }
  return projection.lower.v;
}

// Let t be the greatest |d[k]| / w[k], for any weights w > 0, and let it be attained at k. Equation
// k then says that t (|a[k][k]| w[k] - sum of |a[k][l]| w[l] over the others) <= |the rest|.
void ResidualForm::bound(std::span<const std::size_t> sides, std::span<const Vector> vectors) {
  std::vector<Combination> equations;
  for (const Vector& u : vectors) equations.push_back(combination(u));
  if (is_excluded() || equations.size() != sides.size()) return;
  double t = 0;
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const Combination& c = equations[k];
    Range rest = allowed(c) - c.constant;
    Range margin = exactly(mignitude(c.slopes[sides[k]])) * exactly(c.length);
    for (std::size_t j = 0; j < sides_.size(); ++j) {
      if (j == sides[k]) continue;
      const auto l = static_cast<std::size_t>(std::ranges::find(sides, j) - sides.begin());
      if (l == sides.size()) {
        rest = rest - c.slopes[j] * offset(j);
      } else {
        margin = margin - lane::absolute(c.slopes[j]) * exactly(equations[l].length);
      }
    }
    if (!(margin.lower.v > 0)) return;
    t = std::max(t, magnitude(quotient(rest, margin)));
  }
  for (std::size_t k = 0; k < sides.size(); ++k)
    confine(sides[k], range_of({-t, t}) * exactly(equations[k].length));
}

}  // namespace isoroot::squares
