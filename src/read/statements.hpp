// Lists, definitions and calls: the wrapper for plain equations and for pasted programs.
#pragma once

#include <vector>

#include "read/grammar.hpp"

namespace isoroot::read {

/// Appends to a list of equations, within the limit on their number.
void append_item(Grammar& grammar, std::vector<Item>& items, Item&& item);
/// Takes a list in brackets whose items commas, semicolons or line breaks separate.
[[nodiscard]] Value take_list(Grammar& grammar, Ending ending);

/// Reads statements to the end of the text, and gives the system: the equations that a call such
/// as solve(...) is given; without one, those that stand alone; without those, the definitions
/// that nothing uses. Warns of any others that it leaves out.
[[nodiscard]] std::vector<Item> read_statements(Grammar& grammar, bool semicolons);

}  // namespace isoroot::read
