// Loops in plain text. A body is read anew for each value of its indices.
//
//   loop   = body "for" clause {("for" | ",") clause}
//   clause = name ("in" | "=") sum ".." sum
//
// The body is a statement, or the argument of sum or prod. A range may use the indices before it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Of all loops of a text together. It keeps a refusal within a second.
inline constexpr std::int64_t max_loop_steps = 500'000;

struct Loop {
  /// Each lexer begins at its part of the text, and ends with it.
  struct Clause {
    Token name;
    Lexer range;
  };
  Lexer body;
  std::size_t body_bytes;
  std::vector<Clause> clauses;
  Lexer after;
  bool is_statement;
};

/// Whether the rest of the text has a clause.
[[nodiscard]] bool has_loops(const Grammar& grammar);
/// The next statement, if it is a loop.
[[nodiscard]] std::optional<Loop> statement_loop(Grammar& grammar);
/// What the next bracket holds, if that is a loop. `after` is at the closing bracket.
[[nodiscard]] std::optional<Loop> bracketed_loop(Grammar& grammar, Lexer bracket);

/// Calls `take_body` for each step, with the last index running fastest, and leaves the lexer after
/// the loop. Too many steps are refused before the first.
void run_loop(Grammar& grammar, const Loop& loop, const std::function<void()>& take_body);

/// Takes an expression in an index or a range. Empty unless it is a whole number below 10^9 in
/// size.
[[nodiscard]] std::optional<std::int64_t> take_whole_number(Grammar& grammar);

}  // namespace isoroot::read
