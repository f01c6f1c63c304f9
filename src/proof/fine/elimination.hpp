// Gaussian elimination in intervals, on as large a part of a matrix as is plainly regular.
//
// No pivot holds 0. So the block in the pivots' rows and columns is regular for every member of the
// matrix, and `solve` holds the solution for every member and every right side.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "number/interval.hpp"

namespace isoroot {

class Elimination {
 public:
  struct Pivot {
    std::size_t row, column;
  };

  /// By complete pivoting, to a rank of at most `most`. The matrix is given row by row.
  Elimination(Box<Float> matrix, std::size_t columns, std::size_t most);
  /// With the same pivots in another matrix; empty if one holds 0.
  [[nodiscard]] std::optional<Elimination> repeated_on(Box<Float> matrix) const;

  [[nodiscard]] const std::vector<Pivot>& pivots() const { return pivots_; }
  [[nodiscard]] bool has_row(std::size_t i) const { return has_row_[i]; }
  [[nodiscard]] bool has_column(std::size_t j) const { return has_column_[j]; }

  /// From an entry for each row to one for each column, which is 0 where there is no pivot.
  [[nodiscard]] Box<Float> solve(Box<Float> right) const;

 private:
  [[nodiscard]] const Interval<Float>& at(std::size_t i, std::size_t j) const {
    return matrix_[i * has_column_.size() + j];
  }
  [[nodiscard]] bool eliminate(Pivot pivot);

  Box<Float>
      matrix_;  // A pivot gives way to its reciprocal, and a cleared entry to its multiplier.
  std::vector<bool> has_row_, has_column_;
  std::vector<Pivot> pivots_;
};

}  // namespace isoroot
