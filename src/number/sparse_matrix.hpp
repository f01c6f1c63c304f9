// A matrix with few entries that are not 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace isoroot {

/// Row i has the entries [starts[i], starts[i + 1]), no two in one column. All others are 0.
template <class V>
struct SparseMatrix {
  std::vector<std::uint32_t> starts = {0};
  std::vector<std::uint32_t> columns = {};
  std::vector<V> entries = {};

  [[nodiscard]] std::size_t rows() const { return starts.size() - 1; }
  void add(std::uint32_t column, const V& entry) {
    columns.push_back(column);
    entries.push_back(entry);
  }
  void end_row() { starts.push_back(static_cast<std::uint32_t>(columns.size())); }
};

}  // namespace isoroot
