// The call that hands a system to a solver, such as solve(...), Solve[...] or ideal(...).
#pragma once

#include <string_view>
#include <vector>

#include "read/grammar.hpp"

namespace isoroot::read {

/// The functions below need a lexer at which this is true.
[[nodiscard]] bool at_solver_call(const Lexer& lexer);

/// The names in the arguments that give the equations and the unknowns.
[[nodiscard]] std::vector<std::string_view> names_given_to(const Lexer& call);

/// Gives the equations, chooses the unknowns if they are listed, and warns of other arguments.
[[nodiscard]] std::vector<Item> take_solver_call(Grammar& grammar);

}  // namespace isoroot::read
