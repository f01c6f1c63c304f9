// Values: an expression, an equation, a condition, or a list of them. Lists within lists are
// flattened.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "read/grammar.hpp"

namespace isoroot::read {

/// What a statement, an argument or an item of a list costs besides its tokens.
inline constexpr std::int64_t statement_work = 1000;

/// Append to a list of equations, within the limit on their number.
void append_item(Grammar& grammar, std::vector<Item>& items, Item&& item);
void append_value(Grammar& grammar, std::vector<Item>& items, Value&& value);

[[nodiscard]] bool only_unknowns(const Value& value);
[[nodiscard]] Value value_of(Item&& item);
/// Refuses the list or equation that was just taken, from `at` on, as an operand.
[[noreturn]] void refuse_calculation(const Grammar& grammar, std::size_t at);
/// The expression that was just taken, from `at` on. Refuses any other value.
[[nodiscard]] Item single_item(const Grammar& grammar, Value&& value, std::size_t at);

/// Whether the next bracket opens a list, and does not just group terms.
[[nodiscard]] bool at_list(Grammar& grammar);
/// Takes a list in brackets whose items commas, semicolons or line breaks separate.
[[nodiscard]] Value take_list(Grammar& grammar, Ending ending);
/// A list may be compared with one expression, or with a list of its own length. A single '&'
/// joins equations and conditions to a list.
[[nodiscard]] Value take_value(Grammar& grammar, Ending ending);
/// One value, or several with "&&" between them.
[[nodiscard]] Value take_conjunction(Grammar& grammar, Ending ending);

}  // namespace isoroot::read
