// From the bytes of a file to UTF-8.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/utf8.hpp"
#include "expr/limits.hpp"

namespace isoroot::read {

using namespace expr;  // The reader speaks of little else.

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
