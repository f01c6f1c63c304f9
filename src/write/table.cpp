#include "write/table.hpp"

#include <algorithm>

#include "write/value.hpp"

namespace isoroot::write {
namespace {

constexpr std::size_t column_gap = 3;

struct Column {
  std::size_t width = 0;
  bool has_minus = false;  // Then the other cells are indented, so that the digits line up.

  [[nodiscard]] std::size_t indent(std::string_view cell) const {
    return has_minus && !cell.starts_with('-') ? 1 : 0;
  }
};

std::vector<Column> columns_of(const std::vector<std::string>& headings,
                               const std::vector<Row>& rows) {
  std::vector<Column> columns(headings.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    Column& column = columns[k];
    for (const Row& row : rows) column.has_minus |= row.cells[k].starts_with('-');
    column.width = characters(headings[k]);
    for (const Row& row : rows) {
      column.width = std::max(column.width, column.indent(row.cells[k]) + characters(row.cells[k]));
    }
  }
  return columns;
}

// The name without the indices or digits at its end.
std::string_view stem_of(std::string_view name) {
  name = name.substr(0, name.find_first_of("[(", name.starts_with('\\') ? 2 : 0));
  return name.substr(0, name.find_last_not_of("0123456789_") + 1);
}

// The numbers of the names that a block shows.
std::vector<std::size_t> shown_of(const std::vector<std::string>& names) {
  constexpr std::size_t end_of_run = 5;
  constexpr std::size_t end_of_whole = 15;
  std::vector<std::size_t> shown;
  const auto show_ends = [&](std::size_t from, std::size_t to, std::size_t end) {
    const bool is_short = names.size() <= longest_block || to - from <= 2 * end + 1;
    for (std::size_t k = from; k < to; ++k) {
      if (is_short || k < from + end || k + end >= to) shown.push_back(k);
    }
  };
  for (std::size_t from = 0, to = 0; from < names.size(); from = to) {
    while (to < names.size() && stem_of(names[to]) == stem_of(names[from])) ++to;
    show_ends(from, to, end_of_run);
  }
  if (shown.size() <= longest_block) return shown;
  shown.clear();
  show_ends(0, names.size(), end_of_whole);
  return shown;
}

void end_table_line(std::string& out, const std::string& note) {
  if (!note.empty()) out.append("(").append(note).append(")");
  while (out.ends_with(' ')) out.pop_back();
  out += '\n';
}

}  // namespace

std::string block(const std::vector<std::string>& names, const std::vector<std::string>& values,
                  std::string_view indent) {
  const std::vector<std::size_t> shown = shown_of(names);
  Column column;
  for (const std::size_t k : shown) {
    column.width = std::max(column.width, characters(names[k]));
    column.has_minus |= values[k].starts_with('-');
  }
  std::string out;
  std::size_t next = 0;
  for (const std::size_t k : shown) {
    if (k > next) out.append(indent).append("... ").append(std::to_string(k - next)) += " more\n";
    next = k + 1;
    out.append(indent).append(names[k]).append(column.width - characters(names[k]), ' ');
    out.append(" = ").append(column.indent(values[k]), ' ').append(values[k]).append("\n");
  }
  return out;
}

std::string table(const std::vector<std::string>& headings, const std::vector<Row>& rows,
                  std::string_view title) {
  const std::vector<Column> columns = columns_of(headings, rows);
  const std::size_t digits = std::to_string(rows.size()).size();
  std::size_t width = digits + 2;
  for (const Column& column : columns) width += column.width + column_gap;

  std::string out;
  if (width > line_width + column_gap && columns.size() > 1) {
    for (std::size_t r = 0; r < rows.size(); ++r) {
      out.append(r == 0 ? "" : "\n").append(title).append(' ' + std::to_string(r + 1) + " ");
      end_table_line(out, rows[r].note);
      out += block(headings, rows[r].cells, "  ");
    }
    return out;
  }

  out.append(digits + 2, ' ');
  for (std::size_t k = 0; k < columns.size(); ++k) {
    out.append(headings[k]).append(columns[k].width + column_gap - characters(headings[k]), ' ');
  }
  end_table_line(out, "");
  for (std::size_t r = 0; r < rows.size(); ++r) {
    const std::string number = std::to_string(r + 1);
    out.append(digits - number.size(), ' ').append(number).append("  ");
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const std::string& cell = rows[r].cells[k];
      const std::size_t indent = columns[k].indent(cell);
      out.append(indent, ' ').append(cell);
      out.append(columns[k].width + column_gap - indent - characters(cell), ' ');
    }
    end_table_line(out, rows[r].note);
  }
  return out;
}

}  // namespace isoroot::write
