// The inputs of a solver's call: what it needs from the statements before it. Nothing is evaluated.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "read/model/grammar.hpp"
#include "read/programs/def_use.hpp"
#include "read/programs/solver_arguments.hpp"

namespace isoroot::read {

struct CallInputs {
  Lexer start;                      ///< Of the innermost: solve(System(...)) has two.
  std::vector<Argument> arguments;  ///< None if it has no brackets.
  std::vector<Lexer> assumings;
  /// The text that a name in a range stands for, where it is no value, as after r := 0..2.
  std::map<std::string_view, Argument> macros;
  std::vector<std::string_view> needed;    ///< In the equations, the unknowns and their ranges.
  std::set<std::string_view> range_names;  ///< Those of them that may be lists of ends.
};
/// `call` is at a solver's call, in the last of the statements.
[[nodiscard]] CallInputs inputs_of_call(Grammar& grammar, const Lexer& call,
                                        std::span<const Statement> statements);

[[nodiscard]] bool is_one_word(const Argument& argument);
/// The items of the list in such brackets that an argument is, or else none.
[[nodiscard]] std::vector<Argument> items_of(const Argument& list, char bracket = '{');
/// The text that the argument stands for, if it is one of the macros.
[[nodiscard]] Argument macro_expanded(const CallInputs& call, const Argument& argument);

/// What FindRoot is told of each unknown, such as {x, 1}.
[[nodiscard]] std::vector<Argument> named_points_of(const CallInputs& call,
                                                    const Argument& argument);
/// As {x, 1, 0, 2} has.
inline constexpr std::size_t items_with_range = 4;

}  // namespace isoroot::read
