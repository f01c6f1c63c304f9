// A program's statements, with the names that each mentions and could change. Nothing is evaluated.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "expr/limits.hpp"
#include "read/lex/lexer.hpp"

namespace isoroot::read {

/// Whether the next token is one that this syntax writes between statements.
[[nodiscard]] bool at_terminator(const Lexer& lexer);
/// Takes one token, and the rest of its statement without the terminator.
void skip_statement(Lexer& lexer);
/// Takes an opening bracket, and all up to the one that closes it.
void skip_brackets(Lexer& lexer);

struct Statement {
  std::size_t at = 0, end = 0;
  std::vector<std::string_view> defines;  ///< Where it is a definition that is run just once.
  std::vector<std::string_view> changes;  ///< In any other way, or perhaps not at all.
  std::vector<std::string_view> reads;
  bool nested = false;   ///< It is in a loop, a condition or a function.
  bool opaque = false;   ///< It runs other code, and so could change any name.
  bool assumes = false;  ///< It could make or replace an assumption on what it changes.
  bool formula = false;  ///< It is an expression or an equation that stands alone.
};

/// The statements up to the first call of a solver, which must exist. The last one has that call,
/// and tells only of what comes before it; `lexer` is left at the call.
[[nodiscard]] std::vector<Statement> outline(Lexer& lexer, Meter& meter);

}  // namespace isoroot::read
