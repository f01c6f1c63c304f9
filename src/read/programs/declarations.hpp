// Statements that hold no equation: declarations of unknowns, imports and the like.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// One name or more, separated by commas or, within a line, by blanks. A range of indices, as in
/// x[1:3], gives one name for each.
[[nodiscard]] std::vector<PlacedName> take_names(const Source& source, Lexer& lexer);

/// Makes the name an unknown, whatever it was before, and gives its number.
std::uint32_t declare_symbol(Grammar& grammar, const std::string& name, std::size_t at);
/// Of the name, with and without indices.
void forget_assumptions_on(Grammar& grammar, std::string_view name);
/// Takes the left side of an assignment with its mark, and gives the names in it. Takes nothing if
/// there is none.
std::vector<Token> take_left_side(Lexer& lexer);
/// Each word of a quoted text, such as 'x, y z'.
[[nodiscard]] std::vector<Token> words_in(const Source& source, const Token& string);

/// Whether the next statement begins with a word that declares unknowns or sets a program up.
[[nodiscard]] bool is_preamble(const Lexer& lexer);
/// Takes the next statement if it holds no equation, and declares the unknowns that it names.
bool take_preamble(Grammar& grammar);

}  // namespace isoroot::read
