// Dense linear algebra in doubles, by Eigen. Matrices are stored row by row.
#pragma once

#include <complex>
#include <cstddef>
#include <vector>

namespace isoroot {

/// An approximation; infinite or NaN for a singular matrix.
[[nodiscard]] std::vector<double> dense_inverse(const std::vector<double>& a, std::size_t n);

/// The approximate x with a x = b.
[[nodiscard]] std::vector<double> dense_solve(const std::vector<double>& a,
                                              const std::vector<double>& b);

/// Each entry is a dot product, summed in some order in the current rounding mode.
[[nodiscard]] std::vector<double> dense_product(const std::vector<double>& a,
                                                const std::vector<double>& b, std::size_t n);

/// The rows and columns of a well-conditioned square submatrix of the numerical rank.
struct Pivots {
  std::vector<std::size_t> rows, columns;
};

/// By complete pivoting; a pivot counts if its modulus is above `threshold`.
[[nodiscard]] Pivots dense_pivots(const std::vector<std::complex<double>>& a, std::size_t rows,
                                  std::size_t columns, double threshold);

}  // namespace isoroot
