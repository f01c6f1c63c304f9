// The precision ladder: how many bits each rung has, how deep it goes, and what it costs.
#pragma once

#include <cstdint>

#include "base/budget.hpp"
#include "number/many_doubles.hpp"

namespace isoroot {

/// Levels 0 to 3 run in lanes, on 1, 2, 4 and 8 doubles. The others are Floats of 1024 bits and up.
struct Ladder {
  static constexpr int last_in_lanes = 3;
  static constexpr int top = 8;

  static constexpr int precision(int level) {
    return level < 2                ? 53 << level
           : level <= last_in_lanes ? expansion_bits(1 << level)
                                    : 64 << level;
  }
  /// Paths are followed to t = 2^-depth, where the start system still stands out from rounding.
  static constexpr int depth(int level) {
    return level < 2 ? 40 + 48 * level : precision(level) * 3 / 4;
  }
  static constexpr int level_for_depth(std::int64_t wanted) {
    int level = 0;
    while (level < top && depth(level) < wanted) ++level;
    return level;
  }
  /// The work of that many real multiplications, as measured with eight full lanes.
  static constexpr Work work(int bits, std::uint64_t operations) {
    if (bits <= precision(0)) return operations / 16;
    if (bits <= precision(1)) return operations / 3;
    if (bits <= precision(2)) return operations * 5;
    return operations * (bits <= precision(3) ? 36 : work_of_multiplication(bits));
  }
};

}  // namespace isoroot
