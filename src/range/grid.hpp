// The decimals at which the parts of a range end.
#pragma once

#include <optional>
#include <string>

#include "isoroot/options.hpp"
#include "proof/range/span.hpp"

namespace isoroot::parametric {

/// The greatest power of ten that is at most |x|, for x != 0.
[[nodiscard]] Rational order_of(const Rational& x);
/// Of those with the fewest digits in the span, the nearest to its middle.
[[nodiscard]] Rational shortest_decimal(const Span& span);
[[nodiscard]] bool is_decimal(const Rational& x);
/// Its ends must be decimals.
[[nodiscard]] Side side_of(const Span& span);

class Grid {
 public:
  /// The options have been checked.
  Grid(const Options& options, Span range);

  /// Whether it is as narrow as the options ask of an event.
  [[nodiscard]] bool is_narrow(const Span& span) const;
  /// A span about x that is still narrow once it is rounded, and whether one is no wider than that.
  [[nodiscard]] Span around(const Rational& x) const;
  [[nodiscard]] bool is_least(const Span& span) const;

  /// Each keeps at least half of its width, and any end of the range.
  [[nodiscard]] Spans rounded_inward(const Spans& spans) const;
  [[nodiscard]] Span rounded_outward(const Span& span) const;

 private:
  /// The last decimal place of x, which is an end of that span.
  [[nodiscard]] Rational unit_at(const Rational& x, const Span& span) const;

  Rational relative_;
  std::optional<Rational> tolerance_;
  Span range_;
};

}  // namespace isoroot::parametric
