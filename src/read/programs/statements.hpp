// Plain equations, and pasted text that calls no solver. Every statement of these is read.
#pragma once

#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Reads to the end of the text, and gives the system: the equations and conditions that stand
/// alone; without such an equation, also the definitions that nothing uses. Warns of any others
/// that it leaves out.
[[nodiscard]] std::vector<Item> read_statements(Grammar& grammar);

}  // namespace isoroot::read
