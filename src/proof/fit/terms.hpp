// A pattern over a box as a sum of terms, and so its vector of residuals as a combination of a few
// interval columns. The coefficients lie in ranges that may be entire. That is a ResidualForm in
// the coefficients, which needs no bound on the box and no smoothness.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "proof/fit/residual_form.hpp"
#include "proof/fit/row_ratios.hpp"

namespace isoroot::squares {

/// As a step, it stands for 1.
inline constexpr std::uint32_t no_step = ~std::uint32_t{0};

/// factor * weight * step, where all rows share the factor.
struct RowTerm {
  Range factor;
  std::uint32_t weight, step;
};

struct SpanColumn {
  Range coefficient;
  std::vector<Range> rows;  ///< One that is entire says nothing, even if the coefficient is 0.
};
using Span = std::vector<SpanColumn>;

/// It can only narrow the form.
using FormGuide = std::function<void(ResidualForm&)>;

class RowTerms {
 public:
  /// The pattern and the guide must outlive it.
  RowTerms(const PatternTape& rows, const std::vector<Ends>& sides, double bound,
           const FormGuide& guide);

  /// Their sum is the pattern. None if there would be too many.
  [[nodiscard]] const std::vector<RowTerm>& all() const { return terms_; }
  /// Like terms are merged, since two equal columns would leave their coefficients unbounded.
  static void add(std::vector<RowTerm>& terms, const RowTerm& term);

  [[nodiscard]] Range value(std::uint32_t step, std::size_t row = 0) const {
    return step == no_step ? exactly(1) : ratios.value(step, row);
  }
  /// The weight times the entry, in each row.
  [[nodiscard]] std::vector<Range> rows_of(std::uint32_t weight,
                                           const std::function<Range(std::size_t)>& entry) const;
  /// Mostly of the step's ratios to the row where it is largest.
  [[nodiscard]] SpanColumn column_of(const RowTerm& term);
  /// As ResidualForm::least_norm, if the residuals lie in the span.
  [[nodiscard]] double least_norm_in(const Span& span) const;

  const PatternTape& pattern;
  const Tape& tape;
  const double level;
  RowRatios ratios;

 private:
  void take_apart(const RowTerm& term);
  [[nodiscard]] bool take_square_apart(const RowTerm& term);
  void add_wave(Range factor, std::uint32_t weight, std::uint32_t wave);

  const FormGuide& guide_;
  LaneSteps<1> steps_;
  std::vector<RowTerm> terms_;
  std::size_t parts_ = 0;  // The terms of all sums that were taken apart.
};

[[nodiscard]] inline bool is_wave(const Tape::Step& step) {
  return step.calls(Function::sin) || step.calls(Function::cos);
}

}  // namespace isoroot::squares
