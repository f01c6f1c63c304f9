// The data for expanding equations in Chebyshev polynomials over a box.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "proof/exclude/sparse_pattern.hpp"

namespace isoroot {

/// A sparse matrix with a row for each equation and a column for each monomial, and the steps that
/// change its basis from the monomials x^a to the products T_a(t) of Chebyshev polynomials.
/// A row has an entry for every divisor of its equation's monomials.
struct ChebyshevProgram : SparsePattern {
  /// The monomial of a column is that of an earlier one times an unknown.
  struct Factors {
    std::uint32_t column, unknown;
  };
  /// Adds weight `moved` times entry `source` to entry `target`, then multiplies `source` by
  /// weight `kept`.
  struct Step {
    std::uint32_t source, target, moved, kept;
  };

  std::vector<Factors> factors;
  /// At most 1 in size, and within 2^-52 relatively or 2^-1074 absolutely of the exact ones.
  std::vector<double> coefficients;
  /// Each unknown's highest power. The weight of T_i(t_j) in x_j^k has the index
  /// tables[j] + weight_index(k, i); the last of `tables` is the number of weights.
  std::vector<std::uint32_t> degrees, tables;
  std::vector<Step> steps;
  /// For each equation: at least the roundings on the way from a coefficient to an entry.
  std::vector<std::uint32_t> roundings;

  [[nodiscard]] static std::uint32_t weight_index(std::uint32_t k, std::uint32_t i) {
    return k * (k + 1) / 2 + i;
  }
};

}  // namespace isoroot
