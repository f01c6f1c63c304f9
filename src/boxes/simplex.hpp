// A dense simplex method for small linear programs in a box. It is never trusted: its multipliers
// are for `narrow_by_combination`.
//
// A vertex is where N rows or sides of the box are at an end of their ranges, and the inverse of
// their matrix is kept. So a pivot costs at most N^2 however many rows there are, and rows can be
// added between two calls. The dual method, with long steps, finds the first optimum, and the
// primal one goes from there to that of another column.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "proof/linear/linear_program.hpp"

namespace isoroot {

class Simplex {
 public:
  enum class Outcome : std::uint8_t { optimal, infeasible, gave_up };

  /// The columns that the rows use must be bounded. It keeps no reference.
  void start(const LinearProgram& program);
  /// Those that the same program has gained.
  void add_rows(const LinearProgram& program);

  /// Of the column times a sign of 1 or -1. Where a feasible point is known, it gives up as soon as
  /// it sees that no more than that share of the column's width can be gained.
  Outcome minimize(std::uint32_t column, double sign, double least_gain = 0);

  /// Of the last call that did not give up.
  [[nodiscard]] const std::vector<RowMultiplier>& multipliers() const { return multipliers_; }
  [[nodiscard]] double value(std::size_t column) const {
    return centres_[column] + radii_[column] * point_[column];
  }
  /// The same, from -1 to 1 across the column's range.
  [[nodiscard]] double position(std::size_t column) const { return point_[column]; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  // In the positions, and of length 1. The first N are the sides of the box.
  struct Row {
    std::uint32_t first, last;
    double lower, upper;
    std::uint32_t source;
    double scale;
    bool is_basic = false;
  };

  [[nodiscard]] double times(const Row& row, const double* x) const;
  [[nodiscard]] double width_at(std::size_t place) const;
  void express(const Row& row);
  void move_along(std::size_t place, double step);
  void exchange(std::size_t place, std::uint32_t row, double side);
  void aim_at(std::uint32_t column, double sign);
  Outcome run_dual();
  [[nodiscard]] bool enter(std::uint32_t row, double side, double violation);
  Outcome run_primal(std::uint32_t column, double sign, double least_gain);
  void list_multipliers(const double* duals, double factor);

  std::size_t n_ = 0, rows_seen_ = 0;
  std::vector<double> centres_, radii_, point_;
  std::vector<Row> rows_;
  std::vector<LinearProgram::Entry> entries_;
  std::vector<double> inverse_;  // Entry (j, p): how position j moves with the row at place p.
  std::vector<std::uint32_t> basis_;
  std::vector<double> sides_;  // For each place: 1 at the lower end, and -1 at the upper.
  std::vector<double> duals_, shares_, activities_, rates_;
  std::vector<std::uint32_t> candidates_;
  std::vector<RowMultiplier> multipliers_;
  bool is_fresh_ = true, is_feasible_ = false;
  Work work_ = 0;
};

}  // namespace isoroot
