// Equations that differ only in their numbers, as one expression and a table.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "expr/model.hpp"

namespace isoroot::expr {

/// With a row of the table in place of its last variables, the pattern is that row's equation.
struct RowPattern {
  Graph graph;  ///< It has one output. Its variables are those of the model, and then the columns.
  std::vector<std::vector<Rational>> columns;
  std::size_t rows = 0;
};

/// Of the equations that have the most common form, in their order. Empty if there are fewer than
/// two of those, or if the form is very long.
[[nodiscard]] std::optional<RowPattern> row_pattern(const Model& model);

}  // namespace isoroot::expr
