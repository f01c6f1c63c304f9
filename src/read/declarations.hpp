// Statements that hold no equation: declarations of unknowns, imports and the like.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "read/lexer.hpp"
#include "read/names.hpp"
#include "read/source.hpp"

namespace isoroot::read {

struct PlacedName {
  std::string name;
  std::size_t at;
};
/// One name or more, separated by commas or, within a line, by blanks. A range of indices, as in
/// x[1:3], gives one name for each.
[[nodiscard]] std::vector<PlacedName> take_names(const Source& source, Lexer& lexer);

/// Whether the next statement begins with a word that declares unknowns or sets a program up.
[[nodiscard]] bool is_preamble(const Lexer& lexer, Format format);
/// Takes the next statement if it holds no equation, and declares the unknowns that it names.
bool take_preamble(Source& source, Lexer& lexer, Unknowns& unknowns);

/// Takes tokens up to the next ',' or closing bracket that no bracket among them encloses.
void skip_argument(Lexer& lexer);

}  // namespace isoroot::read
