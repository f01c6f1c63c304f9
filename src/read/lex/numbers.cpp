#include "read/lex/numbers.hpp"

#include "read/lex/source.hpp"

namespace isoroot::read {

Fraction take_fraction(Lexer& lexer, Meter& meter) {
  Fraction q = decimal_value(lexer.take().text, meter);
  if (lexer.peek().kind == Kind::divide && lexer.second().kind == Kind::number) {
    lexer.take();
    multiply_by(q, reciprocal(decimal_value(lexer.take().text, meter)), meter);
  }
  return q;
}

Fraction signed_value(std::string_view text) {
  Lexer lexer(text);
  Meter meter;
  const bool negative = lexer.peek().is_sign() && lexer.take().kind == Kind::minus;
  if (lexer.peek().kind == Kind::number) {
    Fraction q = take_fraction(lexer, meter);
    if (negative) q.above = -q.above;
    if (text.find_first_not_of(" \t\r\n", lexer.last().end()) == std::string_view::npos) return q;
  }
  throw InputError(quote(text) + " is not a number",
                   "write a decimal such as -0.25 or 1e-30, or a fraction such as 1/3");
}

}  // namespace isoroot::read
