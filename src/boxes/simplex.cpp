#include "boxes/simplex.hpp"

#include <algorithm>
#include <cmath>

#include "proof/linear/ends_arithmetic.hpp"

namespace isoroot {
namespace {

// All are in positions, so they are shares of the box.
constexpr double simplex_tolerance = 1e-9, least_simplex_pivot = 1e-9;
// Duals of 0 are moved off it by about this share of the largest, against cycling.
constexpr double dual_perturbation = 1e-9;
constexpr std::size_t pivots_for_a_column = 6, further_pivots = 30;

}  // namespace

void Simplex::start(const LinearProgram& program) {
  n_ = program.columns.size();
  centres_.assign(n_, 0);
  radii_.assign(n_, 0);
  inverse_.assign(n_ * n_, 0);
  for (std::vector<double>* list : {&point_, &sides_, &duals_, &shares_}) list->assign(n_, 0);
  rows_.clear();
  entries_.clear();
  basis_.clear();
  for (std::uint32_t j = 0; j < n_; ++j) {
    if (has_bounds(program.columns[j])) {
      centres_[j] = centre_of(program.columns[j]);
      radii_[j] = program.columns[j].upper - centres_[j];
    }
    entries_.push_back({j, 1});
    rows_.push_back({j, j + 1, -1, 1, 0, 0, true});
    basis_.push_back(j);
    inverse_[j * n_ + j] = 1;
  }
  work_ += n_ * n_ / 4;
  rows_seen_ = 0;
  is_fresh_ = true;
  add_rows(program);
}

void Simplex::add_rows(const LinearProgram& program) {
  is_feasible_ = false;
  for (; rows_seen_ < program.rows.size(); ++rows_seen_) {
    const LinearProgram::Row& row = program.rows[rows_seen_];
    const auto first = static_cast<std::uint32_t>(entries_.size());
    double at_centre = 0, reach = 0, squares = 0;
    for (const auto& [j, a] : program.entries_of(row)) {
      at_centre += a * centres_[j];
      const double factor = a * radii_[j];
      if (factor != 0) entries_.push_back({j, factor});
      reach += std::abs(factor);
      squares += factor * factor;
    }
    work_ += 20 + 5 * (row.last - row.first);
    const double scale = 1 / std::sqrt(squares);
    const double lower = row.range.lower - at_centre, upper = row.range.upper - at_centre;
    if (!(scale > 0 && std::isfinite(scale * at_centre)) || (lower <= -reach && reach <= upper)) {
      entries_.resize(first);
      continue;
    }
    for (std::size_t e = first; e < entries_.size(); ++e) entries_[e].factor *= scale;
    // An end that the box implies stands in for a missing one, so that any basis can be made dual
    // feasible by choosing its sides.
    rows_.push_back({first, static_cast<std::uint32_t>(entries_.size()),
                     std::max(lower, std::min(-reach, upper)) * scale,
                     std::min(upper, std::max(reach, lower)) * scale,
                     static_cast<std::uint32_t>(rows_seen_), scale});
  }
}

double Simplex::times(const Row& row, const double* x) const {
  double sum = 0;
  for (std::uint32_t e = row.first; e < row.last; ++e)
    sum += entries_[e].factor * x[entries_[e].column];
  return sum;
}

double Simplex::width_at(std::size_t place) const {
  return rows_[basis_[place]].upper - rows_[basis_[place]].lower;
}

// As a combination of the basic rows.
void Simplex::express(const Row& row) {
  std::ranges::fill(shares_, 0);
  double* const shares = shares_.data();
  for (std::uint32_t e = row.first; e < row.last; ++e) {
    const double* const line = &inverse_[entries_[e].column * n_];
    const double factor = entries_[e].factor;
    for (std::size_t p = 0, n = n_; p < n; ++p) shares[p] += factor * line[p];
  }
  work_ += (row.last - row.first + 4) * n_ / 2;
}

void Simplex::move_along(std::size_t place, double step) {
  for (std::size_t j = 0; j < n_; ++j) point_[j] += step * inverse_[j * n_ + place];
  work_ += n_;
}

// The row has been expressed.
void Simplex::exchange(std::size_t place, std::uint32_t row, double side) {
  const double* const shares = shares_.data();
  const double reciprocal = 1 / shares[place];
  const auto update = [&](double* line) {
    if (line[place] == 0) return;
    const double factor = line[place] * reciprocal;
    for (std::size_t p = 0, n = n_; p < n; ++p) line[p] -= factor * shares[p];
    line[place] = factor;
    work_ += n_ / 2;
  };
  for (std::size_t j = 0; j < n_; ++j) update(&inverse_[j * n_]);
  update(duals_.data());
  rows_[basis_[place]].is_basic = false;
  rows_[row].is_basic = true;
  basis_[place] = row;
  sides_[place] = side;
}

// Makes the basis dual feasible. At first the column's own side gives way to the first row that has
// the column, as that mostly defines it.
void Simplex::aim_at(std::uint32_t column, double sign) {
  for (auto i = static_cast<std::uint32_t>(n_); is_fresh_ && i < rows_.size(); ++i) {
    express(rows_[i]);
    if (std::abs(shares_[column]) < std::sqrt(least_simplex_pivot)) continue;
    exchange(column, i, 1);
    break;
  }
  is_fresh_ = false;
  double largest = 0;
  for (std::size_t p = 0; p < n_; ++p)
    largest = std::max(largest, std::abs(duals_[p] = sign * inverse_[column * n_ + p]));
  for (std::size_t p = 0; p < n_; ++p) {
    const double least = largest * dual_perturbation * (1 + 1.0 * p / n_);
    if (std::abs(duals_[p]) > least || sides_[p] == 0) sides_[p] = duals_[p] < 0 ? -1 : 1;
    duals_[p] = sides_[p] * (std::abs(duals_[p]) + least);
    shares_[p] = sides_[p] > 0 ? rows_[basis_[p]].lower : rows_[basis_[p]].upper;
  }
  for (std::size_t j = 0; j < n_; ++j) {
    double sum = 0;
    for (std::size_t p = 0; p < n_; ++p) sum += inverse_[j * n_ + p] * shares_[p];
    point_[j] = sum;
  }
  work_ += n_ * n_;
}

// False if no step can remove the violation.
bool Simplex::enter(std::uint32_t row, double side, double violation) {
  express(rows_[row]);
  candidates_.clear();
  rates_.resize(std::max(rates_.size(), n_));
  for (std::uint32_t p = 0; p < n_; ++p) {
    const double share = side * sides_[p] * shares_[p];
    if (!(share > least_simplex_pivot)) continue;
    candidates_.push_back(p);
    rates_[p] =
        (std::max(sides_[p] * duals_[p], 0.0) + simplex_tolerance * dual_perturbation) / share;
  }
  while (!candidates_.empty()) {
    const auto best = std::ranges::min_element(candidates_, {}, [&](auto p) { return rates_[p]; });
    const std::uint32_t p = *best;
    const double step = violation / std::abs(shares_[p]), width = width_at(p);
    work_ += candidates_.size();
    if (step <= width || (step - width) * std::abs(shares_[p]) <= simplex_tolerance) {
      move_along(p, sides_[p] * step);
      exchange(p, row, side);
      return true;
    }
    if (width > 0) move_along(p, sides_[p] * width);
    violation -= width * std::abs(shares_[p]);
    sides_[p] = -sides_[p];
    *best = candidates_.back();
    candidates_.pop_back();
  }
  return false;
}

Simplex::Outcome Simplex::run_dual() {
  activities_.resize(rows_.size());
  for (std::size_t pivots = pivots_for_a_column * n_ + further_pivots; pivots > 0; --pivots) {
    std::uint32_t worst = 0;
    double violation = 0;
    for (std::uint32_t i = 0; i < rows_.size(); ++i) {
      const Row& row = rows_[i];
      if (row.is_basic) continue;
      const double activity = activities_[i] = times(row, point_.data());
      const double excess = std::max(row.lower - activity, activity - row.upper);
      if (excess > violation) {
        violation = excess;
        worst = i;
      }
    }
    work_ += entries_.size() + 2 * rows_.size();
    if (violation <= simplex_tolerance) return Outcome::optimal;
    const double side = activities_[worst] < rows_[worst].lower ? 1 : -1;
    if (enter(worst, side, violation)) continue;
    list_multipliers(shares_.data(), -side);
    if (worst >= n_) multipliers_.push_back({rows_[worst].source, side * rows_[worst].scale});
    return Outcome::infeasible;
  }
  return Outcome::gave_up;
}

Simplex::Outcome Simplex::run_primal(std::uint32_t column, double sign, double least_gain) {
  const double* const duals = &inverse_[column * n_];
  rates_.resize(rows_.size());
  for (std::size_t pivots = pivots_for_a_column * n_ + further_pivots; pivots > 0; --pivots) {
    if (sign * point_[column] + 1 < 2 * least_gain) break;
    std::size_t place = n_;
    double gain = simplex_tolerance;
    for (std::size_t p = 0; p < n_; ++p) {
      const double rate = -sign * sides_[p] * duals[p];
      if (rate > gain && rate * std::min(width_at(p), 1.0) > gain) {
        gain = rate * std::min(width_at(p), 1.0);
        place = p;
      }
    }
    if (place == n_) return Outcome::optimal;
    for (std::size_t j = 0; j < n_; ++j) shares_[j] = sides_[place] * inverse_[j * n_ + place];
    // Among rows that block at about the same step, this prefers the largest pivot.
    double step = width_at(place), longest = step;
    std::uint32_t blocker = basis_[place];
    for (std::uint32_t i = 0; i < rows_.size(); ++i) {
      const Row& row = rows_[i];
      if (row.is_basic) continue;
      const double rate = rates_[i] = times(row, shares_.data()), speed = std::abs(rate);
      const double room =
          std::max(rate > 0 ? row.upper - activities_[i] : activities_[i] - row.lower, 0.0);
      if (!(speed > least_simplex_pivot && room + simplex_tolerance < longest * speed)) continue;
      longest = (room + simplex_tolerance) / speed;
      step = room / speed;
      blocker = i;
    }
    work_ += entries_.size() + 4 * rows_.size();
    for (std::size_t i = 0; i < rows_.size(); ++i) activities_[i] += step * rates_[i];
    const Row& leaving = rows_[basis_[place]];
    activities_[basis_[place]] = sides_[place] > 0 ? leaving.lower + step : leaving.upper - step;
    move_along(place, sides_[place] * step);
    if (blocker == basis_[place]) {
      sides_[place] = -sides_[place];
    } else {
      express(rows_[blocker]);
      exchange(place, blocker, rates_[blocker] > 0 ? -1 : 1);
    }
  }
  return Outcome::gave_up;
}

void Simplex::list_multipliers(const double* duals, double factor) {
  multipliers_.clear();
  for (std::size_t p = 0; p < n_; ++p) {
    const Row& row = rows_[basis_[p]];
    if (basis_[p] >= n_ && duals[p] != 0)
      multipliers_.push_back({row.source, factor * duals[p] * row.scale});
  }
}

Simplex::Outcome Simplex::minimize(std::uint32_t column, double sign, double least_gain) {
  Outcome outcome = Outcome::gave_up;
  if (is_feasible_) {
    outcome = run_primal(column, sign, least_gain);
  } else {
    aim_at(column, sign);
    outcome = run_dual();
    is_feasible_ = outcome == Outcome::optimal;
  }
  if (outcome == Outcome::optimal) list_multipliers(&inverse_[column * n_], sign);
  return outcome;
}

}  // namespace isoroot
