// The real points of a PointSet, each in a box that can be narrowed at will.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "poly/newton.hpp"
#include "poly/point_set.hpp"
#include "proof/exact/real_roots.hpp"

namespace isoroot {

/// The point of one real root t. Its unknown j is 2^-shifts[j] times the set's.
class RealPoint {
 public:
  /// One for each real root of the set's polynomial, which must be square-free and share no root
  /// with the denominator. Empty if the budget runs out.
  [[nodiscard]] static std::optional<std::vector<RealPoint>> all_of(
      PointSet points, const std::vector<std::int64_t>& shifts, Budget& budget);

  [[nodiscard]] const PointSet& set() const { return *set_; }
  /// Holds t. The box holds the point of each of its members.
  [[nodiscard]] const Interval<Float>& parameter() const { return parameter_; }
  /// Holds the point.
  [[nodiscard]] const Box<Float>& box() const { return box_; }
  /// At least the width of every side.
  [[nodiscard]] Float width() const;
  /// In the box.
  [[nodiscard]] Point centre() const;
  [[nodiscard]] int precision() const { return precision_; }

  /// Doubles the precision, and never widens the box. False, with the same box, if the budget runs
  /// out.
  bool narrow(Budget& budget);

 private:
  RealPoint(std::shared_ptr<const PointSet> set, std::vector<std::int64_t> shifts,
            IsolatedRoot root)
      : set_(std::move(set)), shifts_(std::move(shifts)), root_(std::move(root)) {}

  std::shared_ptr<const PointSet> set_;
  std::vector<std::int64_t> shifts_;
  IsolatedRoot root_;
  Interval<Float> parameter_;
  Box<Float> box_;
  int precision_ = Float::least_precision;
};

}  // namespace isoroot
