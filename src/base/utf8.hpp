// The characters of a UTF-8 text.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace isoroot {

struct Character {
  char32_t code;
  std::size_t size;  ///< In bytes; 0 at the end of the text and where it is not UTF-8.
};

[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
[[nodiscard]] constexpr bool is_ascii_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
/// False for the second and later bytes of a UTF-8 sequence.
[[nodiscard]] constexpr bool starts_character(char c) { return (c & 0xC0) != 0x80; }
[[nodiscard]] constexpr bool is_scalar_value(char32_t c) {
  return c < 0xD800 || (c > 0xDFFF && c <= 0x10FFFF);
}

[[nodiscard]] inline Character character_at(std::string_view text, std::size_t at) {
  if (at >= text.size()) return {0, 0};
  const auto lead = static_cast<unsigned char>(text[at]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || at + size > text.size()) return {0, 0};
  char32_t c = lead & (0x7FU >> size);
  for (std::size_t k = 1; k < size; ++k) {
    if (starts_character(text[at + k])) return {0, 0};
    c = c << 6 | (text[at + k] & 0x3F);
  }
  const bool overlong = (size == 3 && c < 0x800) || (size == 4 && c < 0x10000);
  return overlong || !is_scalar_value(c) ? Character{0, 0} : Character{c, size};
}

[[nodiscard]] inline std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

}  // namespace isoroot
