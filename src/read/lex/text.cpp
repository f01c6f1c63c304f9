#include "read/lex/text.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "expr/limits.hpp"
#include "read/lex/foreign.hpp"

namespace isoroot::read {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement_character = 0xFFFD;

void append_utf8(std::string& text, char32_t c) {
  if (c < 0x80) {
    text += static_cast<char>(c);
    return;
  }
  const int more = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> more) | (c >> (6 * more)));
  for (int k = more; k-- > 0;) text += static_cast<char>(0x80 | ((c >> (6 * k)) & 0x3F));
}

std::string from_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    char32_t c = 0;
    for (std::size_t k = 0; k < width; ++k) {
      c = c << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? k : width - 1 - k)]);
    }
    return c;
  };
  std::string text;
  for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
    char32_t c = unit(at);
    if (width == 2 && c >> 10 == 0x36 && at + 4 <= bytes.size() && unit(at + 2) >> 10 == 0x37) {
      at += 2;
      c = 0x10000 + ((c & 0x3FF) << 10 | (unit(at) & 0x3FF));
    }
    append_utf8(text, is_scalar_value(c) ? c : replacement_character);
  }
  if (bytes.size() % width != 0) append_utf8(text, replacement_character);
  return text;
}

std::string from_windows_1252(std::string_view bytes) {
  static constexpr std::array<char16_t, 32> from_0x80{
      0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
      0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
  std::string text;
  for (const char byte : bytes) {
    const char32_t c = static_cast<unsigned char>(byte);
    append_utf8(text, c >> 5 == 4 ? from_0x80[c - 0x80] : c);
  }
  return text;
}

bool is_utf8(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t size = is_ascii(bytes[at]) ? 1 : character_at(bytes, at).size;
    if (size == 0) return false;
    at += size;
  }
  return true;
}

Decoded to_utf8(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {from_wide(bytes.substr(4), 4, false)};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {from_wide(bytes.substr(4), 4, true)};
  if (bytes.starts_with("\xFF\xFE")) return {from_wide(bytes.substr(2), 2, false)};
  if (bytes.starts_with("\xFE\xFF")) return {from_wide(bytes.substr(2), 2, true)};
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  // Equations are mostly ASCII, which in UTF-16 has a zero in every other byte.
  std::array<std::size_t, 2> zeros{};
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 256);
  for (std::size_t k = 0; k < sample; ++k) zeros[k % 2] += bytes[k] == 0 ? 1 : 0;
  if (6 * std::max(zeros[0], zeros[1]) > sample) return {from_wide(bytes, 2, zeros[0] > zeros[1])};
  if (is_utf8(bytes)) return {std::string(bytes)};
  return {from_windows_1252(bytes), true};
}

void unify_line_breaks(std::string& text) {
  std::size_t size = text.find('\r');
  if (size == std::string::npos) return;
  for (std::size_t at = size; at < text.size(); ++at) {
    if (text[at] != '\r') {
      text[size++] = text[at];
    } else if (text[at + 1] != '\n') {
      text[size++] = '\n';
    }
  }
  text.resize(size);
}

}  // namespace

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = is_ascii_letter(c) ? static_cast<char>(c | 0x20) : c;
  return lower;
}

bool is_among(std::string_view word, std::string_view words) {
  if (word.empty()) return false;
  for (std::size_t at = words.find(word); at != words.npos; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) {
      return true;
    }
  }
  return false;
}

Decoded decode(std::string_view bytes, std::size_t max_bytes) {
  if (bytes.size() > max_bytes) {
    over_limit("the size of the input in MiB", static_cast<std::int64_t>(max_bytes >> 20),
               "check that this is the right file, and remove what is not needed from it");
  }
  refuse_binary_format(bytes);
  Decoded decoded = to_utf8(bytes);
  std::string& text = decoded.text;
  while (!text.empty() && text.back() == '\x1A') text.pop_back();  // The end mark of DOS.
  if (text.find('\0') != std::string::npos) {
    throw InputError("the input is not text: it holds a NUL character",
                     "save it as plain text, in UTF-8");
  }
  unify_line_breaks(text);
  return decoded;
}

std::string decode_text(std::string_view bytes) { return decode(bytes, bytes.size()).text; }

}  // namespace isoroot::read
