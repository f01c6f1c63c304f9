// One root for every choice of the data, alone in a box.
//
// A tube's root is alone in a box W if F is one to one on W, or if it is alone in a box V and the
// model has no root in W outside V.
#pragma once

#include <optional>
#include <utility>

#include "proof/tolerance/root_free.hpp"
#include "proof/tolerance/root_range.hpp"

namespace isoroot {

/// For every choice of the data, the model has no root in `outer` but that of the range, whose hull
/// lies in its interior.
class VariedRoot {
 public:
  /// Failure says nothing.
  [[nodiscard]] static std::optional<VariedRoot> check(RootRange range, const Paver& paver,
                                                       Budget& budget);

  [[nodiscard]] const RootRange& range() const { return range_; }
  [[nodiscard]] const Box<Float>& outer() const { return outer_; }
  /// Of the range's root, for every choice of the data. Inside, it is a root of the model.
  [[nodiscard]] VariedSystem::Side side() const { return side_; }
  /// What Stability says for every choice of the data, if every unknown has a rate; or empty.
  [[nodiscard]] std::optional<bool> is_stable(Budget& budget) const;

 private:
  VariedRoot(RootRange range, Box<Float> outer, VariedSystem::Side side)
      : range_(std::move(range)), outer_(std::move(outer)), side_(side) {}
  RootRange range_;
  Box<Float> outer_;
  VariedSystem::Side side_;
};

}  // namespace isoroot
