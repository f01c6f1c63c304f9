#include "read/tables/value_table.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/words.hpp"
#include "read/lex/numbers.hpp"
#include "read/lex/text.hpp"
#include "read/model/names.hpp"

namespace isoroot::read {
namespace {

constexpr std::string_view column_separators = "\t;,|";
constexpr std::size_t most_lines_above_header = 100;
// A quote that is never closed must not swallow a long table.
constexpr std::size_t most_bytes_in_row = std::size_t{1} << 20;

bool is_comment(std::string_view line) {
  line = trimmed(line);
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//");
}

// Nothing but separators; or in Markdown, a fence or the rule under the header.
bool is_blank_row(std::string_view line) {
  if (line.starts_with("```")) return true;
  const bool is_rule = line.find("---") != line.npos || line.find("===") != line.npos;
  return trimmed(line, is_rule ? "\t;,| \"-=:+" : "\t;,| \"\xC2\xA0").empty();
}

bool ends_within_quoted_cell(std::string_view row) {
  bool quoted = false;
  for (std::size_t k = row.find('"'); k != row.npos; k = row.find('"', k + 1)) {
    const bool opens =
        k == 0 || row[k - 1] == '"' || column_separators.find(row[k - 1]) != row.npos;
    quoted = !quoted && opens;
  }
  return quoted;
}

// "w", or "w (rad/s)".
std::optional<std::string> name_heading(const Cell& cell, const std::vector<std::string>& names,
                                        bool any_case) {
  Lexer lexer(trimmed(cell.text, " \t\"'#%"));
  if (lexer.peek().kind != Kind::name) return std::nullopt;
  const std::string name = take_name(lexer);
  if (lexer.peek().kind != Kind::end && lexer.peek().kind != Kind::open) return std::nullopt;
  if (std::ranges::count(names, name) > 0) return name;
  const std::string lower = in_lower_case(name);
  if (!any_case || std::ranges::count(names, lower, in_lower_case) != 1) return std::nullopt;
  return *std::ranges::find(names, lower, in_lower_case);
}

Header header_in(Cell line, std::string_view separator, const std::vector<std::string>& names,
                 bool any_case) {
  Header header{{}, {}, 0, separator, line.at + line.text.size() + 1};
  // NumPy writes its header as a comment.
  line.text.remove_prefix(std::min(line.text.find_first_not_of("#% "), line.text.size()));
  for (const Cell& cell : cells_of(line, separator)) {
    if (std::optional<std::string> name = name_heading(cell, names, any_case)) {
      header.names.push_back(std::move(*name));
      header.columns.push_back(header.width);
    }
    // Between blanks, a unit in brackets belongs to the name before it.
    if (separator != " " || cell.text.find_first_of("([") != 0) ++header.width;
  }
  if (header.width == 1) header.separator = "";
  return header;
}

Header best_header_in(const Cell& line, const std::vector<std::string>& names, bool any_case) {
  Header best;
  bool separated = false;
  for (const std::string_view separator : {"\t", ";", ",", "|", " "}) {
    if (separator == " " && separated) break;
    Header header = header_in(line, separator, names, any_case);
    if (separator != " " && header.width == 1) continue;
    separated = true;
    if (header.names.size() > best.names.size()) best = std::move(header);
  }
  return best;
}

bool has_digit_under(const Header& header, const Cell& line) {
  const std::vector<Cell> cells = cells_of(line, header.separator);
  if (header.names.empty() || header.columns[0] >= cells.size()) return false;
  const std::string_view cell = trimmed(cells[header.columns[0]].text, " \t\"'+-.,");
  return !cell.empty() && is_digit(cell[0]);
}

// As in 1,234 or -12,000.
bool may_group_thousands(std::string_view number) {
  number = trimmed(number, "+-");
  const std::size_t comma = number.find(',');
  return comma >= 1 && comma <= 3 && number[0] != '0' && number.size() == comma + 4 &&
         is_digit(number[comma + 2]);
}

}  // namespace

std::vector<std::string> names_in(std::string_view text) {
  std::set<std::string> names;
  for (Lexer lexer(text); lexer.peek().kind != Kind::end;) {
    if (lexer.peek().kind == Kind::name) {
      names.insert(take_name(lexer));
    } else {
      lexer.take();
    }
  }
  return {names.begin(), names.end()};
}

Header find_header(std::string_view start, const std::vector<std::string>& names, bool any_case) {
  Header best;
  Cell place{0, {}};
  for (std::size_t at = 0, lines = 0; at < start.size() && lines < most_lines_above_header;
       ++lines) {
    const Cell line{at, start.substr(at, start.find('\n', at) - at)};
    at += line.text.size() + 1;
    Header header = best_header_in(line, names, any_case);
    if (header.names.empty() && has_digit_under(best, line) && !is_comment(place.text)) break;
    // Among equals the later line is the header, and the earlier a title.
    const auto rank = [](const Header& h, const Cell& of) {
      return std::pair(h.names.size(), !is_comment(of.text));
    };
    if (header.names.empty() || rank(header, line) < rank(best, place)) continue;
    best = std::move(header);
    place = line;
  }
  for (const std::string& name : best.names) {
    if (std::ranges::count(best.names, name) == 1) continue;
    Source(start).fail(place.at, quote(name) + " heads two columns", "rename or remove one");
  }
  return best;
}

void ValueTable::read(std::string_view piece) {
  if (!std::exchange(begun_, true)) {
    const std::string_view head = piece.substr(0, header_.end);
    line_ += static_cast<int>(std::ranges::count(head, '\n'));
    piece.remove_prefix(head.size());
  }
  while (!piece.empty()) {
    const std::string_view line = piece.substr(0, piece.find('\n'));
    piece.remove_prefix(std::min(line.size() + 1, piece.size()));
    pending_ += line;
    if (ends_within_quoted_cell(pending_)) {
      pending_ += '\n';
      if (pending_.size() > most_bytes_in_row) finish();
      continue;
    }
    try {
      read_row(pending_);
    } catch (const InputError& error) {
      throw in_table(error);
    }
    if (short_row_ && ends_in_number_) throw InputError(*short_row_);
    line_ += 1 + static_cast<int>(std::ranges::count(pending_, '\n'));
    pending_.clear();
  }
}

void ValueTable::finish() {
  if (!pending_.empty()) {
    throw in_table(Source(pending_).error_at(pending_.find('"'), "a quote is never closed",
                                             "close it, or remove it"));
  }
  if (doubtful_comma_ && !commas_are_decimal_) throw InputError(*doubtful_comma_);
  if (!has_rows_) {
    throw InputError("the table has no row of values",
                     "write one instance to a line, under the header");
  }
}

InputError ValueTable::in_table(const InputError& error) const {
  return {"row " + std::to_string(line_) + ": " + error.fault, error.cure, line_ + error.line - 1,
          error.column, error.excerpt};
}

void ValueTable::read_row(std::string_view row) {
  if (is_blank_row(row)) return;
  const Source source(row);
  std::vector<Cell> cells = cells_of({0, row}, header_.separator);
  if (header_.separator.empty()) cells[0].text = row.substr(0, row.find_last_not_of("\t;, ") + 1);
  for (const std::size_t column : header_.columns) {
    if (column < cells.size()) refuse_error_value(source, cells[column], true);
  }
  // A first column of labels may hold "#1".
  const bool may_be_label = header_.columns[0] > 0 && cells.size() > header_.columns.back() &&
                            trimmed(cells[0].text).find(' ') > 2 &&
                            trimmed(cells[0].text).size() > 1;
  if (is_comment(row) && !may_be_label) return;
  for (std::size_t k = header_.width; k < cells.size() && !is_comment(cells[k].text); ++k) {
    if (trimmed(cells[k].text).empty()) continue;
    source.fail(cells[k].at, "it has more than the header's " + counted(header_.width, "cell"),
                "write decimals with a point or in quotes, and give every column a heading");
  }
  // Between blanks, a number that is missing would move the later ones into its column.
  if (header_.separator == " " && cells.size() >= header_.width) {
    const std::string_view last = trimmed(cells[header_.width - 1].text, " \t+-.");
    ends_in_number_ = ends_in_number_ || (!last.empty() && is_digit(last[0]));
  } else if (!short_row_ && cells.size() < header_.width && cells.size() > header_.columns.back()) {
    short_row_ = in_table(source.error_at(
        row.size(), "it has fewer than the header's " + counted(header_.width, "cell"),
        "give one for each of " + joined(header_.names) + ", or remove the row"));
  }
  std::vector<std::string> values;
  values.reserve(header_.names.size());
  for (const std::size_t column : header_.columns) {
    const Cell cell = column < cells.size() ? cells[column] : Cell{row.size(), {}};
    values.push_back(number_in(source, cell, header_.names[values.size()]));
  }
  has_rows_ = true;
  take_(values);
}

std::string ValueTable::number_in(const Source& row, const Cell& cell, const std::string& name) {
  const std::string_view text = trimmed(cell.text.substr(0, cell.text.find(" #")));
  if (text.empty()) {
    row.fail(cell.at, "there is no value for " + quote(name),
             "give one for each of " + joined(header_.names) + ", or remove the row");
  }
  std::string number(text);
  const std::size_t comma = number.find(',');
  const bool has_point = number.find('.') != number.npos;
  if (comma != number.npos) number[comma] = '.';
  try {
    static_cast<void>(signed_value(number));
  } catch (const InputError& error) {
    const bool unread = error.fault.starts_with(quote(number));
    row.fail(cell.at, unread ? quote(text) + " is not a number, for " + quote(name) : error.fault,
             unread ? "write it as in -1.5e-3 or 2/3, with no unit and no mark between thousands"
                    : error.cure);
  }
  has_points_ = has_points_ || has_point;
  has_commas_ = has_commas_ || comma != number.npos;
  if (has_points_ && has_commas_) {
    row.fail(cell.at, "the table has both decimal points and commas in its numbers",
             "use one of the two for decimals, and no mark between thousands");
  }
  if (comma == number.npos) return number;
  // Spreadsheets separate cells with ';' where the comma is the decimal mark.
  if (header_.separator == ";" || !may_group_thousands(text)) {
    commas_are_decimal_ = true;
  } else if (!doubtful_comma_) {
    doubtful_comma_ = in_table(
        row.error_at(cell.at, "the comma in " + quote(text) + " may mark decimals or thousands",
                     "write a decimal point, or remove the comma"));
  }
  return number;
}

}  // namespace isoroot::read
