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
#include "proof/exclude/search_space.hpp"

namespace isoroot {

/// Immutable; threads may share one. Equal arguments give equal covers on every machine.
class Cover final : public SearchSpace {
 public:
  /// For any number of equations in `region.size()` unknowns.
  Cover(const DyadicSystem& given, const std::vector<Limits>& region, Budget& budget,
        Frame frame = {});

  /// For the contractor or for the budget. Then there is no program, and the charts cover nothing.
  [[nodiscard]] bool is_too_large() const { return is_too_large_; }
  /// Whether w is a coordinate.
  [[nodiscard]] bool is_projective() const { return !projective_.empty(); }
  /// One that shows in the equations' monomials. No claim rests on it.
  [[nodiscard]] bool has_root_at_infinity() const { return has_root_at_infinity_; }
  [[nodiscard]] const std::vector<Limits>& region() const { return region_; }
  [[nodiscard]] const Frame& frame() const { return frame_; }
  [[nodiscard]] const ChebyshevProgram& program() const { return program_; }
  /// Every real root in the region has coordinates in one of these, and is a root of `program`.
  [[nodiscard]] const std::vector<SearchBox>& charts() const override { return charts_; }
  /// Holds every real root in the region. Like `in_unknowns`, it is in the local unknowns.
  [[nodiscard]] const std::vector<Ends>& limits() const { return limits_; }

  /// Narrows a box of a chart without losing a point within `limits`. False if there is none.
  [[nodiscard]] bool clip(SearchBox& box) const override;
  void contract(const Contractor& contractor, const TrialExchange& exchange) const override {
    contractor.run(program_, exchange);
  }
  [[nodiscard]] Work work_of_one_box() const override;
  [[nodiscard]] bool admits(const SearchBox& box) const override;
  [[nodiscard]] std::vector<std::int64_t> choices() const override { return frame_.shifts; }
  /// Holds every point within `limits` that has coordinates in the box.
  [[nodiscard]] std::vector<Ends> in_unknowns(const SearchBox& box) const;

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
  bool is_too_large_ = false, has_root_at_infinity_ = false;
};

}  // namespace isoroot
