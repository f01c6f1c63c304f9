// Division with remainder, and the greatest common divisor.
#pragma once

#include "number/exact.hpp"

namespace isoroot {

struct Division {
  Integer quotient, remainder;
};

/// a = quotient * b + remainder for b != 0, with the quotient rounded towards zero.
[[nodiscard]] Division long_division(const Integer& a, const Integer& b);

/// The greatest common divisor, which is never negative.
[[nodiscard]] Integer common_divisor(const Integer& a, const Integer& b);

}  // namespace isoroot
