// All that Krawczyk's test needs of n equations F = 0 in n unknowns.
#pragma once

#include <cstddef>

#include "number/interval.hpp"
#include "number/sparse_matrix.hpp"

namespace isoroot {

/// Floats are worked at the precision of the box. Threads may share one.
class SquareSystem {
 public:
  virtual ~SquareSystem() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;

  /// For every point of x, F is defined and lies in the result; or else that is empty.
  [[nodiscard]] virtual Box<double> enclose_values(const Box<double>& x) const = 0;
  [[nodiscard]] virtual Box<Float> enclose_values(const Box<Float>& x) const = 0;

  /// Row by row; or empty. If it is not, F is defined on all of x, and for any two points of x,
  /// F(a) - F(b) = J (a - b) with a matrix J in the result. It holds the Jacobian, where there is
  /// one.
  [[nodiscard]] virtual Box<double> enclose_jacobian(const Box<double>& x) const = 0;
  [[nodiscard]] virtual Box<Float> enclose_jacobian(const Box<Float>& x) const = 0;

  /// Whether it is large, and each equation is likely to hold few of the unknowns.
  [[nodiscard]] virtual bool is_sparse() const { return false; }
  /// As `enclose_jacobian`, without the entries that are always 0; or without rows.
  [[nodiscard]] virtual SparseMatrix<Interval<double>> enclose_sparse_jacobian(
      const Box<double>& /*x*/) const {
    return {};
  }
};

}  // namespace isoroot
