// A pasted program that calls a solver. It is not run: only the definitions on which the system
// depends are read, and any other statement that could change the system is refused.
#pragma once

#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// The equations that the first call of a solver is given.
[[nodiscard]] std::vector<Item> read_program(Grammar& grammar);

}  // namespace isoroot::read
