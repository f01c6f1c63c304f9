#include "read/lex/source.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "read/lex/text.hpp"

namespace isoroot {
namespace read {
namespace {

constexpr std::size_t shown_bytes = 50;

struct Cursor {
  std::size_t at = 0;
  int line = 1;
  int column = 1;
  std::size_t line_start = 0;
};

// `cursor` must not be past `at`.
Cursor place_of(std::string_view text, std::size_t at, Cursor cursor = {}) {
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
std::string printable(std::string_view text) {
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

std::string shortened(std::string_view text) {
  if (text.size() <= shown_bytes) return printable(text);
  std::size_t size = shown_bytes;
  while (size > 0 && !starts_character(text[size])) --size;
  return printable(text.substr(0, size)) + "...";
}

std::string excerpt_at(std::string_view text, const Cursor& cursor) {
  const std::size_t at = cursor.at;
  std::size_t from = at - std::min(at - cursor.line_start, shown_bytes);
  while (from < at && !starts_character(text[from])) ++from;
  std::string excerpt = from > cursor.line_start ? "..." : "";
  excerpt += printable(text.substr(from, at - from));
  const std::size_t indent = count_characters(excerpt);
  const std::string_view rest = text.substr(at, shown_bytes + 1);
  excerpt += shortened(rest.substr(0, rest.find('\n')));
  excerpt += '\n';
  excerpt.append(indent, ' ');
  excerpt += '^';
  return excerpt;
}

}  // namespace

std::string quote(std::string_view text) {
  std::string quoted = shortened(text);
  quoted.insert(quoted.begin(), '\'');
  quoted += '\'';
  return quoted;
}

int Source::line_of(std::size_t at) const { return place_of(text_, at).line; }

std::vector<Place> Source::places(const std::vector<std::size_t>& at) const {
  std::multimap<std::size_t, std::size_t> in_order;
  for (std::size_t k = 0; k < at.size(); ++k) in_order.emplace(at[k], k);
  std::vector<Place> result(at.size());
  Cursor cursor;
  for (const auto& [offset, k] : in_order) {
    cursor = place_of(text_, offset, cursor);
    result[k] = {cursor.line, cursor.column, excerpt_at(text_, cursor)};
  }
  return result;
}

InputError Source::error_at(std::size_t at, std::string_view fault, std::string_view cure) const {
  return places({at})[0].error(std::string(fault), std::string(cure));
}

void Source::fail(std::size_t at, std::string_view fault, std::string_view cure) const {
  throw error_at(at, fault, cure);
}

void Source::locate(const InputError& error, std::size_t at) const {
  if (error.line == 0) fail(at, error.fault, error.cure);
  throw InputError(error);
}

void Source::warn(std::string_view topic, std::size_t at, std::string message) {
  for (Warning& warning : warnings_) {
    if (warning.topic != topic) continue;
    ++warning.more;
    return;
  }
  warnings_.push_back({topic, at, std::move(message), 0});
}

std::vector<std::string> Source::warnings() const {
  std::multimap<std::size_t, const Warning*> by_place;
  for (const Warning& warning : warnings_) by_place.emplace(warning.at, &warning);
  std::vector<std::string> messages;
  for (const auto& [at, warning] : by_place) {
    const Cursor place = place_of(text_, at);
    messages.push_back(place_prefix(place.line, place.column) + warning->message);
    if (warning->more > 0) {
      messages.back() += " (and " + std::to_string(warning->more) + " more like it)";
    }
  }
  return messages;
}

}  // namespace read

InputError::InputError(std::string fault, std::string cure, int line, int column,
                       std::string excerpt)
    : std::runtime_error(read::place_prefix(line, column) + fault + (cure.empty() ? "" : "; ") +
                         cure),
      fault(std::move(fault)),
      cure(std::move(cure)),
      line(line),
      column(column),
      excerpt(std::move(excerpt)) {}

}  // namespace isoroot
