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

void end_table_line(std::string& out, const std::string& note) {
  if (!note.empty()) out.append("(").append(note).append(")");
  while (out.ends_with(' ')) out.pop_back();
  out += '\n';
}

}  // namespace

std::string block(const std::vector<std::string>& names, const std::vector<std::string>& values,
                  std::string_view indent) {
  Column column;
  for (const std::string& name : names) column.width = std::max(column.width, characters(name));
  for (const std::string& value : values) column.has_minus |= value.starts_with('-');
  std::string out;
  for (std::size_t k = 0; k < names.size(); ++k) {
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
