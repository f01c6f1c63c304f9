#include "boxes/cut_point.hpp"

#include <algorithm>
#include <cmath>

namespace isoroot {

double cut_point(Ends side) {
  // A side spans many orders if its far end is this many times the near one, or 1.
  constexpr double many_orders = 1024;
  // A tail is cut at this many times its start; and from `many_orders` on, at a rising power of it.
  constexpr double tail_growth = 4.1;
  if (-side.lower > side.upper) return -cut_point({-side.upper, -side.lower});
  const double near = std::max(side.lower, 1.0);
  if (side.upper <= many_orders * near)
    return side.lower + (side.upper - side.lower) * cut_position;
  if (side.lower < -1) return cut_position - 0.5;
  if (std::isfinite(side.upper))
    return std::sqrt(near) * std::sqrt(side.upper) * (2 * cut_position);
  return std::max(near, std::min(near * (near < many_orders ? tail_growth : std::sqrt(near)),
                                 2 * farthest_cut));
}

}  // namespace isoroot
