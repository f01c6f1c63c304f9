// Statements that hold no equation: declarations of unknowns, imports and the like.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "read/grammar.hpp"

namespace isoroot::read {

/// One name or more, separated by commas or, within a line, by blanks. A range of indices, as in
/// x[1:3], gives one name for each.
[[nodiscard]] std::vector<PlacedName> take_names(const Source& source, Lexer& lexer);

/// Whether the next statement begins with a word that declares unknowns or sets a program up.
[[nodiscard]] bool is_preamble(const Lexer& lexer);
/// Takes the next statement if it holds no equation, and declares the unknowns that it names.
bool take_preamble(Grammar& grammar);

}  // namespace isoroot::read
