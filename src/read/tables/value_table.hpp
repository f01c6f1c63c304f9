// A table of parameter values, read piece by piece so that its length costs no memory.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/tables/table_layout.hpp"

namespace isoroot::read {

/// Every name that a system's text uses, once each.
[[nodiscard]] std::vector<std::string> names_in(std::string_view text);

/// The line that names the most of some names, among those before the first row of numbers.
struct Header {
  std::vector<std::string> names;    ///< From left to right; empty if no line names any.
  std::vector<std::size_t> columns;  ///< One for each name.
  std::size_t width = 0;             ///< In cells.
  std::string_view separator;        ///< Empty for a single column.
  std::size_t end = 0;               ///< Of its line, with the line break.
};
/// `start` is the table's first piece. With `any_case`, "Mass" heads the column of `mass`.
/// Throws InputError if a name heads two columns.
[[nodiscard]] Header find_header(std::string_view start, const std::vector<std::string>& names,
                                 bool any_case);

/// Its errors are InputErrors whose line is that of the whole table.
class ValueTable {
 public:
  /// One number for each of the header's names, as `read_number` reads it.
  using Take = std::function<void(const std::vector<std::string>&)>;

  ValueTable(Header header, Take take) : header_(std::move(header)), take_(std::move(take)) {}

  /// The next piece of the text, from the first on. Each but the last ends with a line break.
  void read(std::string_view piece);
  /// Refuses a table without rows, and one whose commas could separate thousands.
  void finish();

 private:
  void read_row(std::string_view row);
  [[nodiscard]] std::string number_in(const Source& row, const Cell& cell, const std::string& name);
  [[nodiscard]] InputError in_table(const InputError& error) const;

  Header header_;
  Take take_;
  std::string pending_;  // The lines of a row with a line break in a quoted cell.
  int line_ = 1;         // Of the row that is being read.
  bool begun_ = false, has_rows_ = false, has_points_ = false, has_commas_ = false;
  bool ends_in_number_ = false;  // Some full row does, in a table with blanks.
  bool commas_are_decimal_ = false;
  std::optional<InputError> doubtful_comma_, short_row_;
};

}  // namespace isoroot::read
