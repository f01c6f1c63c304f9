// The rows of a fit as one tape and a table.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "proof/fit/ranges.hpp"

namespace isoroot::squares {

/// A RowPattern as a tape, whose first steps are the unknowns and then the columns.
struct PatternTape {
  struct Column {
    std::vector<Range> rows;
    /// Each row differs from the first by a whole multiple of the spacing, which is positive.
    Range spacing;
    std::vector<bool> is_odd_multiple;
  };

  Tape tape;
  std::size_t unknowns = 0, rows = 0;
  std::vector<Column> columns;
  std::vector<bool> has_column, has_unknown;  ///< For each step.
};

/// Of the equations that have the most common form; empty if no two have the same.
[[nodiscard]] std::optional<PatternTape> pattern_tape(const expr::Model& model);

}  // namespace isoroot::squares
