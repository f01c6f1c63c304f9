// Which entries of a system of linear forms may not be 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace isoroot {

/// A row for each equation. Column 0 has the constant terms, and column 1 + j is for unknown j.
/// There are fewer than 2^20 columns.
struct SparsePattern {
  std::uint32_t unknowns = 0, equations = 0;
  /// Column c has the entries [starts[c], starts[c + 1]), by rising row.
  std::vector<std::uint32_t> starts = {0};
  std::vector<std::uint32_t> rows;

  [[nodiscard]] std::size_t columns() const { return starts.size() - 1; }
};

}  // namespace isoroot
