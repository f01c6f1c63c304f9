#include "read/lex/lexer.hpp"

#include <algorithm>

#include "read/lex/characters.hpp"
#include "read/lex/function_table.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {
namespace {

bool joins_lines(const Token& token) {
  return (token.is_arithmetic() && token.kind != Kind::superscript) || token.is_equality() ||
         token.kind == Kind::comma || token.kind == Kind::define || token.kind == Kind::arrow;
}

}  // namespace

bool Token::is_integer() const {
  return kind == Kind::number && std::all_of(text.begin(), text.end(), is_digit);
}

std::size_t small_integer(const Token& token) {
  std::uint64_t n = 0;
  for (const char c : token.text) n = std::min<std::uint64_t>(10 * n + (c - '0'), 1'000'000'000);
  return n;
}

Lexer::Lexer(std::string_view text, Format format, std::size_t from)
    : text_(text), format_(format), at_(from), line_start_(from) {
  last_.at = from;
  next_.starts_line = true;
  scan();
}

Token Lexer::second() const {
  Lexer ahead = *this;
  ahead.take();
  return ahead.peek();
}

Lexer Lexer::before(std::size_t end) const {
  Lexer part = *this;
  part.text_ = text_.substr(0, end);
  if (next_.at >= end) {
    part.next_ = {};
    part.next_.at = part.at_ = end;
  }
  return part;
}

const Token& Lexer::take() {
  if (next_.kind == Kind::end) return next_;
  last_ = next_;
  next_ = {};
  scan();
  return last_;
}

bool Lexer::accept(Kind kind) {
  if (next_.kind != kind) return false;
  take();
  return true;
}

void Lexer::skip_line() {
  do {
    take();
  } while (!next_.is_past_line());
}

void Lexer::skip_argument() {
  for (std::size_t depth = 0; next_.kind != Kind::end; take()) {
    const Kind kind = next_.kind;
    if (depth == 0 && (kind == Kind::comma || kind == Kind::semicolon || kind == Kind::close)) {
      return;
    }
    if (kind == Kind::open) ++depth;
    if (kind == Kind::close) --depth;
  }
}

void Lexer::skip_brackets() {
  do {
    take();
    skip_argument();
  } while (next_.kind == Kind::comma || next_.kind == Kind::semicolon);
  take();
}

void Lexer::skip_statement() {
  const bool imports = is_among(next_.text, "from import");  // It may end in '*'.
  for (std::size_t depth = 0;;) {
    const Kind before = last_.kind;
    const Token& token = take();
    if (token.kind == Kind::open) ++depth;
    if (token.kind == Kind::close && depth > 0) --depth;
    if (next_.kind == Kind::end) return;
    if (depth > 0) continue;
    const bool increments = token.is_sign() && before == token.kind;
    const bool goes_on = !imports && !increments && (joins_lines(token) || joins_lines(next_));
    if (at_terminator() || (next_.starts_line && !goes_on)) return;
  }
}

bool Lexer::at_terminator() const {
  if (next_.kind == Kind::colon) return dialect().colon_ends_statement;
  if (next_.symbol == '$') return dialect().dollar_ends_statement && last_.ends_operand();
  if (next_.kind != Kind::comma || next_.symbol == '&') return next_.kind == Kind::semicolon;
  // "a := 1, b := 2"
  Lexer ahead = *this;
  ahead.take();
  return dialect().comma_ends_statement || (ahead.accept(Kind::name) && ahead.accept(Kind::define));
}

void Lexer::skip_digits() {
  while (is_digit(byte())) ++at_;
}

void Lexer::scan() {
  const std::size_t from = at_;
  skip_gap();
  next_.spaced = at_ != from;
  next_.at = at_;
  next_.line_start = line_start_;
  const char c = byte();
  if (next_.kind == Kind::unclosed_comment) {
    at_ = text_.size();
  } else if (at_ == text_.size()) {
    next_.kind = Kind::end;
  } else if (is_digit(c) || (c == '.' && is_digit(byte(1)))) {
    next_.kind = scan_number();
  } else if (is_ascii_letter(c) || c == '_' ||
             (!is_ascii(c) && begins_name(character_at(text_, at_).code)) ||
             (c == '\\' && skip_named_letter())) {
    next_.kind = scan_name();
  } else if (at_maxima_constant()) {
    ++at_;
    next_.kind = scan_name();
  } else if (at_string()) {
    next_.kind = scan_string();
  } else {
    next_.kind = scan_symbol();
  }
  next_.text = text_.substr(next_.at, at_ - next_.at);
}

Kind Lexer::scan_number() {
  skip_digits();
  if (byte() == '.' && byte(1) != '.') ++at_;
  skip_digits();
  if (skip("`")) {  // Mathematica's mark of precision.
    while (is_digit(byte()) || byte() == '.' || byte() == '`') ++at_;
  }
  const std::size_t mantissa_end = at_;
  if (skip("e") || skip("E") || skip("*^")) {
    if (!skip("+") && !skip("-")) skip("−");
    if (is_digit(byte())) {
      skip_digits();
    } else {
      at_ = mantissa_end;
    }
  }
  return Kind::number;
}

// Mathematica writes α as \[Alpha].
bool Lexer::skip_named_letter() {
  if (byte() != '\\' || byte(1) != '[') return false;
  std::size_t size = 0;
  while (is_ascii_letter(byte(2 + size))) ++size;
  std::string_view letter = text_.substr(at_ + 2, size);
  if (letter.starts_with("Capital")) letter.remove_prefix(7);
  if (letter.starts_with("Curly")) letter.remove_prefix(5);
  if (byte(2 + size) != ']' ||
      !is_among(letter,
                "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron "
                "Pi Rho Sigma Tau Upsilon Phi Chi Psi Omega")) {
    return false;
  }
  at_ += size + 3;
  return true;
}

// The name starts anew after SymPy's "sp." and Maple's "RootFinding:-". Python lets a package have
// any name, so some functions tell it too.
bool Lexer::skip_package() {
  if (byte() != '.' && byte() != ':') return false;
  std::size_t size = 0;
  while (format_ == Format::sympy && byte() == '.' && is_ascii_letter(byte(size + 1))) ++size;
  const std::string_view package = text_.substr(next_.at, at_ - next_.at);
  const std::string_view member = size > 0 ? text_.substr(at_ + 1, size) : std::string_view();
  const bool sympy =
      size > 0 &&
      (is_among(package, "sympy sp sym sy smp sm") ||
       is_among(member, "symbols Symbol Eq Rational Matrix array jv yv erf erfc") ||
       (is_among(member, "j y jn yn") && is_among(package, "special sc ss sps spec")) ||
       (is_among(package, "np numpy math mp mpmath scipy linalg") &&
        (is_function(member) || gives_way(member) ||
         is_among(member, "pi e deg radians pow power hypot linalg norm special fmin fmax"))));
  const bool maple =
      format_ == Format::maple && byte() == ':' && byte(1) == '-' && is_ascii_letter(byte(2));
  if (sympy && next_.package.empty()) next_.package = package;
  if (sympy || maple) next_.at = at_ += maple ? 2 : 1;
  return sympy || maple;
}

Kind Lexer::scan_name() {
  for (;;) {
    while (is_ascii_letter(byte()) || is_digit(byte()) || byte() == '_') ++at_;
    if (!is_ascii(byte())) {
      const Character c = character_at(text_, at_);
      if (!continues_name(c.code)) return Kind::name;
      at_ += c.size;
    } else if (!skip_package() && !skip_named_letter()) {
      return Kind::name;
    }
  }
}

// %pi, %e or %i where an operand is due. Anywhere else, '%' starts a comment.
bool Lexer::at_maxima_constant() const {
  if (byte() != '%' || next_.starts_line) return false;
  if (format_ != Format::plain && format_ != Format::automatic) return false;
  if (last_.ends_operand() || last_.kind == Kind::semicolon || last_.symbol == '$') return false;
  std::size_t size = 0;
  while (is_ascii_letter(byte(size + 1)) || is_digit(byte(size + 1))) ++size;
  return is_among(text_.substr(at_ + 1, size), "pi e i");
}

// An apostrophe directly after an operand transposes or differentiates it, except in Python.
bool Lexer::at_string() const {
  if (format_ == Format::minibex) return false;
  if (byte() != '\'') return byte() == '"';
  if (next_.spaced || format_ == Format::sympy) return true;
  return !last_.ends_operand() && last_.text != "." && last_.text != "'";
}

Kind Lexer::scan_string() {
  const char mark = byte();
  std::size_t size = 1;
  while (byte(size) != mark && byte(size) != '\n' && byte(size) != 0) {
    const bool escape = format_ != Format::matlab && byte(size) == '\\' &&
                        (byte(size + 1) == mark || byte(size + 1) == '\\');
    size += escape ? 2 : 1;
  }
  const bool closed = byte(size) == mark;
  at_ += closed ? size + 1 : 1;
  return closed ? Kind::string : Kind::other;
}

Kind Lexer::scan_symbol() {
  if (skip("\\[Element]") || skip("\\[Degree]") || skip("..")) return Kind::other;
  if (byte() == '.' && (byte(1) == '*' || byte(1) == '/' || byte(1) == '^')) ++at_;
  if (format_ == Format::julia && (skip(".==") || skip(".~"))) return Kind::double_equals;
  Character c = character_at(text_, at_);
  if (!is_ascii(byte()) && superscript_of(c.code) != 0) {
    do {
      at_ += c.size;
      c = character_at(text_, at_);
    } while (is_digit(superscript_of(c.code)));
    return Kind::superscript;
  }
  at_ += std::max<std::size_t>(c.size, 1);
  next_.symbol = ascii_twin(c.code);
  switch (next_.symbol) {
    case '+':
      return skip("/-") || skip("/−") ? Kind::other : Kind::plus;
    case '-':
      return skip(">") ? Kind::arrow : Kind::minus;
    case '*':
      return skip("*") ? Kind::power : Kind::times;
    case '/':
      if (format_ == Format::julia && c.code == U'÷') return Kind::other;  // It rounds.
      if (!skip("/")) return Kind::divide;
      return format_ == Format::julia ? Kind::divide : Kind::other;
    case '^':
      return Kind::power;
    case '(':
    case '[':
    case '{':
      return Kind::open;
    case ')':
    case ']':
    case '}':
      return Kind::close;
    case ',':
      return Kind::comma;
    case '&':
      return skip("&") ? Kind::comma : Kind::other;
    case ';':
      return Kind::semicolon;
    case ':':
      return skip("=") ? Kind::define : Kind::colon;
    case '=':
      return skip("=") || c.code == 0x2A75 || c.code == 0xF431 ? Kind::double_equals : Kind::equals;
    case '<':
    case '>':
      if (!skip("=") && c.code == '<') skip(">");
      return Kind::inequality;
    case '~':
      if (format_ == Format::julia) return Kind::double_equals;
      return skip("=") ? Kind::inequality : Kind::other;
    case '!':
      return skip("=") ? Kind::inequality : Kind::other;
    default:
      return c.code == U'√' ? Kind::name : Kind::other;
  }
}

}  // namespace isoroot::read
