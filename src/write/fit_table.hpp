// The measurements behind a fit, as one equation and two columns.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "expr/model.hpp"
#include "isoroot/inputs.hpp"

namespace isoroot::write {

struct FitTable {
  struct Column {
    std::string name;
    std::uint32_t variable;  ///< Of the graph.
    std::vector<Rational> numbers;
  };
  std::vector<std::string> names;  ///< Of the graph's first variables: unknowns and parameters.
  expr::Graph graph;               ///< Its output is 0 on the fitted curve.
  std::array<Column, 2> columns;   ///< The second is the one that seems to be measured.
};

/// Empty unless the equations differ in just two numbers, beside a weight for each. The model is
/// the one that was read from the text. Where the numbers come from lists, the columns are those.
[[nodiscard]] std::optional<FitTable> table_of_fit(const expr::Model& model, std::string_view text,
                                                   const Inputs& inputs);

}  // namespace isoroot::write
