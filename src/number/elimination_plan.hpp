// The symbolic part of a sparse LU factorisation: an order, and the entries that it touches.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace isoroot {

/// The first steps of an elimination, for as long as they are cheaper than dense ones. What they
/// leave is a dense block. They have room for any choice of pivots along the rows (George and Ng),
/// but for column 0: the given row 0 and column 0 are the first of the dense block.
struct EliminationPlan {
  using Places = std::vector<std::uint32_t>;
  /// Step k has its pivot at (k, k). All its places are greater than k.
  struct Step {
    Places columns;  ///< Of the pivot's row. Column 0 is the last, and is never a pivot.
    Places rows;     ///< Those with an entry in a column that may become the pivot's.
  };
  std::vector<Step> steps;
  Places row_places, column_places;  ///< Where each given row and column stands.
  /// The row and column of each entry that is read and not given.
  std::vector<std::array<std::uint32_t, 2>> fill;
};

/// For a square matrix, of which `given[i][j]` says whether that entry may be other than 0.
[[nodiscard]] EliminationPlan elimination_plan(const std::vector<std::vector<bool>>& given);

}  // namespace isoroot
