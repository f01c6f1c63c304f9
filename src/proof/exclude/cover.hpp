// A region of R^n, bounded or not, as a few boxes in a cube, and the equations there.
//
// It starts from the local unknowns u of a frame. One with bounds is u_j = 2^s y_j. The others
// share one more coordinate w, the last, and are u_j = 2^s y_j / w, all with one s. Each equation
// is multiplied by the power of w that makes it a polynomial. Dividing (y, w) by its largest entry
// puts every point in a chart: a box where one y_j or w is 1 or -1, and the others are within [-1,
// 1].
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/dyadic.hpp"
#include "proof/box/region.hpp"
#include "proof/exclude/chebyshev_program.hpp"
#include "proof/exclude/frame.hpp"

namespace isoroot {

/// Why exclusion cannot end.
enum class Obstacle : std::uint8_t {
  none,
  too_large,    ///< The degree or the number of monomials, for the kernel or for the budget.
  at_infinity,  ///< There seems to be a real root at infinity, or one too far out for doubles.
  endless,      ///< A sample of the search shows that it would take years.
  singular,     ///< There seems to be a real root that Krawczyk's test cannot prove in doubles.
};

/// Immutable; threads may share one. Equal arguments give equal covers on every machine.
class Cover {
 public:
  /// For any number of equations in `region.size()` unknowns.
  Cover(const DyadicSystem& given, const std::vector<Limits>& region, Budget& budget,
        Frame frame = {});

  /// One that shows in the equations' monomials. With `too_large`, nothing else here may be used.
  [[nodiscard]] Obstacle obstacle() const { return obstacle_; }
  [[nodiscard]] const std::vector<Limits>& region() const { return region_; }
  [[nodiscard]] const Frame& frame() const { return frame_; }
  [[nodiscard]] const ChebyshevProgram& program() const { return program_; }
  /// Every real root in the region has coordinates in one of these, and is a root of `program`.
  [[nodiscard]] const std::vector<SearchBox>& charts() const { return charts_; }
  /// Holds every real root in the region. Like `in_unknowns`, it is in the local unknowns.
  [[nodiscard]] const std::vector<Ends>& limits() const { return limits_; }
  /// Of one step for one box.
  [[nodiscard]] Work box_work() const { return box_work_; }

  /// Narrows a box of a chart without losing a point within `limits`. False if there is none.
  [[nodiscard]] bool clip(SearchBox& box) const;
  /// Holds every point within `limits` that has coordinates in the box.
  [[nodiscard]] std::vector<Ends> in_unknowns(const SearchBox& box) const;
  /// Whether the box is so far out that an obstacle there is best blamed on infinity.
  [[nodiscard]] bool is_far(const SearchBox& box) const;

 private:
  [[nodiscard]] DyadicSystem in_coordinates(DyadicSystem g) const;
  void make_charts();
  [[nodiscard]] bool has_root_at_an_axis(const DyadicSystem& g) const;

  std::vector<Limits> region_;
  Frame frame_;
  std::vector<Ends> limits_;
  std::vector<std::optional<int>> shifts_;  // s, for the unknowns that have one.
  std::vector<std::uint32_t> projective_;   // The others.
  int common_shift_ = 0;                    // Their s.
  bool clips_ = false;                      // One of those has a limit. Then w >= 0.
  ChebyshevProgram program_;
  std::vector<SearchBox> charts_;
  Work box_work_ = 1;
  Obstacle obstacle_ = Obstacle::none;
};

}  // namespace isoroot
