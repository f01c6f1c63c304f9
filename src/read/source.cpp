#include "read/source.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "read/text.hpp"

namespace isoroot {
namespace read {
namespace {

constexpr std::size_t shown_bytes = 50;

struct Place {
  int line;
  int column;
  std::size_t line_start;
};

Place place_of(std::string_view text, std::size_t at) {
  const std::string_view before = text.substr(0, at);
  const std::size_t start = before.rfind('\n') + 1;
  return {1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')),
          1 + static_cast<int>(count_characters(before.substr(start))), start};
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

}  // namespace

std::string quote(std::string_view text) {
  std::string quoted = shortened(text);
  quoted.insert(quoted.begin(), '\'');
  quoted += '\'';
  return quoted;
}

int Source::line_of(std::size_t at) const { return place_of(text_, at).line; }

InputError Source::error_at(std::size_t at, std::string_view fault, std::string_view cure) const {
  const Place place = place_of(text_, at);
  std::size_t from = at - std::min(at - place.line_start, shown_bytes);
  while (from < at && !starts_character(text_[from])) ++from;
  std::string excerpt = from > place.line_start ? "..." : "";
  excerpt += printable(between(from, at));
  const std::size_t indent = count_characters(excerpt);
  excerpt += shortened(between(at, std::min(text_.find('\n', at), text_.size())));
  excerpt += '\n';
  excerpt.append(indent, ' ');
  excerpt += '^';
  return {std::string(fault), std::string(cure), place.line, place.column, std::move(excerpt)};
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
    const Place place = place_of(text_, at);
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
