// Enclosures of the solutions of linear equations with interval coefficients.
//
// Theorem. For any Y, let C = I - Y A. If |Y b| + |C| u < u for some u > 0, then |C| has a spectral
// radius below 1, so A is regular, and |A^-1 b| <= u. One step of Gauss and Seidel then narrows
// that.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "number/interval.hpp"

namespace isoroot {

/// Both matrices have n rows, one after another, and b has at least one column. If the result is
/// not empty, every A in a is regular, and it holds A^-1 B for every B in b. It works in doubles if
/// the precision is 53. Throws OutOfWork.
[[nodiscard]] Box<Float> enclose_solutions(const Box<Float>& a, const Box<Float>& b, std::size_t n,
                                           int precision, Budget& budget);

/// About the inverse of the middle of a; rubbish if that is singular. Throws OutOfWork.
[[nodiscard]] std::vector<Float> rough_inverse(const Box<Float>& a, std::size_t n, int precision,
                                               Budget& budget);

/// Holds x; its ends may be infinite.
[[nodiscard]] Box<double> box_of_doubles(const Box<Float>& x);
/// Exactly x; or empty, unless it is bounded.
[[nodiscard]] Box<Float> box_of_floats(std::span<const Interval<double>> x);

/// Far below all rounding errors, and far above underflow.
[[nodiscard]] inline Float negligible_at(int precision) {
  return power_of_two(std::int64_t{-16} * precision);
}

}  // namespace isoroot
