// Reads the calls of the functions in function_table.hpp, and its constants.
#pragma once

#include <optional>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Takes a constant such as pi, or a function such as sin with its arguments. Takes nothing, and
/// gives nothing, at any other name, and at one that is an unknown's or a parameter's.
[[nodiscard]] std::optional<Value> take_known(Grammar& grammar);
/// Takes Python's ".diff(x)" after f, as diff(f, x).
[[nodiscard]] Value take_method(Grammar& grammar, Value receiver);
/// Whether the name is that of a constant or of the imaginary unit, unless the text says otherwise.
[[nodiscard]] bool is_constant_name(const Grammar& grammar, std::string_view name);
/// Takes a '°' and turns `angle` into radians. Takes nothing before a power, or as in 25°C.
[[nodiscard]] Expr take_degree_sign(Grammar& grammar, Expr angle);

/// Refuses a text that gave such a name a meaning of its own only after using it.
void refuse_late_meanings(const Grammar& grammar);
/// For a system with more equations than unknowns: refuses a pi that may be the missing unknown.
void refuse_doubtful_constants(const Grammar& grammar, const std::vector<Item>& equations);
/// Refuses a name of the system that is an alias, or a constant of Maple's that is not read.
void refuse_other_meanings(const Grammar& grammar, const std::vector<std::string>& unknowns);

/// ModelBuilder::raise for a '^' in the text, which in some languages takes real odd roots.
[[nodiscard]] Expr raise_as_written(Grammar& grammar, Expr base, Expr exponent);

}  // namespace isoroot::read
