// A tape whose equations are affine in (cos, sin) of each angle and in each other unknown, as a
// product of rotations and translations is, with the coefficients of their expansion.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "proof/graph/tape.hpp"

namespace isoroot {

/// Each unknown x has three functions: 1, cos(c x) and sin(c x) if it is an angle, and else 1, x
/// and 0. A row has a coefficient for each product of one function of each unknown: digit j of its
/// index in base 3 is for unknown j. At each root, the first `equations` rows are 0, and the others
/// are not negative.
struct BernsteinPlan {
  struct Axis {
    bool is_angle = false;
    Ends scale = {1, 1};  ///< Holds c, and is positive.
    double weight = 1;    ///< About how many radians a unit of x is worth. It proves nothing.
  };
  struct Row {
    std::vector<double> coefficients;
    /// Bounds on the sums of their sizes and of their errors, between `1 / largest` and `largest`.
    double size = 0, error = 0;
  };
  static constexpr double largest = 0x1p200;
  /// Each unknown triples the cost of a box. With fewer, any search is short.
  static constexpr std::size_t least_axes = 4, most_axes = 7;

  std::vector<Axis> axes;
  std::vector<Row> rows;
  std::size_t equations = 0;

  [[nodiscard]] std::size_t products() const { return rows[0].coefficients.size(); }
  /// Of one step for the boxes in all lanes, as measured with four.
  [[nodiscard]] Work work() const { return (axes.size() - 1) * rows.size() * products(); }
};

/// Empty unless the equations are of that kind, have few unknowns, and multiply most of them.
[[nodiscard]] std::optional<BernsteinPlan> bernstein_plan(const Tape& tape);

}  // namespace isoroot
