#include "read/lex/syntax_errors.hpp"

#include <string>

#include "read/lex/function_table.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {
namespace {

std::string code_point_name(char32_t c) {
  std::string digits;
  for (; c != 0 || digits.size() < 4; c >>= 4) {
    digits.insert(digits.begin(), "0123456789ABCDEF"[c & 15]);
  }
  return "U+" + digits;
}

[[noreturn]] void refuse_symbol(const Source& source, const Lexer& lexer) {
  const Token& token = lexer.peek();
  const char32_t code = character_at(token.text, 0).code;
  if (source.text().substr(token.at).starts_with("||")) {
    source.fail(token.at, "'||' offers a choice of equations",
                "write a = 0 || b = 0 as a*b = 0, or solve once for each case");
  }
  if (is_among(token.text, "° \\[Degree]")) {
    source.fail(token.at, "it is not clear what this " + quote(token.text) + " applies to",
                "put an angle in brackets, as in (45/2)° or x/(30°), or write '*pi/180'");
  }
  if (code == 0xFFFD || code == '?') {
    source.fail(token.at, quote(token.text) + " may stand for a character lost in saving the text",
                "type it again, and save the text as UTF-8");
  }
  if (const Token word = lexer.second(); token.symbol == '\\' && word.kind == Kind::name &&
                                         !word.spaced && lexer.dialect().is_handwritten) {
    source.fail(token.at,
                quote(source.between(token.at, word.end())) + " is LaTeX, which is not read",
                "write it out, such as (a)/(b) for \\frac{a}{b}");
  }
  if (is_among(token.text, "' ’") && lexer.last().ends_operand() &&
      lexer.dialect().is_handwritten) {
    if (is_among(lexer.second().text, "' ’")) {
      source.fail(token.at, "a second derivative is not read",
                  "write x'' = f as the two rates x' = v and v' = f");
    }
    refuse_misplaced_rate(source, token.at);
  }
  std::string fault = quote(token.text);
  if (code < 0x20 || code >= 0x7F) fault += " (" + code_point_name(code) + ")";
  const char* cure = "write equations with numbers, names, brackets and + - * / ^ =";
  if (token.symbol == '/') cure = "write '/' to divide, or '#' to start a comment";
  if (token.symbol == '%') cure = "write a percentage as a decimal, or '#' to start a comment";
  if (token.symbol == '|') cure = "write abs(x) for an absolute value, or solve once for each case";
  if (token.is_plus_minus())
    cure = "solve once with '+' and once with '-', or define a tolerance as in a := 40 +/- 0.05";
  if ((code >= U'¼' && code <= U'¾') || (code >= 0x2150 && code <= 0x215E)) {
    cure = "write a fraction with '/', such as 1/2";
  }
  source.fail(token.at, fault + " has no meaning in an equation", cure);
}

}  // namespace

bool at_comma_between_digits(const Source& source, const Lexer& lexer) {
  const Token& comma = lexer.peek();
  return comma.symbol == ',' && !comma.spaced && lexer.last().is_integer() &&
         comma.end() < source.text().size() && is_digit(source.text()[comma.end()]);
}

void refuse_token(const Source& source, const Lexer& lexer, std::string_view wanted,
                  std::string_view cure) {
  const Token& token = lexer.peek();
  if (at_comma_between_digits(source, lexer)) {
    source.fail(
        token.at,
        quote(source.between(lexer.last().at, lexer.second().end())) + " may hold a decimal comma",
        "write decimals with a point and without thousands separators, or put a blank "
        "after a comma that separates");
  }
  switch (token.kind) {
    case Kind::end:
      source.fail(lexer.last().end(), "the text ends where " + std::string(wanted) + " should come",
                  cure);
    case Kind::inequality:
      if (const Token& last = lexer.last();
          !token.spaced && (last.is_equality() || last.kind == Kind::inequality)) {
        source.fail(last.at, quote(source.between(last.at, token.end())) + " is no comparison",
                    "write <, <=, >, >= or !=");
      }
      if (!lexer.last().ends_operand() || token.starts_line || lexer.second().is_past_line()) break;
      source.fail(token.at, "a condition cannot stand here",
                  "write it on its own in plain text, as in x > 0; a choice between conditions is "
                  "not read");
    case Kind::unclosed_comment:
      source.fail(token.at, "this comment is never closed", "close it, or remove its opening");
    case Kind::string:
      source.fail(token.at, "quoted text is not read as an equation", "remove the quotes");
    case Kind::other:
      refuse_symbol(source, lexer);
    default:
      break;
  }
  source.fail(token.at, "expected " + std::string(wanted) + ", not " + quote(token.text), cure);
}

void take_closer(const Source& source, Lexer& lexer, const Token& opening) {
  const Token& token = lexer.peek();
  const char closing = closer(opening.symbol);
  if (token.symbol == closing) {
    lexer.take();
    return;
  }
  const std::string wanted = quote({&closing, 1});
  if (token.kind == Kind::end || token.kind == Kind::semicolon || token.is_equality()) {
    source.fail(opening.at, "this " + quote(opening.text) + " is not closed",
                "add the missing " + wanted);
  }
  refuse_token(source, lexer, wanted,
               token.kind == Kind::comma
                   ? "write decimals with a point, and define a function before it is used"
                   : "close each bracket with one of its own kind");
}

void refuse_function(const Source& source, std::string_view name, std::size_t at,
                     bool may_be_factor) {
  if (const std::string_view cure = cure_for_function(name); !cure.empty()) {
    source.fail(at, "the function " + quote(name) + " is not read", cure);
  }
  if (is_function(name)) {
    source.fail(at, "the function " + quote(name) + " needs its argument in brackets",
                "write as in sin(x)^2, or declare the name if it is an unknown");
  }
  source.fail(at, quote(name) + " is not a function that is read, or that the text defines",
              may_be_factor ? "write out what it gives, or '*' before the bracket for a product"
                            : "write out what it gives");
}

void refuse_misplaced_rate(const Source& source, std::size_t at) {
  source.fail(at, "a derivative is read only where it gives a rate",
              "solve for it, and write x' = f on a line of its own");
}

void refuse_arguments(const Source& source, const Token& word, std::string_view cure) {
  source.fail(word.at, quote(word.text) + " is not read with these arguments", cure);
}

void refuse_index(const Source& source, std::string_view name, std::size_t at) {
  source.fail(at, "the index of " + quote(name) + " is not a whole number",
              "write an index as in x[1], or '*' before the bracket for a product");
}

void refuse_index_of_value(const Source& source, const Token& word) {
  source.fail(word.at, quote(word.text) + " has a value, and cannot take an index",
              "write '*' for a product, or name the part that is meant");
}

}  // namespace isoroot::read
