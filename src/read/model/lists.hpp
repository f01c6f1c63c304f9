// The shapes of lists and matrices.
#pragma once

#include <vector>

#include "read/lex/function_table.hpp"
#include "read/model/grammar.hpp"

namespace isoroot::read {

[[nodiscard]] std::vector<std::size_t> matrix_extents(std::size_t height, std::size_t width);

/// All items, in no shape.
[[nodiscard]] Value flattened(Grammar& grammar, const std::vector<Value>& values);
/// The list of these values, which has a shape if they all have the same.
[[nodiscard]] Value list_of(Grammar& grammar, const std::vector<Value>& values);
/// The matrix with these rows of blocks. It has no shape unless they fit together.
[[nodiscard]] Value matrix_of(Grammar& grammar, std::vector<std::vector<Value>> rows);
void transpose(Value& matrix);

/// Whether this is one row or one column, whose items are no lists.
[[nodiscard]] bool is_vector(const Grammar& grammar, const Value& value);
[[nodiscard]] bool fits(Grammar& grammar, const Signature& signature,
                        const std::vector<Value>& arguments);

}  // namespace isoroot::read
