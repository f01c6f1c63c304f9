// The ranges that a solver is given for its unknowns, and how they are told from starting points.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "read/model/grammar.hpp"
#include "read/programs/def_use.hpp"
#include "read/programs/solver_arguments.hpp"

namespace isoroot::read {

/// Whether the argument is surely no range: no list goes into it, by any statement before the call.
[[nodiscard]] bool is_starting_point(Grammar& grammar, const Argument& argument,
                                     std::span<const Statement> statements);

/// A scope in which a word for "no limit" is an unknown, and MATLAB's eps has its value.
[[nodiscard]] Scope scope_of_ranges(Grammar& grammar);
/// Whether no item has an unknown, other than such a word.
[[nodiscard]] bool only_numbers(Grammar& grammar, const Value& value);
/// Takes a value up to `end`. In MATLAB and Julia, its lists may be scaled and shifted.
[[nodiscard]] Value take_scaled_list(Grammar& grammar, std::size_t end);
/// Takes the next statement, which ends at `end`, if it gives one name such a list.
bool take_range_definition(Grammar& grammar, std::size_t end);

/// Puts the lower end first.
void sort_ends(Grammar& grammar, Item& first, Item& second);
/// Appends a condition for each finite end. Complex ends are the corners of a rectangle.
void append_range(Grammar& grammar, std::vector<Item>& items, std::uint32_t unknown, Item lower,
                  Item upper);

}  // namespace isoroot::read
