// Exact row reduction over the integers.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "number/exact.hpp"
#include "poly/polynomial.hpp"
#include "proof/count/groebner/basis.hpp"

namespace isoroot::groebner {

/// The coefficients of each polynomial of a Basis.
using Integers = std::vector<std::vector<Integer>>;

/// Roughly the memory that they take; the same on every processor.
[[nodiscard]] std::size_t bytes(std::span<const Integer> coefficients);

/// A non-zero multiple of p with coprime integer coefficients. Its columns are monomials of the
/// table, the greatest first.
[[nodiscard]] SparseRow<Integer> integer_row(const Polynomial& p, Monomials& monomials,
                                             Budget& budget);

/// Non-zero rows by rising first column, each a rational combination of the rows and
/// reducers of the matrix: the reduced row echelon form of the remainders, scaled to integers.
/// It gives up early if the budget will not cover its work, and `ahead` times as much after it.
[[nodiscard]] std::vector<SparseRow<Integer>> echelon(const Matrix& matrix,
                                                      const Integers& coefficients, Budget& budget,
                                                      double ahead = 0);

/// Polynomials of the ideal of some equations over the rationals.
struct RationalBasis {
  /// Lists the equations that are not 0.
  RationalBasis(Monomials table, const std::vector<Polynomial>& equations, Budget& budget);
  /// Lists a row of the echelon form of a matrix; returns its index.
  std::uint32_t add(const Matrix& matrix, SparseRow<Integer> row);

  Basis basis;
  Integers coefficients;
  std::size_t stored = 0;  ///< Bytes.
};

}  // namespace isoroot::groebner
