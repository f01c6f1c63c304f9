// What the lexer passes over: blanks, comments, prompts and marks that continue a line.
#include <algorithm>

#include "read/lex/characters.hpp"
#include "read/lex/lexer.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {

void Lexer::skip_gap() {
  for (;;) {
    const char c = byte();
    // Most tokens follow another at once. Only a prompt can begin as they do.
    const bool is_operator = (c >= ')' && c <= '-') || c == '^' || c == '=';
    if (at_ != line_start_ && (is_operator || is_digit(c) || is_ascii_letter(c))) return;
    if (c == '\n' || (!is_ascii(c) && (skip("\u2028") || skip("\u2029") || skip("\u0085")))) {
      line_start_ = at_ += c == '\n' ? 1 : 0;
      next_.starts_line = true;
    } else if (c == ' ' || (c >= '\t' && c <= '\r')) {
      ++at_;
    } else if (!is_ascii(c) && ascii_twin(character_at(text_, at_).code) == ' ') {
      at_ += character_at(text_, at_).size;
    } else if (!(at_ == line_start_ && skip_prompt()) && !skip_comment() && !skip_continuation() &&
               !skip_colour_code()) {
      return;
    }
  }
}

void Lexer::skip_to_line_end() { at_ = std::min(text_.find('\n', at_), text_.size()); }

bool Lexer::skip_block(std::string_view opening, std::string_view closing, bool nests) {
  const std::size_t from = at_;
  if (!skip(opening)) return false;
  for (std::size_t depth = 1; at_ < text_.size();) {
    if (skip(closing)) {
      if (--depth == 0) return true;
    } else if (nests && skip(opening)) {
      ++depth;
    } else if (text_[at_++] == '\n') {
      line_start_ = at_;
      next_.starts_line = true;
    }
  }
  at_ = from;
  next_.kind = Kind::unclosed_comment;
  return false;
}

bool Lexer::skip_comment() {
  if (format_ == Format::minibex && byte() != '/') return false;
  const bool after_statement = next_.starts_line || last_.kind == Kind::semicolon;
  switch (byte()) {
    case '(':
      if (format_ == Format::sympy && byte(2) != ' ') return false;  // As in print(*roots).
      return skip_block("(*", "*)", true);
    case '"':
      return skip_block(R"(""")", R"(""")", false);
    case '\'':
      return (format_ == Format::sympy || format_ == Format::automatic) &&
             skip_block("'''", "'''", false);
    case '/':
      if (byte(1) != '/') return skip_block("/*", "*/", false);
      if (format_ == Format::minibex) break;
      if (!after_statement || format_ == Format::sympy) return false;
      break;
    case '#':
      if (format_ == Format::julia && byte(1) == '=') return skip_block("#=", "=#", true);
      if (format_ == Format::mathematica && !after_statement &&
          !(byte(1) == ' ' && is_ascii_letter(byte(2)))) {
        return false;  // The argument of a pure function.
      }
      break;
    case '%':
      if (at_maxima_constant()) return false;
      if (format_ == Format::matlab && next_.starts_line && byte(1) == '{' &&
          text_.find_first_not_of(" \t", at_ + 2) == text_.find('\n', at_)) {
        return skip_block("%{", "%}", true);
      }
      if (after_statement || format_ == Format::matlab || format_ == Format::bertini) break;
      if (format_ == Format::sympy || format_ == Format::julia || format_ == Format::maple ||
          format_ == Format::mathematica || (last_.kind == Kind::number && last_.end() == at_)) {
        return false;  // A remainder, an earlier result or a percentage.
      }
      break;
    default:
      return false;
  }
  skip_to_line_end();
  return true;
}

bool Lexer::skip_prompt() {
  if (skip(">>>") || skip(">>") || skip("julia>")) return true;
  if (format_ == Format::maple && skip(">")) return true;
  if (format_ == Format::sympy && skip("...")) return true;
  if (skip("In [")) {
    skip_digits();
    if (skip("]:")) return true;
    at_ = line_start_;
  }
  if (skip("In[") || skip("Out[")) {
    skip_digits();
    if (skip("]:=") || skip("]= ")) return true;
    at_ = line_start_;
  }
  return false;
}

// Text that was saved from a terminal may hold these.
bool Lexer::skip_colour_code() {
  if (byte() != '\x1B' || byte(1) != '[') return false;
  std::size_t size = 2;
  while (is_digit(byte(size)) || byte(size) == ';') ++size;
  if (byte(size) != 'm' && byte(size) != 'K') return false;
  at_ += size + 1;
  return true;
}

bool Lexer::skip_continuation() {
  if (byte() != '.' && byte() != '\\') return false;
  const std::size_t from = at_;
  if (!skip("...") && !skip("\\")) return false;
  if (format_ == Format::matlab && text_[from] == '.') skip_to_line_end();
  while (byte() == ' ' || byte() == '\t') ++at_;
  if (byte() == '%') skip_to_line_end();
  if (!skip("\n")) at_ = from;
  return at_ != from;
}

}  // namespace isoroot::read
