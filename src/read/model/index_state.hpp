// What the reader keeps while it reads loops and indices.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "expr/graph.hpp"

namespace isoroot::read {

struct BoundIndex {
  std::string_view name;
  std::int64_t value = 0;
  bool counts_statements = false;  ///< It belongs to no sum or product.
};

/// Such as " (where i = 3, j = 1)", to follow a fault. Empty outside loops.
[[nodiscard]] std::string where(const std::vector<BoundIndex>& bound);

struct IndexState {
  /// Such a text has no other reading, so there every name[...] but a call such as Sin[x] has an
  /// index.
  bool has_loops = false;
  /// The innermost is the last. An error leaves them as they were, for its message.
  std::vector<BoundIndex> bound;
  std::int64_t steps = 0;
  int depth = 0;  ///< Of the indices and ranges that are being read.

  /// The values that are set from outside, and the names of those that were taken in reading.
  std::map<std::string, expr::Fraction, std::less<>> set;
  std::set<std::string> taken;
  std::string varied;  ///< A parameter, whatever number the text defines it as.
  std::set<std::string, std::less<>> columns;  ///< The lists that a table gave.
  /// If not null, each number that a loop takes from a list becomes an unknown, and is noted here.
  std::map<std::string, expr::Fraction>* named_items = nullptr;

  /// The first use of an unknown with an index.
  struct Use {
    std::size_t at = 0;
    std::vector<std::int64_t> indices;
    std::vector<BoundIndex> bound;
    bool has_equation = false;
  };
  std::map<std::uint32_t, Use> uses;
  /// Those that the current statement is about: u[i], but not u[i + 1].
  std::vector<std::uint32_t> subjects;

  /// By place, the step at which a constant left a function's domain. That is refused only later.
  std::map<std::size_t, std::string> undefined;
  std::uint32_t nodes_seen = 0;
};

}  // namespace isoroot::read
