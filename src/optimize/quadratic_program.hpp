// Strictly convex quadratic programs, by the dual method of Goldfarb and Idnani. It is never
// trusted.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot::optimize {

/// Minimizes slopes t + |factor' t|^2 over a box, with each row's product with t in its range.
class QuadraticProgram {
 public:
  struct Row {
    std::span<const double> slopes;
    Ends range;
  };

  /// The factor is lower triangular and regular, with n rows of n. False if it finds no point.
  bool solve(std::span<const double> slopes, std::span<const double> factor,
             std::span<const Ends> box, std::span<const Row> rows);

  [[nodiscard]] const std::vector<double>& point() const { return point_; }
  /// For each row, and then for each side of the box. One is positive at a lower end. Those that
  /// are not 0 belong to independent rows.
  [[nodiscard]] const std::vector<double>& multipliers() const { return multipliers_; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Active {
    std::size_t index;
    double sign, multiplier;
  };

  void start(std::span<const double> slopes, std::span<const double> factor);
  [[nodiscard]] bool enter(Active entering, std::span<const double> normal, double violation);
  void leave(std::size_t place);
  void rotate(std::size_t k, double c, double s);

  std::size_t n_ = 0;
  // The rows of `basis_` are orthonormal in the Hessian's metric. Row k of `triangle_` has the
  // products of the first of them with active normal k; the others are orthogonal to it.
  std::vector<double> basis_, triangle_, products_, rates_;
  std::vector<Active> active_;
  std::vector<double> point_, multipliers_;
  Work work_ = 0;
};

}  // namespace isoroot::optimize
