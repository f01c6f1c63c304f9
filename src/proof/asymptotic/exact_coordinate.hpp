// The points at which exact values are tried.
#pragma once

#include <optional>

#include "number/interval.hpp"

namespace isoroot {

namespace asymptotic {
class Coefficient;
}

/// A rational, or a rational times pi.
struct ExactCoordinate {
  Rational factor;
  bool times_pi = false;

  [[nodiscard]] Interval<Float> enclosure(int precision) const;
  [[nodiscard]] asymptotic::Coefficient value() const;
  friend bool operator==(const ExactCoordinate&, const ExactCoordinate&) = default;

  /// A guess: the simplest one in or very near x, unless most intervals of that width hold one as
  /// simple.
  [[nodiscard]] static std::optional<ExactCoordinate> simplest_in(const Interval<Float>& x);
};

}  // namespace isoroot
