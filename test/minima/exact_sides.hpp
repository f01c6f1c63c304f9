// Exact tests on the sides of an optimum.
#pragma once

#include <algorithm>
#include <vector>

#include "isoroot/optimum.hpp"
#include "support.hpp"

namespace isoroot::minima_test {

inline bool side_holds(const Side& side, const Rational& x) {
  if (side.lower == "inf" || side.upper == "-inf") return false;
  return (side.lower == "-inf" || Decimal::parse(side.lower).to_rational() <= x) &&
         (side.upper == "inf" || x <= Decimal::parse(side.upper).to_rational());
}

/// Relative to its size, or absolutely if it holds 0.
inline bool has_digits(const Side& side, int digits) {
  if (side.lower.ends_with("inf") || side.upper.ends_with("inf")) return false;
  const Rational lower = Decimal::parse(side.lower).to_rational();
  const Rational upper = Decimal::parse(side.upper).to_rational();
  const Rational size = lower > 0 ? lower : upper < 0 ? -upper : Rational(1);
  return (upper - lower) * Rational(power_of_ten(digits)) <= size;
}

inline bool lists_point(const Optimum& optimum, const std::vector<Rational>& point) {
  return std::ranges::any_of(optimum.optimizers, [&](const Optimizer& optimizer) {
    return std::ranges::equal(optimizer.box, point, side_holds);
  });
}

}  // namespace isoroot::minima_test
