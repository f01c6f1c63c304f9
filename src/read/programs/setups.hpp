// Statements that set a program up: imports, settings and output.
#pragma once

#include "read/model/grammar.hpp"

namespace isoroot::read {

[[nodiscard]] bool is_setup(const Lexer& lexer);
/// Of all that such a statement does, only the names that it clears or imports matter here.
void take_setup(Grammar& grammar);

}  // namespace isoroot::read
