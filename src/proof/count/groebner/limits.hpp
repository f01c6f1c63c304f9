// The limit on sizes. Anything in this namespace throws OutOfWork past it, or when its budget ends.
#pragma once

#include <cstddef>

#include "base/budget.hpp"

namespace isoroot::groebner {

/// No one table, matrix or basis may grow beyond this, however large the budget.
inline constexpr std::size_t max_bytes = std::size_t{1} << 28U;

}  // namespace isoroot::groebner
