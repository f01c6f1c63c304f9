#include "read/lex/characters.hpp"

#include <string_view>

#include "read/lex/text.hpp"

namespace isoroot::read {
namespace {

bool code_within(char32_t c, char32_t first, char32_t last) { return c >= first && c <= last; }
bool code_among(char32_t c, std::u32string_view codes) { return codes.find(c) != codes.npos; }

}  // namespace

char ascii_twin(char32_t c) {
  if (c < 0x80) return static_cast<char>(c);
  if (code_within(c, 0x2000, 0x200F) || code_among(c, U"\u00A0\u202F\u205F\u2060\u3000\uFEFF")) {
    return ' ';
  }
  if (code_within(c, 0x2010, 0x2014) || code_among(c, U"\u2212\uFE63")) return '-';
  if (code_among(c, U"\u00B7\u00D7\u2022\u2062\u2217\u2219\u22C5")) return '*';
  if (code_among(c, U"\u00F7\u2044\u2215")) return '/';
  if (code_among(c, U"\u2260\u2264\u2265\u2A7D\u2A7E"))
    return '<';  // The token's text tells which.
  if (code_among(c, U"\u2A75\uF431")) return '=';
  if (c == 0x02C6) return '^';
  if (code_within(c, 0xFF01, 0xFF5E)) return static_cast<char>(c - 0xFEE0);  // Full-width forms.
  return 0;
}

char superscript_of(char32_t c) {
  const std::size_t k = std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻").find(c);
  return k == std::u32string_view::npos ? '\0' : "0123456789+-"[k];
}

char subscript_of(char32_t c) {
  return code_within(c, 0x2080, 0x2089) ? static_cast<char>('0' + (c - 0x2080)) : '\0';
}

bool begins_name(char32_t c) {
  if (c < 0x80) return c == '_' || is_ascii_letter(static_cast<char>(c));
  return c == 0xB5 || (code_within(c, 0xC0, 0x2AF) && c != 0xD7 && c != 0xF7) ||  // Latin.
         code_within(c, 0x386, 0x5EA) ||    // Greek, Cyrillic, Armenian and Hebrew.
         code_within(c, 0x620, 0x64A) ||    // Arabic.
         code_within(c, 0x1E00, 0x1FBC) ||  // Latin and Greek with accents.
         code_within(c, 0x2102, 0x2149) ||  // Letter-like symbols.
         code_within(c, 0x3041, 0xD7A3) ||  // Japanese, Chinese and Korean.
         code_within(c, 0x1D400, 0x1D7CB);  // Mathematical alphabets.
}

bool continues_name(char32_t c) {
  return begins_name(c) || code_within(c, '0', '9') ||
         code_within(c, 0x300, 0x36F) ||  // Combining accents.
         code_within(c, 0x2080, 0x2089) || code_within(c, 0x2090, 0x209C) ||
         code_within(c, 0x1D62, 0x1D6A) ||  // Subscripts.
         code_within(c, 0x2032, 0x2034) ||  // Primes.
         c == 0x208B;                       // Julia joins two subscripts with this.
}

}  // namespace isoroot::read
