#include "read/lex/source.hpp"

#include <map>
#include <utility>

namespace isoroot::read {

int Source::line_of(std::size_t at) const { return places_in(text_, {at})[0].line; }

InputError Source::error_at(std::size_t at, std::string_view fault, std::string_view cure) const {
  return places_in(text_, {at})[0].error(std::string(fault), std::string(cure));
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
    messages.emplace_back(error_at(at, warning->message, "").what());
    if (warning->more > 0) {
      messages.back() += " (and " + std::to_string(warning->more) + " more like it)";
    }
  }
  return messages;
}

}  // namespace isoroot::read
