// What a name stands for if it is no unknown: an argument, a definition or a built-in function.
#pragma once

#include <optional>
#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Takes such a name with its arguments. Takes nothing, and gives nothing, at any other name.
[[nodiscard]] std::optional<Value> take_reference(Grammar& grammar);

/// Takes an opening bracket, values with commas between them, and the closing bracket.
/// After the first, it passes over those that `settings` names.
[[nodiscard]] std::vector<Value> take_arguments(Grammar& grammar, std::string_view settings = {});

/// A definition's value at these arguments, one for each parameter. With none, the parameters are
/// unknowns.
[[nodiscard]] Value evaluate(Grammar& grammar, const Definition& definition,
                             const std::vector<Item>& arguments);

}  // namespace isoroot::read
