// Row reduction modulo a prime.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "proof/count/groebner/basis.hpp"

namespace isoroot::groebner {

using Residue = std::uint32_t;

/// Arithmetic on residues in [0, prime), for a prime below 2^31.
struct Field {
  std::uint32_t prime;

  [[nodiscard]] Residue reduce(std::uint64_t a) const { return static_cast<Residue>(a % prime); }
  [[nodiscard]] Residue times(Residue a, Residue b) const { return reduce(std::uint64_t{a} * b); }
  /// a - b * c.
  [[nodiscard]] Residue minus_product(Residue a, Residue b, Residue c) const {
    return reduce(a + std::uint64_t{prime - b} * c);
  }
  /// For a != 0.
  [[nodiscard]] Residue inverse(Residue a) const;
};

/// For any n.
[[nodiscard]] bool is_prime(std::uint32_t n);

/// The coefficients of each polynomial of a Basis. Those used as reducers are monic.
using Residues = std::vector<std::vector<Residue>>;

/// Each row of the matrix, less the combination of reducers that clears their leading columns.
[[nodiscard]] std::vector<SparseRow<Residue>> remainders(const Matrix& matrix,
                                                         const Residues& coefficients, Field field,
                                                         Budget& budget);

struct ModularEchelon {
  std::vector<SparseRow<Residue>> rows;  ///< Monic, by rising first column.
  std::vector<std::uint32_t> sources;    ///< Rows of the matrix whose remainders are a basis too.
  Work operations = 0;                   ///< About the products that those rows took.
};

/// The reduced row echelon form of the remainders. By a rare chance it lacks a row, so no claim may
/// rest on its having them all.
[[nodiscard]] ModularEchelon echelon(const Matrix& matrix, const Residues& coefficients,
                                     Field field, Budget& budget);

}  // namespace isoroot::groebner
