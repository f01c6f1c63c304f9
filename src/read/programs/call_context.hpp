// What stands around the call of a solver, and could make it ask something else.
#pragma once

#include <vector>

#include "read/model/grammar.hpp"
#include "read/programs/def_use.hpp"

namespace isoroot::read {

/// Refuses whatever encloses or follows the call in its statement, unless that is known to leave
/// the real roots as they are. Gives the place of each "assuming", which is still to be read.
[[nodiscard]] std::vector<Lexer> check_call_context(Grammar& grammar, const Statement& statement,
                                                    const Lexer& call);

/// Refuses Mathematica's SetOptions if it gives the solver an option that the call could not have.
void check_default_options(const Grammar& grammar, const Statement& statement, const Lexer& call);

/// The call made an ideal. Refuses to go on if the text then solves another, or in another field.
void check_use_of_ideal(Grammar& grammar, const Statement& statement);

}  // namespace isoroot::read
