// Complex linear systems of one sparse pattern, one in each lane.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "number/elimination_plan.hpp"
#include "number/linear_system.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// A LinearSystem with two sides, whose first steps touch only the entries of a plan. Rows and
/// columns stand at the plan's places.
template <class Real>
class SparseSystem : private LinearSystem<Real> {
  using Dense = LinearSystem<Real>;

 public:
  using C = Complex<Real>;

  SparseSystem(const EliminationPlan& plan, const Stop& stop)
      : Dense(plan.row_places.size(), 2, stop, plan.steps.size()),
        size_(plan.row_places.size()),
        steps_(plan.steps) {
    for (const auto& [i, j] : plan.fill) fill_.push_back(row(i) + j);
  }

  using Dense::row;

  /// As LinearSystem's. Both sides must be set, and of the matrix only the given entries.
  void solve(std::size_t sides, double threshold) {
    for (C* const entry : fill_) *entry = complex_zero<Real>();
    swaps_.clear();
    for (std::size_t k = 0; k < steps_.size(); ++k) {
      if (Dense::stops_at(k)) return;
      choose_pivot(k, threshold);
      C* const pivot_row = row(k);
      const C inverse = pivot_row[k] = Dense::invert(pivot_row[k]);
      const std::uint32_t* const begin = steps_[k].columns.data();
      const std::uint32_t* const end = begin + steps_[k].columns.size();
      for (const std::uint32_t i : steps_[k].rows) {
        C* const other = row(i);
        // Most of the room for other pivots stays empty.
        if (is_zero_in_all_lanes(other[k])) continue;
        const C factor = other[k] * inverse;
        other[k] = factor;
        for (const std::uint32_t* j = begin; j != end; ++j)
          other[*j] = multiply_subtract(factor, pivot_row[*j], other[*j]);
        subtract_sides(factor, pivot_row + size_, other + size_);
      }
    }
    Dense::solve(sides, threshold);
    substitute_back();
  }

  /// For two new sides.
  void solve_again() {
    for (std::size_t k = 0; k < steps_.size(); ++k) {
      const C sides[2] = {row(k)[size_], row(k)[size_ + 1]};
      for (const std::uint32_t i : steps_[k].rows) subtract_sides(row(i)[k], sides, row(i) + size_);
    }
    Dense::solve_again(2);
    substitute_back();
  }

 private:
  using Swap = typename Dense::Swap;

  // NaN is not, or else it would spread in some company and not in other.
  ISOROOT_INLINE static bool is_zero_in_all_lanes(const C& entry) {
    using R = Rough<Real>;
    const R size = size_of(entry);
    return lanes_of(either(Mask<Real>(R(0.0) < size), !Mask<Real>(size < R(1.0)))) == 0;
  }

  ISOROOT_INLINE static void subtract_sides(const C& factor, const C* sides, C* from) {
    const C first = multiply_subtract(factor, sides[0], from[0]);
    from[1] = multiply_subtract(factor, sides[1], from[1]);
    from[0] = first;
  }

  // Earlier rows keep their order of the columns, and so their pattern.
  ISOROOT_INLINE void choose_pivot(std::size_t k, double threshold) {
    const EliminationPlan::Step& step = steps_[k];
    C* const entries = row(k);
    const std::size_t candidates = step.columns.size() - 1;
    Rough<Real> best(0.0);
    for (std::size_t c = 0; c < candidates; ++c)
      best = larger(best, size_of(entries[step.columns[c]]));
    Mask<Real> poor = size_of(entries[k]) < best * threshold;
    for (std::size_t c = 0; c < candidates && lanes_of(poor) != 0; ++c) {
      const std::size_t j = step.columns[c];
      const Mask<Real> lanes = both(poor, !Mask<Real>(size_of(entries[j]) < best));
      if (lanes_of(lanes) == 0) continue;
      poor = both(poor, !lanes);
      swaps_.push_back({lanes, k, j});
      Dense::exchange(lanes, entries[k], entries[j]);
      for (const std::uint32_t i : step.rows) Dense::exchange(lanes, row(i)[k], row(i)[j]);
    }
  }

  void substitute_back() {
    std::size_t swaps = swaps_.size();
    for (std::size_t k = steps_.size(); k-- > 0;) {
      C* const entries = row(k);
      C sides[2] = {entries[size_], entries[size_ + 1]};
      for (const std::uint32_t j : steps_[k].columns)
        subtract_sides(entries[j], row(j) + size_, sides);
      entries[size_] = sides[0] * entries[k];
      entries[size_ + 1] = sides[1] * entries[k];
      for (; swaps > 0 && swaps_[swaps - 1].first == k; --swaps) Dense::undo(swaps_[swaps - 1], 2);
    }
  }

  std::size_t size_;
  const std::vector<EliminationPlan::Step>& steps_;
  std::vector<C*> fill_;
  std::vector<Swap> swaps_;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
