#include "expr/place.hpp"

#include <algorithm>
#include <map>

#include "base/utf8.hpp"

namespace isoroot {
namespace {

constexpr std::size_t shown_bytes = 50;

struct TextCursor {
  std::size_t at = 0;
  int line = 1;
  int column = 1;
  std::size_t line_start = 0;
};

// `cursor` must not be past `at`.
TextCursor cursor_at(std::string_view text, std::size_t at, TextCursor cursor) {
  const std::string_view passed = text.substr(cursor.at, at - cursor.at);
  const std::size_t start = passed.rfind('\n') + 1;
  if (start > 0) {
    cursor.line += static_cast<int>(std::count(passed.begin(), passed.end(), '\n'));
    cursor.column = 1;
    cursor.line_start = cursor.at + start;
  }
  cursor.column += static_cast<int>(count_characters(passed.substr(start)));
  cursor.at = at;
  return cursor;
}

std::string place_prefix(int line, int column) {
  if (line == 0) return {};
  return "line " + std::to_string(line) + ", column " + std::to_string(column) + ": ";
}

// Control characters are replaced, so that a message cannot steer a terminal.
std::string without_controls(std::string_view text) {
  std::string shown;
  for (std::size_t at = 0; at < text.size();) {
    const Character c = character_at(text, at);
    if (c.code == '\t' || c.code == '\n') {
      shown += ' ';
    } else if (c.code < 0x20 || (c.code >= 0x7F && c.code < 0xA0)) {
      shown += '?';
    } else {
      shown += text.substr(at, c.size);
    }
    at += std::max<std::size_t>(c.size, 1);
  }
  return shown;
}

std::string short_piece(std::string_view text) {
  if (text.size() <= shown_bytes) return without_controls(text);
  std::size_t size = shown_bytes;
  while (size > 0 && !starts_character(text[size])) --size;
  return without_controls(text.substr(0, size)) + "...";
}

std::string excerpt_at(std::string_view text, const TextCursor& cursor) {
  const std::size_t at = cursor.at;
  std::size_t from = at - std::min(at - cursor.line_start, shown_bytes);
  while (from < at && !starts_character(text[from])) ++from;
  std::string excerpt = from > cursor.line_start ? "..." : "";
  excerpt += without_controls(text.substr(from, at - from));
  const std::size_t indent = count_characters(excerpt);
  const std::string_view rest = text.substr(at, shown_bytes + 1);
  excerpt += short_piece(rest.substr(0, rest.find('\n')));
  excerpt += '\n';
  excerpt.append(indent, ' ');
  excerpt += '^';
  return excerpt;
}

}  // namespace

std::string quote(std::string_view text) {
  std::string quoted = short_piece(text);
  quoted.insert(quoted.begin(), '\'');
  quoted += '\'';
  return quoted;
}

std::vector<Place> places_in(std::string_view text, const std::vector<std::size_t>& at) {
  std::vector<Place> result(at.size());
  if (text.data() == nullptr) return result;
  std::multimap<std::size_t, std::size_t> in_order;
  for (std::size_t k = 0; k < at.size(); ++k) in_order.emplace(at[k], k);
  TextCursor cursor;
  for (const auto& [offset, k] : in_order) {
    cursor = cursor_at(text, offset, cursor);
    result[k] = {cursor.line, cursor.column, excerpt_at(text, cursor), offset};
  }
  return result;
}

InputError::InputError(std::string fault, std::string cure, int line, int column,
                       std::string excerpt)
    : std::runtime_error(place_prefix(line, column) + fault + (cure.empty() ? "" : "; ") + cure),
      fault(std::move(fault)),
      cure(std::move(cure)),
      line(line),
      column(column),
      excerpt(std::move(excerpt)) {}

}  // namespace isoroot
