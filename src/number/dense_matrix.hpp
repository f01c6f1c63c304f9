// Approximate inverses and products of square matrices, row by row, in doubles or in Floats.
#pragma once

#include <cstddef>
#include <vector>

#include "base/budget.hpp"
#include "number/dense.hpp"
#include "number/float.hpp"

namespace isoroot {

/// Doubles are too quick to need a stop.
[[nodiscard]] inline std::vector<double> matrix_inverse(const std::vector<double>& a, std::size_t n,
                                                        const Stop& /*stop*/) {
  return dense_inverse(a, n);
}
[[nodiscard]] inline std::vector<double> matrix_product(const std::vector<double>& a,
                                                        const std::vector<double>& b, std::size_t n,
                                                        const Stop& /*stop*/) {
  return dense_product(a, b, n);
}

/// Every entry has the matrix's greatest precision, so every product with it has that at least.
[[nodiscard]] std::vector<Float> matrix_inverse(const std::vector<Float>& a, std::size_t n,
                                                const Stop& stop);
/// Empty after a stop.
[[nodiscard]] std::vector<Float> matrix_product(const std::vector<Float>& a,
                                                const std::vector<Float>& b, std::size_t n,
                                                const Stop& stop);

/// Or of an inverse. The precision of doubles is 53.
[[nodiscard]] constexpr Work work_of_matrix_product(std::size_t n, int precision) {
  constexpr Work doubles_in_a_unit = 3;
  const Work products = Work{n} * n * n;
  return precision <= 53 ? products / doubles_in_a_unit + 1
                         : 2 * products * work_of_multiplication(precision);
}

}  // namespace isoroot
