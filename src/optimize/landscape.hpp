// What the untrusted parts of the search know of a program as a whole.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "proof/optimum/program.hpp"

namespace isoroot::optimize {

struct Landscape {
  const NonlinearProgram& program;
  std::vector<Ends> ranges;  ///< About where each step can be, at the points of interest.

  /// The length by which a change of step k counts as large, where its values have that size.
  [[nodiscard]] double scale(std::size_t k, double size) const {
    const double width = breadth(ranges[k]), own = std::max(size, 1.0);
    // Well above the rounding errors, however narrow the range has become.
    return width > 0x1p-900 ? std::min(std::max(width, 0x1p-16 * size), own) : own;
  }
  /// Reaches that share of the scales from a point.
  [[nodiscard]] std::vector<Ends> box_around(std::span<const double> point, double share) const {
    std::vector<Ends> box(point.size());
    for (std::size_t j = 0; j < box.size(); ++j)
      box[j] = just(point[j]) + share * scale(j, std::abs(point[j])) * Ends{-1, 1};
    return box;
  }
  /// Of an interval of step k, as a share of that length.
  [[nodiscard]] double relative_width(std::size_t k, Ends x) const {
    return has_bounds(x) ? breadth(x) / scale(k, greatest_size(x)) : lane::infinity;
  }
};

/// A finite member, of a moderate size if the side has no bounds.
[[nodiscard]] inline double inner_point(Ends x) {
  if (has_bounds(x)) return centre_of(x);
  if (std::isfinite(x.lower)) return std::min(x.lower + std::max(x.lower, 1.0), lane::greatest);
  return std::isfinite(x.upper) ? -inner_point(-x) : 0;
}

}  // namespace isoroot::optimize
