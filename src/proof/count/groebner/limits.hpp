// How the Groebner computations give up: when the budget ends, or a size passes a fixed limit.
#pragma once

#include <cstddef>
#include <exception>

#include "base/budget.hpp"

namespace isoroot::groebner {

/// Thrown by anything in this namespace, and caught by the functions of root_count.hpp. The
/// object that threw it is fit only to be destroyed.
struct GiveUp : std::exception {};

/// No one table, matrix or basis may grow beyond this, however large the budget.
inline constexpr std::size_t max_bytes = std::size_t{1} << 28U;

inline void give_up_unless(bool condition) {
  if (!condition) throw GiveUp{};
}

inline void charge(Budget& budget, Work work) { give_up_unless(budget.spend(work)); }

}  // namespace isoroot::groebner
