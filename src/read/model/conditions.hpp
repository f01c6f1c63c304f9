// Conditions on the roots: inequalities, and what a text assumes of its unknowns.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Whether a sign such as '<' comes next, with something to compare with after it.
[[nodiscard]] bool at_comparison(const Lexer& lexer, Ending ending);
/// Takes such signs with their right sides, as in 0 < x < 1. Each item of `left`, which began at
/// `first`, is compared.
[[nodiscard]] Value take_comparisons(Grammar& grammar, Value left, const Token& first,
                                     Ending ending);
/// Takes SymPy's Ne(a, b), Gt(a, b) or the like, or else nothing.
[[nodiscard]] std::optional<Value> take_named_comparison(Grammar& grammar);
/// Takes the set after the '∈' at `at`. Only Reals is read, and only of names: that gives no item.
[[nodiscard]] Value take_domain(Grammar& grammar, const Value& names, std::size_t at);
/// Takes Mathematica's Element[x, Reals], or else nothing.
[[nodiscard]] std::optional<Value> take_element(Grammar& grammar);

/// Whether a declaration may say this of its names, as it may say "positive" or "integer".
[[nodiscard]] bool is_property(std::string_view word);
/// Whether such a word, as "real" does, leaves out no real number.
[[nodiscard]] bool holds_for_reals(std::string_view word);
/// Whether the word is one of those, or says in another way which numbers are meant, as "odd" does.
[[nodiscard]] bool is_known_property(std::string_view word);
/// What holds of the real numbers that lack a property, if that is read.
[[nodiscard]] std::optional<std::string_view> opposite_property(std::string_view word);
[[nodiscard]] std::set<std::string_view> properties_of(Grammar& grammar, std::uint32_t unknown);
/// Notes that the unknown has a property. One that leaves out real numbers and is no condition is
/// refused later, if the system has that unknown. `word` must outlive the grammar.
void assume_property(Grammar& grammar, std::uint32_t unknown, std::string_view word,
                     std::size_t at);
void forget_assumptions(Grammar& grammar, const std::set<std::uint32_t>& unknowns);

/// Takes the next statement if it is assume(...) or the like.
bool take_assumption(Grammar& grammar);
/// Takes Maple's "assuming x > 0, y::positive" or "assuming positive", if that comes next.
void take_assuming(Grammar& grammar, const std::vector<std::uint32_t>& unknowns);
/// Adds the assumptions that bear on a name of the system to its conditions, and their unknowns to
/// those that occur.
void apply_assumptions(Grammar& grammar, std::vector<Item>& conditions,
                       std::set<std::uint32_t>& occurring);

}  // namespace isoroot::read
