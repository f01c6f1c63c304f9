// Deciding whether a proved root meets conditions: by narrowing, and exactly on their borders.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "poly/written_system.hpp"
#include "proof/box/region.hpp"

namespace isoroot {

/// The precisions at which a root is narrowed follow each other so, from 0 for a root as it is.
[[nodiscard]] inline int finer(int precision) {
  return std::max(2 * precision, 2 * Float::least_precision);
}
/// To calculate with a root that was narrowed at that precision.
[[nodiscard]] inline int working_bits(int precision) { return precision + Float::least_precision; }

/// What `decide` may ask about the root.
struct RootOracle {
  /// Holds the polynomial's value at the root.
  std::function<Interval<Float>(const Polynomial&)> enclose;
  /// For each of those whose enclosure holds 0, true proves that its value is 0.
  std::function<std::vector<bool>(const std::vector<Polynomial>&)> vanishing;
  /// Narrows the root once more, and gives the precision.
  std::function<int()> narrow;
};

/// `coefficient_bits`, of the root's equations, sets how near to 0 a value is followed.
[[nodiscard]] Decision decide(std::span<const Inequality> conditions, std::int64_t coefficient_bits,
                              const Stop& stop, const RootOracle& root);

}  // namespace isoroot
