// Newton's interval operator, which stands in for Krawczyk's where the Jacobian is sparse.
//
// Theorem (Moore, Neumaier). Let A be a matrix of intervals that holds all slopes of F on a box X,
// and only regular matrices. For m in X, every root in X lies in N = m - A^-1 F(m). If X is bounded
// and N lies in its interior, then X holds exactly one root, and that root is regular.
//
// A is always in doubles. So more digits come from further steps with the same A, each from a
// better m, and need only F(m) in longer numbers.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "proof/box/sparse_solver.hpp"
#include "proof/box/square_system.hpp"

namespace isoroot {

template <class T>
[[nodiscard]] Box<T> point_at(const std::vector<T>& x) {
  return Box<T>(x.begin(), x.end());
}

class SparseNewton {
 public:
  /// For boxes around that point. Null if the Jacobian seems singular there, or the budget ends.
  /// The system must outlive the result.
  [[nodiscard]] static std::unique_ptr<const SparseNewton> at(const SquareSystem& f,
                                                              const Box<double>& point,
                                                              Budget& budget);
  SparseNewton(const SquareSystem& f, RoughSolver rough) : f_(f), rough_(std::move(rough)) {}

  [[nodiscard]] bool is_well_conditioned() const { return rough_.is_well_conditioned(); }
  /// About Newton's step for these values of F. Empty if it overflows.
  [[nodiscard]] Box<double> step_for(const Box<double>& values) const;
  [[nodiscard]] Box<Float> step_for(const Box<Float>& values) const;

  /// Whether x is proved to hold at most one root, which the images need.
  [[nodiscard]] bool is_regular_on(const Box<double>& x, Budget& budget) const;
  /// Holds N for some m of x; or is empty. The centre must lie in x, and F there in `values`.
  [[nodiscard]] Box<double> image(const Box<double>& x, const std::vector<double>& centre,
                                  const Box<double>& values, Budget& budget) const;
  [[nodiscard]] Box<Float> image(const Box<Float>& x, std::vector<Float> centre, Box<Float> values,
                                 Budget& budget) const;

 private:
  [[nodiscard]] std::optional<SparseSolver> solver_on(const Box<double>& x, Budget& budget) const;

  const SquareSystem& f_;
  RoughSolver rough_;
};

}  // namespace isoroot
