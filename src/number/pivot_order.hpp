// The choice of pivots for a sparse elimination. No claim rests on it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "number/sparse_matrix.hpp"

namespace isoroot {

/// Step k has its pivot in row `rows[k]` and column `columns[k]`.
struct PivotOrder {
  std::vector<std::uint32_t> rows, columns;
};

/// For a square matrix, in the manner of Markowitz: a shortest column, and in it a shortest row
/// whose entry is not small. Empty if it is singular, or fills in too much, or the budget ends.
[[nodiscard]] std::optional<PivotOrder> pivot_order(const SparseMatrix<double>& a, Budget& budget);

}  // namespace isoroot
