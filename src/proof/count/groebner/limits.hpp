// The limit on sizes. Anything in this namespace throws OutOfWork past it, or when its budget ends.
#pragma once

#include <algorithm>
#include <cstddef>

#include "base/budget.hpp"

namespace isoroot::groebner {

/// No one table, matrix or basis may grow beyond this, however large the budget.
inline constexpr std::size_t max_bytes = std::size_t{1} << 28U;

[[nodiscard]] inline bool affords(Budget budget, Work work) { return budget.spend(work); }

/// Exhausts the budget at once if it will not cover the work that seems to lie ahead. A short
/// computation is left to try.
inline void expect_work(Budget& budget, double work) {
  constexpr double short_work = 1e6;
  const auto ahead = static_cast<Work>(std::min(work, 1e17));
  if (work > short_work && !affords(budget, ahead)) charge(budget, ahead);
}

}  // namespace isoroot::groebner
