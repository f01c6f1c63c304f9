#include "proof/fine/elimination.hpp"

#include <algorithm>
#include <utility>

#include "number/elementary.hpp"

namespace isoroot {

// A pivot is the entry that is greatest against its row, of those that are known to two bits.
Elimination::Elimination(Box<Float> matrix, std::size_t columns, std::size_t most)
    : matrix_(std::move(matrix)), has_row_(matrix_.size() / columns), has_column_(columns) {
  if (most == 0) return;
  std::vector<Float> row_sizes(has_row_.size());
  for (std::size_t k = 0; k < matrix_.size(); ++k)
    row_sizes[k / columns] = std::max(row_sizes[k / columns], magnitude_of(matrix_[k]));
  while (pivots_.size() < most) {
    std::optional<Pivot> best;
    Float best_share;
    for (std::size_t k = 0; k < matrix_.size(); ++k) {
      const Pivot here{k / columns, k % columns};
      if (has_row_[here.row] || has_column_[here.column]) continue;
      const Float size = magnitude_of(matrix_[k]);
      if (size <= ldexp(width_of(matrix_[k]), 2)) continue;
      const Float share = size / row_sizes[here.row];
      if (share <= best_share) continue;
      best = here;
      best_share = share;
    }
    if (!best || !eliminate(*best)) return;
  }
}

std::optional<Elimination> Elimination::repeated_on(Box<Float> matrix) const {
  Elimination other(std::move(matrix), has_column_.size(), 0);
  for (const Pivot pivot : pivots_) {
    if (!other.eliminate(pivot)) return std::nullopt;
  }
  return other;
}

bool Elimination::eliminate(Pivot pivot) {
  const std::size_t n = has_column_.size();
  Interval<Float>& entry = matrix_[pivot.row * n + pivot.column];
  const int precision = std::max(entry.lower().precision(), entry.upper().precision());
  const std::optional<Interval<Float>> inverse = elementary::reciprocal(entry, precision);
  if (!inverse) return false;
  entry = *inverse;
  has_row_[pivot.row] = true;
  has_column_[pivot.column] = true;
  pivots_.push_back(pivot);
  for (std::size_t i = 0; i < has_row_.size(); ++i) {
    if (has_row_[i] || magnitude_of(at(i, pivot.column)).sign() == 0) continue;
    const Interval<Float>& multiplier = matrix_[i * n + pivot.column] *= entry;
    for (std::size_t j = 0; j < n; ++j) {
      if (!has_column_[j]) matrix_[i * n + j] -= multiplier * at(pivot.row, j);
    }
  }
  return true;
}

Box<Float> Elimination::solve(Box<Float> right) const {
  for (std::size_t k = 0; k < pivots_.size(); ++k) {
    for (std::size_t l = 0; l < k; ++l)
      right[pivots_[k].row] -= at(pivots_[k].row, pivots_[l].column) * right[pivots_[l].row];
  }
  Box<Float> x(has_column_.size(), Interval<Float>(Float()));
  for (std::size_t k = pivots_.size(); k-- > 0;) {
    const auto [i, j] = pivots_[k];
    for (std::size_t l = k + 1; l < pivots_.size(); ++l)
      right[i] -= at(i, pivots_[l].column) * x[pivots_[l].column];
    x[j] = right[i] * at(i, j);
  }
  return x;
}

}  // namespace isoroot
