// Derivatives of values. The arguments must fit a row of the table of functions; `word` is the name
// of the function.
#pragma once

#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Of the first argument, by each step that follows. The unknown may be left out if it has one.
[[nodiscard]] Value derivative_of(Grammar& grammar, std::vector<Value> arguments,
                                  const Token& word);
/// Each item gives way to its derivatives by these unknowns.
[[nodiscard]] Value gradient_of(Grammar& grammar, Value value, const Value& unknowns,
                                const Token& word);

}  // namespace isoroot::read
