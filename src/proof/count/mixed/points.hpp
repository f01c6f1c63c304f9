// The supports as the search for mixed cells wants them: pruned, ordered and homogeneous.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "proof/count/mixed/cells.hpp"

namespace isoroot::mixed {

/// n supports with the same convex hulls as the given ones, up to order and translation. Their
/// points are numbered consecutively. Each has n + 1 non-negative coordinates: the translated
/// exponents, then one that gives all points of a support the same sum.
struct Points {
  std::size_t n = 0;
  std::int64_t degree = 0;                   ///< The largest sum of a point's coordinates.
  std::vector<std::int64_t> coordinates;     ///< Point after point.
  std::vector<std::uint32_t> first;          ///< Support i is [first[i], first[i + 1]).
  std::vector<std::uint32_t> support;        ///< For each point, the support that holds it.
  std::vector<std::uint32_t> given_support;  ///< For each support, its index in the input.
  std::vector<std::uint32_t> given_point;    ///< For each point, its index in its input support.

  /// An addition chain for the products <a, y> of all exponent vectors a with one vector y.
  /// Value j < n is y[j], value n is 0, and value n + 1 + s is the sum of the two earlier values
  /// sums[s]. Every value is <b, y> for some b >= 0 whose entries add up to at most `degree`, or 1.
  std::vector<std::array<std::uint32_t, 2>> sums;
  std::vector<std::uint32_t> first_sum;  ///< Supports before i need the sums before first_sum[i].
  std::vector<std::uint32_t> value;      ///< For each point, the value that is its product.

  [[nodiscard]] const std::int64_t* operator[](std::size_t point) const {
    return coordinates.data() + point * (n + 1);
  }
};

/// Drops only points that are convex combinations of those kept. No support may be empty.
/// The result is empty if the budget runs out or 32 bits cannot number the values.
[[nodiscard]] std::optional<Points> prepare(const std::vector<Support>& supports, Budget& budget);

}  // namespace isoroot::mixed
