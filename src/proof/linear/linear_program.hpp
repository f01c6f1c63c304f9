// Linear constraints on a box, and safe bounds from any multipliers (Neumaier and Shcherbina).
//
// Theorem. Let each a_i x lie in its range. For any numbers y_i, the sum of the y_i a_i x is at
// least that of the least members of y_i times range i. Worked out in intervals, that is one more
// inequality which x meets. With the duals of a linear program it gives the program's bound, the
// bounds from its reduced costs, or Farkas's proof that there is no x.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "proof/exclude/contractor.hpp"

namespace isoroot {

struct LinearProgram {
  /// Its factor is finite. A row may have several for one column, which add up.
  struct Entry {
    std::uint32_t column;
    double factor;
  };
  /// The sum of the entries [first, last) lies in the range.
  struct Row {
    std::uint32_t first, last;
    Ends range;
  };

  std::vector<Ends> columns;  ///< The box.
  std::vector<Row> rows;
  std::vector<Entry> entries;

  [[nodiscard]] std::span<const Entry> entries_of(const Row& row) const {
    return {entries.data() + row.first, entries.data() + row.last};
  }
  /// Makes a row of the entries that were appended since the last one.
  void end_row(Ends range) {
    rows.push_back(
        {rows.empty() ? 0 : rows.back().last, static_cast<std::uint32_t>(entries.size()), range});
  }
};

struct RowMultiplier {
  std::uint32_t row;
  double factor;  ///< Positive for the lower end of the row's range. It may be any double.
};

/// Narrows the columns, and keeps each x of the box that meets the rows. False if there is none.
[[nodiscard]] bool narrow_by_combination(LinearProgram& program,
                                         std::span<const RowMultiplier> multipliers);

}  // namespace isoroot
