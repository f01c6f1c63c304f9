// Encloses the solutions of A z = b, for all A in a sparse matrix of intervals and all b in a box.
//
// Gaussian elimination in intervals does that in the time of a factorisation. It is sharp for a
// tridiagonal matrix and for one whose diagonal dominates, but may lose a digit in each row of
// another. That one gets a bound on its inverse, at the cost of a solve for each row:
//
// Theorem. Take any matrix Y, and positive vectors c and s. Let t >= |Y| c and q >= |I - Y A| s for
// all A, and let r = max q_i / s_i be below 1. Then every A is regular, and |b| <= c implies
// |z| <= t + q max(t_i / s_i) / (1 - r). For z = Y b + (I - Y A) z.
#pragma once

#include <optional>
#include <vector>

#include "number/interval.hpp"
#include "number/lane_interval.hpp"
#include "number/pivot_order.hpp"
#include "number/sparse_factors.hpp"

namespace isoroot {

/// With fewer, a dense inverse is as quick, and sharper.
inline constexpr std::size_t least_sparse_unknowns = 32;

/// The factors of the middle of a square matrix. No claim rests on them.
class RoughSolver {
 public:
  /// Empty if it seems singular, or the budget ends.
  [[nodiscard]] static std::optional<RoughSolver> of(const SparseMatrix<Interval<double>>& a,
                                                     Budget& budget);

  /// For the middle of b.
  [[nodiscard]] std::vector<double> solve(const Box<double>& b) const;
  /// Whether a solution is likely to have some correct digits.
  [[nodiscard]] bool is_well_conditioned() const;

 private:
  friend class SparseSolver;
  RoughSolver(PivotOrder order, const SparseMatrix<double>& ordered, SparseFactors<double> factors);

  PivotOrder order_;
  // These are in that order.
  SparseFactors<double> factors_;
  std::vector<double> s_, c_;  // The usual sizes of an unknown, and of a row's terms.
};

class SparseSolver {
 public:
  /// Empty unless every matrix in `a` is proved regular. The rough solver is for any matrix of that
  /// size, and must outlive the result.
  [[nodiscard]] static std::optional<SparseSolver> of(const SparseMatrix<Interval<double>>& a,
                                                      const RoughSolver& rough, Budget& budget);

  /// Empty if anything overflows.
  [[nodiscard]] Box<double> solve(const Box<double>& b) const;

 private:
  using Reals = LaneInterval<1>;

  SparseSolver(const SparseMatrix<Interval<double>>& a, const RoughSolver& rough);
  [[nodiscard]] bool eliminate(Budget& budget);
  [[nodiscard]] bool bound_inverse(Budget& budget);
  [[nodiscard]] std::vector<Reals> solve_by_bound(const std::vector<Reals>& b) const;

  const RoughSolver* rough_;
  // All in the order of the pivots.
  SparseMatrix<Reals> a_;
  std::optional<SparseFactors<Reals>> factors_;
  std::vector<double> bounds_;  // If not empty: the theorem's, on |z|.
};

}  // namespace isoroot
