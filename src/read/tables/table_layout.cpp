#include "read/tables/table_layout.hpp"

#include <algorithm>
#include <optional>

#include "base/words.hpp"
#include "read/lex/text.hpp"
#include "read/model/names.hpp"

namespace isoroot::read {
namespace {

constexpr std::string_view any_separator = "\t;, ";
constexpr std::string_view around_numbers = "\t;, \"([{";

}  // namespace

std::vector<Cell> cells_of(const Cell& line, std::string_view separators) {
  const std::string_view text = line.text;
  std::vector<Cell> cells;
  std::size_t from = 0;
  bool quoted = false;
  bool indexed = false;
  for (std::size_t k = 0; k <= text.size(); ++k) {
    if (k == text.size() || (!quoted && !indexed && separators.find(text[k]) != text.npos)) {
      if (k > from || !separators.ends_with(' '))
        cells.push_back({line.at + from, text.substr(from, k - from)});
      from = k + 1;
    } else if (text[k] == '"') {
      quoted = !quoted;
    } else if (text[k] == '(' || text[k] == '[') {
      indexed = k > from && around_numbers.find(text[k - 1]) == text.npos;
    } else if (text[k] == ')' || text[k] == ']') {
      indexed = false;
    }
  }
  return cells;
}

std::string_view trimmed(std::string_view text, std::string_view marks) {
  text.remove_prefix(std::min(text.find_first_not_of(marks), text.size()));
  return text.substr(0, text.find_last_not_of(marks) + 1);
}

void refuse_error_value(const Source& source, const Cell& cell, bool beside_number) {
  const std::string_view text = trimmed(cell.text);
  if (text.size() < 3 || text[0] != '#') return;
  const bool capitals = std::ranges::none_of(text, [](char c) { return c >= 'a' && c <= 'z'; });
  const bool marked = text.back() == '!' || text.back() == '?' || is_among(text, "#N/A #NV #N/D");
  if ((capitals && marked && text[1] != ' ') || (beside_number && trimmed(text, "#").empty())) {
    source.fail(cell.at, quote(text) + " is a spreadsheet's error, not a number",
                "correct this cell, or remove its row");
  }
}

namespace {

void refuse_bracketed_number(const Source& source, const Cell& cell) {
  const std::string_view text = trimmed(cell.text);
  if (text.size() > 2 && text.front() == '(' && text.back() == ')' &&
      text.find_first_not_of("0123456789.", 1) == text.size() - 1) {
    source.fail(cell.at, quote(text) + " may be an accountant's negative number",
                "write a minus sign, or remove the brackets");
  }
}

class LayoutReader {
 public:
  LayoutReader(const Source& source, const std::vector<std::string>& names)
      : source_(source), names_(names), layout_{std::string(source.text()), {}} {
    for (std::size_t k = 0; k < names.size(); ++k) layout_.columns.push_back({k});
  }

  TableLayout read(const Stop& stop) && {
    const std::string_view text = source_.text();
    bool in_rows = false;
    const std::size_t first_token = Lexer(text).peek().at;
    for (std::size_t at = 0; at < text.size() && !stop.requested();) {
      const Cell line{at, text.substr(at, text.find('\n', at) - at)};
      at += line.text.size() + 1;
      const Token first = Lexer(trimmed(line.text, around_numbers)).peek();
      if (first.kind == Kind::end || at <= first_token) {
        check_comment(line);
      } else if (in_rows ||
                 (!is_index_header(line) && (first.kind == Kind::number || first.is_sign()))) {
        in_rows = true;
        if (fault_) throw InputError(*fault_);
        tidy_row(line);
      } else {
        in_rows = take_header(line);
        blank(line);
      }
    }
    if (fault_) throw InputError(*fault_);
    return std::move(layout_);
  }

 private:
  void blank(const Cell& cell) {
    layout_.numbers.replace(cell.at, cell.text.size(), cell.text.size(), ' ');
  }

  void check_comment(const Cell& line) const {
    const std::vector<Cell> cells = cells_of(line, any_separator);
    const bool numeric = cells.size() > 1 && std::ranges::all_of(cells, [](const Cell& cell) {
                           return trimmed(cell.text, "#\"0123456789+-.eE").empty();
                         });
    if (!cells.empty()) refuse_error_value(source_, cells[0], numeric);
  }

  // The ",0,1" that pandas writes above columns without names.
  [[nodiscard]] bool is_index_header(const Cell& line) const {
    std::string header;
    for (std::size_t k = 0; k < names_.size() && header.size() <= line.text.size(); ++k) {
      header.append(",").append(std::to_string(k));
    }
    return line.text == header;
  }

  [[nodiscard]] std::optional<TableColumn> column_named(std::string_view name,
                                                        bool imaginary) const {
    auto found = std::ranges::find(names_, name);
    if (const std::string lower = in_lower_case(name);
        found == names_.end() && std::ranges::count(names_, lower, in_lower_case) == 1) {
      found = std::ranges::find(names_, lower, in_lower_case);
    }
    if (found == names_.end()) return std::nullopt;
    return TableColumn{static_cast<std::size_t>(found - names_.begin()), imaginary};
  }

  // "x", or one part of it: "re(x)", "re_x", "x_re", "x real", and the same for the other part.
  [[nodiscard]] std::optional<TableColumn> column_for(std::string_view label) const {
    Lexer lexer(trimmed(label));
    while (lexer.accept(Kind::open)) continue;
    if (lexer.peek().kind != Kind::name) return std::nullopt;
    std::string name = take_name(lexer);
    std::string part;
    if (lexer.accept(Kind::open) && lexer.peek().kind == Kind::name) {
      part = std::exchange(name, take_name(lexer));
    } else if (lexer.peek().kind == Kind::name) {
      part = lexer.take().text;
    } else if (!column_named(name, false) && name.size() > 3) {
      const bool leads = name[2] == '_' && is_among(name.substr(0, 2), "re Re im Im");
      if (!leads && name[name.size() - 3] != '_') return std::nullopt;
      part = name.substr(leads ? 0 : name.size() - 2, 2);
      name = name.substr(leads ? 3 : 0, name.size() - 3);
    }
    while (lexer.accept(Kind::close)) continue;
    const bool imaginary = is_among(part, "im Im imag imaginary");
    const bool is_part = part.empty() || imaginary || is_among(part, "re Re real");
    return is_part && lexer.peek().kind == Kind::end ? column_named(name, imaginary) : std::nullopt;
  }

  // False for a line that lacks a name. That is a title if a header follows, and else a fault.
  bool take_header(const Cell& line) {
    std::vector<Cell> cells;
    for (const std::string_view separator : {"\t", ";", ",", " "}) {
      separators_ = separator;
      cells = cells_of(line, separator);
      if (cells.size() > 1) break;
    }
    std::vector<TableColumn> columns;
    std::vector<bool> given(2 * names_.size());
    std::optional<Cell> foreign;
    kept_.clear();
    const bool numbered = is_index_header(line);
    for (const Cell& cell : cells) {
      std::optional<TableColumn> column = column_for(cell.text);
      if (numbered && !kept_.empty()) column = {kept_.size() - 1};
      kept_.push_back(column.has_value());
      if (!column && !foreign && !trimmed(cell.text).empty()) foreign = cell;
      if (!column) continue;
      const std::size_t part = 2 * column->name + (column->imaginary ? 1 : 0);
      if (given[part]) {
        source_.fail(cell.at, quote(trimmed(cell.text)) + " is given twice",
                     "give each unknown once");
      }
      given[part] = true;
      columns.push_back(*column);
    }
    for (std::size_t k = 0; k < names_.size(); ++k) {
      if (given[2 * k]) continue;
      note_fault(line, foreign, names_[k]);
      return false;
    }
    layout_.columns = std::move(columns);
    fault_.reset();
    return layout_.headed = true;
  }

  void note_fault(const Cell& line, const std::optional<Cell>& foreign, const std::string& name) {
    constexpr int most_titles = 100;
    const std::string fault =
        foreign ? quote(trimmed(foreign->text)) + " is not an unknown of the system"
                : "the unknown " + quote(name) + " is missing here";
    fault_ = source_.error_at(
        foreign ? foreign->at : line.at, fault,
        "head the columns with " + joined(names_) + ", or put '#' before this line");
    if (++titles_ > most_titles) throw InputError(*fault_);
  }

  void tidy_row(const Cell& line) {
    const std::vector<Cell> cells = cells_of(line, layout_.headed ? separators_ : any_separator);
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const auto [at, text] = cells[k];
      if (layout_.headed && k < kept_.size() && !kept_[k]) {
        blank(cells[k]);
        continue;
      }
      refuse_error_value(source_, cells[k], false);
      if (trimmed(text).starts_with('#')) return;
      if (cells.size() > 1) refuse_bracketed_number(source_, cells[k]);
      // Only a cell of its own shows that a comma separates nothing.
      const bool is_own =
          text.find('"') != text.npos || (cells.size() > 1 && cells.size() == kept_.size());
      const bool decimal_commas = is_own && text.find('.') == text.npos;
      for (std::size_t j = 0; j < text.size(); ++j) {
        if (text[j] == '"') layout_.numbers[at + j] = ' ';
        if (text[j] == ',' && decimal_commas && j > 0 && is_digit(text[j - 1]) &&
            j + 1 < text.size() && is_digit(text[j + 1])) {
          layout_.numbers[at + j] = '.';
        }
      }
    }
  }

  const Source& source_;
  const std::vector<std::string>& names_;
  TableLayout layout_;
  std::string_view separators_;  // The header's.
  std::vector<bool> kept_;       // For each of the header's cells.
  std::optional<InputError> fault_;
  int titles_ = 0;
};

}  // namespace

TableLayout table_layout(const Source& source, const std::vector<std::string>& names,
                         const Stop& stop) {
  return LayoutReader(source, names).read(stop);
}

}  // namespace isoroot::read
