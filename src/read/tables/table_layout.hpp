// The layout of a table of numbers, as people and spreadsheets save it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "read/lex/source.hpp"

namespace isoroot::read {

/// A part of a table's text, and its place.
struct Cell {
  std::size_t at;
  std::string_view text;  ///< With its quotes and blanks.
};

/// No separator counts within quotes, or within the brackets of a name such as q[1,2]. If the last
/// separator is a blank, empty cells are left out.
[[nodiscard]] std::vector<Cell> cells_of(const Cell& line, std::string_view separators);
[[nodiscard]] std::string_view trimmed(std::string_view text, std::string_view marks = " \t\"'");
/// As #DIV/0!, #N/A and the ##### of a narrow column, which would pass for comments.
void refuse_error_value(const Source& source, const Cell& cell, bool beside_number);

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
