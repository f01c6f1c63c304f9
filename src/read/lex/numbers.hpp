// Numbers that stand alone, outside an expression.
#pragma once

#include <string_view>

#include "expr/fraction.hpp"
#include "read/lex/lexer.hpp"

namespace isoroot::read {

/// Takes a number token, and "/" with a second one if they follow.
[[nodiscard]] Fraction take_fraction(Lexer& lexer, Meter& meter);
/// The value of a text that is one signed decimal or fraction. Throws InputError.
[[nodiscard]] Fraction signed_value(std::string_view text);

}  // namespace isoroot::read
