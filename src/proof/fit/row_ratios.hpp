// The steps of a pattern over a box: in each row, and in one row relative to another.
//
// Far out, or at a pole, a step may be unbounded or 0 in every row, while the ratios between rows
// stay moderate: exp(-k t[i]) is exp(-k (t[i] - t[l])) times exp(-k t[l]). All that is said here
// holds at each point of the box where the rows are defined.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "proof/fit/pattern_tape.hpp"

namespace isoroot::squares {

class RowRatios {
 public:
  /// The pattern must outlive it.
  RowRatios(const PatternTape& pattern, const std::vector<Ends>& sides);

  [[nodiscard]] const Range& value(std::uint32_t step, std::size_t row) const {
    return values_[row * pattern_.tape.steps.size() + step];
  }

  /// Of a step u in the rows i and l.
  struct Relative {
    Range difference;  ///< Holds u[i] - u[l].
    Range ratio;       ///< Either it is entire, or u[i] is u[l] times one of its members.
  };
  [[nodiscard]] Relative relative(std::uint32_t step, std::size_t i, std::size_t l);

 private:
  [[nodiscard]] Relative of_sum(std::uint32_t k, std::size_t l);
  [[nodiscard]] Range ratio_of_positive_sum(std::uint32_t k, std::size_t i, std::size_t l) const;
  [[nodiscard]] Range difference_of(std::uint32_t k, std::size_t i, std::size_t l);
  [[nodiscard]] Range ratio_of(std::uint32_t k, std::size_t i, std::size_t l);
  /// Of a function of one operand, between 0 or any other member of `also` and the row's operand.
  [[nodiscard]] Range slope_towards(std::uint32_t k, std::size_t row, const Range& also);

  const PatternTape& pattern_;
  LaneSteps<1> steps_;
  std::vector<Range> values_;
  std::vector<Relative> relatives_;  // Of the earlier steps, for the present pair of rows.
};

}  // namespace isoroot::squares
