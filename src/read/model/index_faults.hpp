// The faults of a text with loops, in terms of its indices.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Notes the step at which a new node up to e takes a constant out of a function's domain.
void note_undefined_constants(Grammar& grammar, Expr e);
/// Call it after each statement, and each step of one, with the items that it gave.
void note_statement(Grammar& grammar, const std::vector<Item>& items);
/// Where equations are lacking, names an unknown that came from an index beyond those of its loop.
/// That is only a warning if unknowns without an index, which may become parameters, explain it.
/// Even with enough equations, it warns of one that lies beyond a boundary value.
void judge_unknowns_without_equation(Grammar& grammar, const std::vector<std::string>& unknowns,
                                     std::size_t equations);
/// The error, with the values that the indices had at its place.
[[nodiscard]] InputError with_index_values(const Grammar& grammar, const InputError& error);

}  // namespace isoroot::read
