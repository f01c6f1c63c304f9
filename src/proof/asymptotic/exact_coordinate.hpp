// The points at which exact values are tried.
#pragma once

#include <cstdint>
#include <optional>

#include "number/interval.hpp"

namespace isoroot {

namespace asymptotic {
class Coefficient;
}

/// For a rational q: q, q pi, or plus or minus one of sqrt(q), exp(q) and log(q).
struct ExactCoordinate {
  enum class Form : std::uint8_t { rational, times_pi, sqrt, exp, log };
  Rational q;
  Form form = Form::rational;
  bool is_negated = false;

  [[nodiscard]] Interval<Float> enclosure(int precision) const;
  [[nodiscard]] asymptotic::Coefficient value() const;
  /// About the bits that it takes to write it.
  [[nodiscard]] std::int64_t length() const;
  friend bool operator==(const ExactCoordinate&, const ExactCoordinate&) = default;

  /// A guess: the shortest one in or very near x, unless most intervals of that width hold one as
  /// short.
  [[nodiscard]] static std::optional<ExactCoordinate> simplest_in(const Interval<Float>& x);
};

}  // namespace isoroot
