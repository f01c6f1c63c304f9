// Doubles as text, whatever the locale.
#pragma once

#include <array>
#include <charconv>
#include <string>

namespace isoroot::write {

/// x with that many digits after the point, which must be at most 20.
[[nodiscard]] inline std::string fixed(double x, int places) {
  std::array<char, 340> text;
  const std::to_chars_result written =
      std::to_chars(text.data(), text.data() + text.size(), x, std::chars_format::fixed, places);
  return {text.data(), written.ptr};
}

}  // namespace isoroot::write
