// The layout of a table of numbers, as people and spreadsheets save it.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "read/source.hpp"

namespace isoroot::read {

struct TableColumn {
  std::size_t name;  ///< An index into the names that were asked for.
  bool imaginary = false;
};

struct TableLayout {
  /// The text with blanks in place of its titles, header, quotes and other columns, and with
  /// decimal points for decimal commas. So each number is where it was.
  std::string numbers;
  std::vector<TableColumn> columns;  ///< Those that are left; without a header, one for each name.
  bool headed = false;
};

/// Refuses a header that lacks one of `names`, and a cell that holds a spreadsheet's error.
/// After a stop, the layout is unfinished.
[[nodiscard]] TableLayout table_layout(const Source& source, const std::vector<std::string>& names,
                                       const Stop& stop);

}  // namespace isoroot::read
