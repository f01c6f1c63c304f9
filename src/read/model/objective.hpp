// The objective of plain text.
//
//   objective = ("minimize" | "maximize") [":"] sum [("subject to" | "s.t.") [":"]]
//
// The word gives way to an unknown or a definition of that name, and a statement that has '=' or a
// comparison is no objective.
#pragma once

#include "read/lex/lexer.hpp"
#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Whether a first line such as "minimize x" is an objective, and no title such as "Minimize cost".
[[nodiscard]] bool is_objective_line(Lexer line, const Lexer& rest);

/// Takes the next statement if it is an objective, or else the words before its constraints.
bool take_objective(Grammar& grammar);

}  // namespace isoroot::read
