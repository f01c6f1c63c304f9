// Statements that give names values.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// All of a definition that comes before its value.
struct Head {
  std::vector<PlacedName> names;  ///< Several only without parameters, as in "a, b = 2, 3".
  std::vector<std::string> parameters;
  std::string_view type;  ///< Singular's, as in "int a = 1".
  bool delayed = false;   ///< The value is read at each use, and the parameters hide other names.
};

/// Takes "f =", "a, b :=", "f(x, y) =", "f[x_] :=", "f = lambda x:", "def f(x): return" or the
/// like, or else nothing. Whether '=' makes an equation instead is for the caller to judge.
[[nodiscard]] std::optional<Head> take_head(Lexer& lexer, bool is_program);
/// Takes "lambda x, y:", "@(x, y)" or "(x, y) ->", and gives the parameters; or else nothing.
[[nodiscard]] std::vector<std::string> take_lambda(Lexer& lexer);

/// Takes the next statement, without its terminator, if it is a definition.
bool take_definition(Grammar& grammar);
/// One value, or a list of those that commas separate.
[[nodiscard]] Value take_sequence(Grammar& grammar);

/// Refuses to change a part of a value, and an unknown unless the text is a program.
void define(Grammar& grammar, const std::string& name, Definition definition);
/// Removes the definitions of a name, with and without indices.
void forget(Grammar& grammar, std::string_view name);

}  // namespace isoroot::read
