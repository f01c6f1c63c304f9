// A box of branch and bound.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "proof/exclude/contractor.hpp"

namespace isoroot::optimize {

struct Cell {
  std::vector<Ends> sides;
  /// If the infimum is approached in this cell, it is at least this.
  double lower = -std::numeric_limits<double>::infinity();
  std::uint32_t cuts = 0;  ///< Between the first cell and it.
  /// A test of optimality has narrowed it. So it may be kept for a limit of feasible points, and
  /// hold none itself.
  bool is_tested = false;
};

}  // namespace isoroot::optimize
