#include "optimize/fit/form_guide.hpp"

#include <algorithm>
#include <cmath>

#include "optimize/fit/least_squares.hpp"

namespace isoroot::squares {
namespace {

// A side is bounded anew if it lets its term be this many times as large as the residuals.
constexpr double loose_side = 8;
// The tangents are tried again while a side shrinks to this share, at most that many times.
constexpr double shrinks_enough = 0.6;
constexpr int most_tangent_rounds = 3;

// Of a side whose column is 0, nothing matters.
double reach_of(const ResidualForm& form, std::size_t j) {
  const ResidualForm::Column& column = form.slopes()[j];
  const bool is_zero = std::ranges::all_of(column.radius, [](double r) { return r == 0; });
  return is_zero ? 0 : magnitude(form.offset(j));
}

// For each row, about how far it may be from the linear part.
Vector errors_of(const ResidualForm& form) {
  Vector errors = form.constant().radius;
  for (std::size_t j = 0; j < form.slopes().size(); ++j)
    add_multiple(errors, reach_of(form, j), form.slopes()[j].radius);
  for (const auto& [j, k, column] : form.bends()) {
    const double reach = reach_of(form, j) * magnitude(form.offset(k));
    for (std::size_t i = 0; i < errors.size(); ++i)
      errors[i] += reach * (std::abs(column.middle[i]) + column.radius[i]);
  }
  return errors;
}

// Returns whether all sides that matter are bounded then.
bool bound_loose_sides(ResidualForm& form, const std::vector<Vector>& columns) {
  const double scale = loose_side * (norm(form.constant().middle) + form.level);
  std::vector<std::size_t> loose;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const double reach = reach_of(form, j);
    if (reach == lane::infinity || reach * norm(columns[j]) > scale) loose.push_back(j);
  }
  const Projection projection(columns, loose);
  if (!loose.empty() && projection.kept() == loose) form.bound(loose, projection.duals());
  const auto is_unbounded = [&](std::size_t j) { return reach_of(form, j) == lane::infinity; };
  // Columns that are alike still bound coefficients that have one sign.
  for (const std::size_t j : loose) {
    if (is_unbounded(j)) form.narrow(columns[j]);
  }
  return std::ranges::none_of(loose, is_unbounded);
}

}  // namespace

FormEstimate narrow_by_least_squares(ResidualForm& form) {
  std::vector<Vector> columns;
  for (const ResidualForm::Column& column : form.slopes()) columns.push_back(column.middle);
  FormEstimate estimate;
  if (!bound_loose_sides(form, columns)) return estimate;
  for (int round = 0; round < most_tangent_rounds && !form.is_excluded(); ++round) {
    std::vector<Ends> offsets;
    for (std::size_t j = 0; j < columns.size(); ++j) offsets.push_back(ends_of(form.offset(j)));
    const BoundedSolution solution =
        bounded_least_squares(columns, form.constant().middle, offsets);
    const Vector errors = errors_of(form);
    estimate = {form.centre, norm(solution.residuals), norm(errors)};
    add_multiple(estimate.best, 1, solution.x);
    const double proved = form.narrow(solution.residuals);
    if (form.is_excluded()) break;
    if (estimate.error > form.level) {
      // Only what exceeds a row's error counts for it.
      Vector excess = solution.residuals;
      for (std::size_t i = 0; i < excess.size(); ++i)
        excess[i] = std::copysign(std::max(std::abs(excess[i]) - errors[i], 0.0), excess[i]);
      form.narrow(excess);
    }
    const double reach = form.level + std::min(estimate.norm - proved, estimate.error);
    const double radius = std::sqrt(std::max(reach * reach - estimate.norm * estimate.norm, 0.0));
    if (!(radius < lane::infinity)) break;
    for (const Vector& dual : Projection(columns, solution.free).duals()) {
      for (const double sign : {-1.0, 1.0}) {
        Vector u = solution.residuals;
        add_multiple(u, sign * std::max(radius, lane::unit * estimate.error) / norm(dual), dual);
        form.narrow(u);
      }
    }
    bool has_shrunk = false;
    for (std::size_t j = 0; j < columns.size(); ++j)
      has_shrunk =
          has_shrunk || width(form.offset(j)) < shrinks_enough * width(range_of(offsets[j]));
    if (!has_shrunk) break;
  }
  return estimate;
}

}  // namespace isoroot::squares
