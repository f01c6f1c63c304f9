// What branch and prune searches: some boxes that hold all roots, and a way to contract them.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot {

/// Immutable; threads may share one.
class SearchSpace {
 public:
  virtual ~SearchSpace() = default;

  /// Every root that is wanted has coordinates in one of these.
  [[nodiscard]] virtual const std::vector<SearchBox>& charts() const = 0;
  /// Narrows a box of a chart without losing such a root. False if it can hold none.
  [[nodiscard]] virtual bool clip(SearchBox& box) const = 0;
  /// `Contractor::run`, with its equations.
  virtual void contract(const Contractor& contractor, const TrialExchange& exchange) const = 0;

  /// Of one step of the contractor, beside `BoxTrial::work`.
  [[nodiscard]] virtual Work work_of_one_box() const = 0;
  /// Whether the contractor may be given that box.
  [[nodiscard]] virtual bool admits(const SearchBox& box) const = 0;
  /// What it chose in floating point, in which another machine's library may differ.
  [[nodiscard]] virtual std::vector<std::int64_t> choices() const = 0;
};

}  // namespace isoroot
