// Values: an expression, an equation, a condition, or a list of them. A list holds the items of the
// lists within it, and remembers its shape.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// What a statement, an argument or an item of a list costs besides its tokens.
inline constexpr std::int64_t statement_work = 1000;

/// Append to a list of equations, within the limit on their number.
void append_item(Grammar& grammar, std::vector<Item>& items, const Item& item);
void append_value(Grammar& grammar, std::vector<Item>& items, const Value& value);

[[nodiscard]] bool only_unknowns(const Value& value);
[[nodiscard]] Value value_of(const Item& item);
/// Refuses the list or equation that was just taken, from `at` on, as an operand.
[[noreturn]] void refuse_calculation(const Grammar& grammar, std::size_t at);
/// Refuses the item at `at`, which was hardly meant as one, since that has this result.
[[noreturn]] void refuse_parting_blank(const Grammar& grammar, std::size_t at,
                                       std::string_view result);
/// Refuses the next token, before which a statement should have ended.
[[noreturn]] void refuse_unfinished_statement(const Grammar& grammar);
/// The expression that was just taken, from `at` on. Refuses any other value.
[[nodiscard]] Item single_item(const Grammar& grammar, const Value& value, std::size_t at);

/// Whether the next bracket opens a list, and does not just group terms.
[[nodiscard]] bool at_list(Grammar& grammar);
/// Takes a list in brackets whose items commas, semicolons or line breaks separate.
[[nodiscard]] Value take_list(Grammar& grammar, Ending ending);
/// Where such a bracket never just groups terms: takes a list that acts as its only item.
[[nodiscard]] Expr take_list_as_operand(Grammar& grammar);
/// A list may be compared with one expression, or with a list of its own shape. A single '&'
/// joins equations and conditions to a list.
[[nodiscard]] Value take_value(Grammar& grammar, Ending ending);
/// One value, or several with "&&" between them.
[[nodiscard]] Value take_conjunction(Grammar& grammar, Ending ending);

}  // namespace isoroot::read
