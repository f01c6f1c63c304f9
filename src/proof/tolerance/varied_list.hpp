// The two claims, for every choice of the data.
//
// A printed box lies between a root's hull and the box in which it is alone, so it holds that root
// and no other. If the model has no root outside all of those outer boxes, and each of their roots
// is listed or is on the wrong side of a condition, then none is missing. Nor is one if
// they and the complex roots meet a bound.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "isoroot/result.hpp"
#include "proof/box/narrowing.hpp"
#include "proof/tolerance/varied_root.hpp"

namespace isoroot {

class VariedList {
 public:
  /// It lists the roots that are inside, but for those whose boxes meet an earlier one. They must
  /// outlive it.
  VariedList(const VariedSystem& system, std::span<const VariedRoot> roots);

  struct Entry {
    const VariedRoot* root;
    std::vector<DecimalSide> printed;
  };
  /// The boxes are pairwise disjoint.
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

  /// `proved`, or else `incomplete`, which says nothing.
  [[nodiscard]] Completeness completeness(const Paver& paver, Work work) const;
  /// The same by `meet_mixed_volume`, which needs the real roots outside the conditions too.
  [[nodiscard]] Completeness completeness(std::span<const Box<Float>> starts, const Paver& paver,
                                          Budget& budget) const;

 private:
  [[nodiscard]] Completeness verdict_if(bool has_no_other_root) const;

  const VariedSystem& system_;
  std::span<const VariedRoot> roots_;
  std::vector<Entry> entries_;
  bool has_each_ = true;  // Each root is listed, or is outside.
};

}  // namespace isoroot
