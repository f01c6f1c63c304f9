// What every list of roots needs: the accuracy of its boxes, their text and their order.
#pragma once

#include <cstdint>
#include <vector>

#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "proof/box/narrowing.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// Throws InputError for digits or a tolerance that cannot be used.
[[nodiscard]] Accuracy accuracy_for(const Options& options, const Problem& problem = {});

/// Holds a printed box, whose sides are finite.
[[nodiscard]] Box<Float> box_around(const std::vector<Side>& sides);

[[nodiscard]] inline Side side_text(const DecimalSide& side) {
  return {side.lower.to_string(), side.upper.to_string()};
}

/// By the first coordinate, then the next; sides that meet count as equal, so that the order does
/// not hang on rounding errors.
[[nodiscard]] std::vector<std::size_t> sorted_order(const std::vector<const Box<Float>*>& boxes);

}  // namespace isoroot
