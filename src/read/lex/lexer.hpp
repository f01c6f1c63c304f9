// Splits a text into tokens, leaving out blanks, comments and prompts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "read/lex/dialect.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {

enum class Kind : std::uint8_t {
  end,
  number,  // Without a sign.
  name,    // Without an index in brackets.
  string,  // With its quotes.
  superscript,
  plus,
  minus,
  times,
  divide,
  power,
  open,
  close,
  comma,  // Also Mathematica's "&&".
  semicolon,
  colon,
  equals,         // "=", which assigns in some syntaxes.
  double_equals,  // Also Julia's "~".
  define,         // ":="
  arrow,
  inequality,
  unclosed_comment,
  other
};

struct Token {
  std::string_view text;
  std::size_t at = 0;
  std::size_t line_start = 0;
  Kind kind = Kind::end;
  char symbol = 0;           ///< The first character of an operator or bracket, in ASCII.
  bool spaced = false;       ///< A blank, a comment or a line break comes before it.
  bool starts_line = false;  ///< False after a mark that continues the line before.
  std::string_view package;  ///< Python's, that stood before this name, as in np.pi.

  [[nodiscard]] std::size_t end() const { return at + text.size(); }
  [[nodiscard]] bool is(std::string_view word) const { return kind == Kind::name && text == word; }
  [[nodiscard]] bool opens(char bracket) const { return kind == Kind::open && symbol == bracket; }
  [[nodiscard]] bool is_sign() const { return kind == Kind::plus || kind == Kind::minus; }
  [[nodiscard]] bool is_plus_minus() const { return text == "±" || text.starts_with("+/"); }
  [[nodiscard]] bool is_equality() const {
    return kind == Kind::equals || kind == Kind::double_equals;
  }
  [[nodiscard]] bool begins_operand() const {
    return kind == Kind::number || kind == Kind::name || kind == Kind::open;
  }
  [[nodiscard]] bool ends_operand() const {
    return kind == Kind::number || kind == Kind::name || kind == Kind::close ||
           kind == Kind::superscript;
  }
  [[nodiscard]] bool is_arithmetic() const {
    return is_sign() || kind == Kind::times || kind == Kind::divide || kind == Kind::power ||
           kind == Kind::superscript;
  }
  /// The text, which for a string is without its quotes.
  [[nodiscard]] std::string_view unquoted() const {
    return kind == Kind::string ? text.substr(1, text.size() - 2) : text;
  }
  /// A number of digits only.
  [[nodiscard]] bool is_integer() const;
  /// The end of the text, or the first token of a later line.
  [[nodiscard]] bool is_past_line() const { return kind == Kind::end || starts_line; }
};

/// The value of an integer token, capped at 10^9.
[[nodiscard]] std::size_t small_integer(const Token& token);
[[nodiscard]] constexpr char closer(char bracket) {
  return bracket == '(' ? ')' : static_cast<char>(bracket + 2);
}

/// Never fails: what it does not know is Kind::other. Copy it to look ahead.
class Lexer {
 public:
  /// `text` is UTF-8, and `from` counts as the start of a line.
  Lexer(std::string_view text, Format format, std::size_t from = 0);
  /// For words and numbers that belong to no language.
  explicit Lexer(std::string_view text, std::size_t from = 0) : Lexer(text, Format::plain, from) {}

  /// That of the format, whatever the text declares.
  [[nodiscard]] const Dialect& dialect() const { return dialect_of(format_); }
  [[nodiscard]] const Token& peek() const { return next_; }
  [[nodiscard]] Token second() const;
  /// The same, in a text that ends where a token after the last one begins.
  [[nodiscard]] Lexer before(std::size_t end) const;
  /// The token taken last.
  [[nodiscard]] const Token& last() const { return last_; }
  const Token& take();
  bool accept(Kind kind);
  /// Takes one token, and then the rest of its line.
  void skip_line();
  /// Takes tokens up to the next ',', ';' or closing bracket that no bracket among them encloses.
  void skip_argument();
  /// Takes an opening bracket, and all up to the one that closes it.
  void skip_brackets();
  /// Takes one token, and the rest of its statement without the terminator.
  void skip_statement();
  /// Whether the next token is one that this syntax writes between statements.
  [[nodiscard]] bool at_terminator() const;

 private:
  [[nodiscard]] char byte(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  [[gnu::always_inline]] bool skip(std::string_view word) {
    if (byte() != word[0] || !text_.substr(at_).starts_with(word)) return false;
    at_ += word.size();
    return true;
  }
  void skip_digits();
  void skip_to_line_end();
  bool skip_block(std::string_view opening, std::string_view closing, bool nests);
  bool skip_comment();
  bool skip_prompt();
  bool skip_colour_code();
  bool skip_continuation();
  bool skip_named_letter();
  bool skip_package();
  [[nodiscard]] bool at_string() const;
  [[nodiscard]] bool at_maxima_constant() const;
  void skip_gap();
  void scan();
  Kind scan_number();
  Kind scan_name();
  Kind scan_string();
  Kind scan_symbol();

  std::string_view text_;
  Format format_;
  std::size_t at_;
  std::size_t line_start_;
  Token next_;
  Token last_;
};

}  // namespace isoroot::read
