// From the bytes of a file to UTF-8.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace isoroot::read {

struct Character {
  char32_t code;
  std::size_t size;  ///< In bytes; 0 at the end of the text and where it is not UTF-8.
};
[[nodiscard]] Character character_at(std::string_view text, std::size_t at);

[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
[[nodiscard]] constexpr bool is_ascii_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
/// False for the second and later bytes of a UTF-8 sequence.
[[nodiscard]] constexpr bool starts_character(char c) { return (c & 0xC0) != 0x80; }
[[nodiscard]] std::size_t count_characters(std::string_view text);
[[nodiscard]] std::string in_lower_case(std::string_view text);
/// Whether `word` is one of `words`, which single blanks separate.
[[nodiscard]] bool is_among(std::string_view word, std::string_view words);

struct Decoded {
  std::string text;
  bool guessed = false;  ///< The bytes were no form of Unicode, and were taken as Windows-1252.
};
/// Valid UTF-8 without a byte-order mark, with every line break a single '\n'. Takes UTF-8,
/// UTF-16 with or without a mark, UTF-32 with one, and else Windows-1252. Throws InputError on
/// more than `max_bytes` bytes, and on a NUL character, which no text holds.
[[nodiscard]] Decoded decode(std::string_view bytes, std::size_t max_bytes);

/// The text that `decode` gives, for bytes of any length.
[[nodiscard]] std::string decode_text(std::string_view bytes);

}  // namespace isoroot::read
