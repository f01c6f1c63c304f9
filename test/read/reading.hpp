// Shows what a text was read as, in forms that a test can compare exactly.
#pragma once

#include <string>
#include <string_view>

#include "isoroot/system.hpp"
#include "same_system.hpp"

namespace isoroot::reading {

/// The unknowns, the polynomials and the conditions, as in "x y: x^2 - 1; x - y; x > 0".
inline std::string summary(const System& system) {
  std::string result;
  for (const std::string& name : system.variables()) {
    if (!result.empty()) result += ' ';
    result += name;
  }
  const std::string text = system.to_string();
  const char* separator = ": ";
  for (std::size_t at = 0; at < text.size(); at = text.find('\n', at) + 1) {
    const std::string line = text.substr(at, text.find('\n', at) - at);
    if (!line.ends_with(" 0")) continue;
    result += separator;
    result += line.ends_with(" = 0") ? line.substr(0, line.size() - 4) : line;
    separator = "; ";
  }
  return result;
}

/// The summary, followed by " ! " and each warning.
inline std::string as_read(std::string_view text, Format format = Format::automatic) {
  const System system = parse(text, format);
  std::string result = summary(system);
  for (const std::string& warning : system.warnings()) {
    result += " ! ";
    result += warning;
  }
  return result;
}

/// "line:column fault" of the InputError that `action` throws, or "accepted".
template <class Action>
std::string fault_of(Action action) {
  try {
    static_cast<void>(action());
  } catch (const InputError& error) {
    if (error.cure.empty()) return "no cure";
    return std::to_string(error.line) + ':' + std::to_string(error.column) + ' ' + error.fault;
  }
  return "accepted";
}

inline std::string refusal(std::string_view text, Format format = Format::automatic) {
  return fault_of([&] { return parse(text, format); });
}

inline std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  for (std::size_t k = 0; k < times; ++k) text += piece;
  return text;
}

}  // namespace isoroot::reading
