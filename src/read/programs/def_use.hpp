// The names that each statement of a program uses, defines and may define. Nothing is evaluated.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "expr/limits.hpp"
#include "read/lex/lexer.hpp"

namespace isoroot::read {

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
[[nodiscard]] std::vector<Statement> scan_def_use(Lexer& lexer, Meter& meter);

}  // namespace isoroot::read
