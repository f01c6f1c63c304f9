#include "number/dense.hpp"

// A private name keeps the linker from mixing this Eigen with an embedding program's, which may
// be compiled for another alignment or with fast math.
#define Eigen isoroot_eigen
#include <Eigen/Core>
#include <Eigen/LU>
#undef Eigen

namespace isoroot {
namespace {

template <class T>
using RowMatrix = isoroot_eigen::Matrix<T, isoroot_eigen::Dynamic, isoroot_eigen::Dynamic,
                                        isoroot_eigen::RowMajor>;

template <class T>
isoroot_eigen::Map<const RowMatrix<T>> matrix_view(const std::vector<T>& a, std::size_t rows) {
  const auto count = static_cast<std::ptrdiff_t>(rows);
  return {a.data(), count, static_cast<std::ptrdiff_t>(a.size()) / count};
}

std::vector<double> entries_of(const RowMatrix<double>& a) {
  return {a.data(), a.data() + a.size()};
}

}  // namespace

std::vector<double> dense_inverse(const std::vector<double>& a, std::size_t n) {
  return entries_of(matrix_view(a, n).partialPivLu().inverse());
}

std::vector<double> dense_solve(const std::vector<double>& a, const std::vector<double>& b) {
  return entries_of(matrix_view(a, b.size()).partialPivLu().solve(matrix_view(b, b.size())));
}

std::vector<double> dense_product(const std::vector<double>& a, const std::vector<double>& b,
                                  std::size_t n) {
  return entries_of(matrix_view(a, n) * matrix_view(b, n));
}

Pivots dense_pivots(const std::vector<std::complex<double>>& a, std::size_t rows,
                    std::size_t columns, double threshold) {
  Pivots pivots;
  if (rows == 0 || columns == 0) return pivots;
  const isoroot_eigen::FullPivLU<RowMatrix<std::complex<double>>> lu(matrix_view(a, rows));
  std::vector<std::size_t> row_at(rows);
  for (std::size_t i = 0; i < rows; ++i) {
    row_at[lu.permutationP().indices()(static_cast<std::ptrdiff_t>(i))] = i;
  }
  for (std::ptrdiff_t k = 0; k < lu.nonzeroPivots() && std::abs(lu.matrixLU()(k, k)) > threshold;
       ++k) {
    pivots.rows.push_back(row_at[k]);
    pivots.columns.push_back(lu.permutationQ().indices()(k));
  }
  return pivots;
}

}  // namespace isoroot
