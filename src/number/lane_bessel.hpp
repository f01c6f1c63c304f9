// Bessel's functions J and Y of a whole order, for one lane: an interval of doubles.
//
// The contract is that of lane_elementary.hpp. At a point the error is about 1e-14, times the size
// of the function where it is monotone, and grows slowly with the order. On an interval, the range
// is exceeded by the square of the width, and never by much more than the amplitude.
#pragma once

#include <array>
#include <cstdint>

namespace isoroot::lane_bessel {

enum class Kind { first, second };

struct Ends {
  double lower, upper;
};

/// The work grows with the order. Beyond this one, only signs and amplitudes are given.
inline constexpr std::uint32_t greatest_order = 2000;

[[nodiscard]] Ends range(Kind kind, std::uint32_t order, Ends x);

/// Hankel's P and Q (DLMF 10.17.3) of order 0, and then of order 1, for a finite x >= 4.
[[nodiscard]] std::array<Ends, 4> hankel_factors(double x);

}  // namespace isoroot::lane_bessel
