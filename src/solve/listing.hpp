// What every list of roots needs: the accuracy of its boxes, their text and their order.
#pragma once

#include <cstdint>
#include <vector>

#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "proof/box/narrowing.hpp"
#include "proof/exact/exact_roots.hpp"

namespace isoroot {

/// Without shifts. Throws InputError for digits or a tolerance that cannot be used.
[[nodiscard]] Accuracy accuracy_for(const Options& options);
/// For the boxes of a run that was stopped.
[[nodiscard]] inline Accuracy hasty(const std::vector<std::int64_t>& shifts) {
  return {shifts, 1.0, std::nullopt};
}
/// For `Accuracy::around_zero`.
[[nodiscard]] Float width_around_zero(const Problem& problem);

[[nodiscard]] inline Side side_text(const DecimalSide& side) {
  return {side.lower.to_string(), side.upper.to_string()};
}

/// Lowers the reach until whatever is within reach / 128 of the root misses the outer boxes of the
/// regular roots. The root is in none of them, so this ends.
void keep_apart(ExactRoot& root, std::span<const ProvedRoot> regular);

/// By the first coordinate, then the next; sides that meet count as equal, so that the order does
/// not hang on rounding errors.
[[nodiscard]] std::vector<std::size_t> sorted_order(const std::vector<const Box<Float>*>& boxes);

}  // namespace isoroot
