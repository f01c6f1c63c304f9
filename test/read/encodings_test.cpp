#include <doctest/doctest.h>

#include "read/lex/text.hpp"
#include "reading.hpp"

namespace isoroot::reading {
namespace {

template <class Text>
std::string in_bytes(const Text& text, bool big_endian) {
  constexpr std::size_t width = sizeof(text[0]);
  std::string bytes;
  for (const char32_t unit : text) {
    for (std::size_t k = 0; k < width; ++k) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? width - 1 - k : k)));
    }
  }
  return bytes;
}

}  // namespace

TEST_CASE("every form of Unicode gives the same text") {
  const std::string text = "𝑥² − y = 1\n";
  CHECK(read::decode_text(text) == text);
  CHECK(read::decode_text("\xEF\xBB\xBF" + text) == text);
  for (const bool big_endian : {false, true}) {
    CAPTURE(big_endian);
    CHECK(read::decode_text(in_bytes(std::u16string(u"\uFEFF𝑥² − y = 1\r\n"), big_endian)) == text);
    CHECK(read::decode_text(in_bytes(std::u16string(u"𝑥² − y = 1\r"), big_endian)) == text);
    CHECK(read::decode_text(in_bytes(std::u32string(U"\uFEFF𝑥² − y = 1\n"), big_endian)) == text);
  }
}

TEST_CASE("other bytes are Windows-1252, with a warning where that matters") {
  CHECK(as_read("x = 1 # caf\xE9") == "x: x - 1");
  CHECK(as_read("x\xB2 \x96 2\xB7y") ==
        "x y: x^2 - 2*y ! line 1, column 2: the text is not UTF-8, and is read as Windows-1252, "
        "which gives '²' here; save it as UTF-8 if that is wrong");
  CHECK(read::decode_text("\xC0\xAF") == "À¯");  // An overlong sequence is not UTF-8.
}

TEST_CASE("damaged text is refused") {
  CHECK(refusal(std::string("x + y = 1\0 + z", 14)) ==
        "0:0 the input is not text: it holds a NUL character");
  CHECK(refusal(in_bytes(std::u16string{0xFEFF, u'x', u'+', 0xD800}, false)) ==
        "1:3 '\uFFFD' may stand for a character lost in saving the text");
}

TEST_CASE("blanks, comments and marks of all kinds are passed over") {
  CHECK(as_read("\n\n\tx\u00A0=\u20091 # a\r% b\r\n// c\n/* d */ \x1B[1my\x1B[0m ＝ 2×x\x1A") ==
        "x y: x - 1; -2*x + y");
}

}  // namespace isoroot::reading
