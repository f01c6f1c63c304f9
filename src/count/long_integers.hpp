// Arithmetic on integers of thousands of digits, charged to a budget.
#pragma once

#include "base/budget.hpp"
#include "number/exact.hpp"

namespace isoroot::groebner {

// Each operation charges before it starts, by the bit lengths alone, and gives up rather than start
// what would take more than about a tenth of a second. Division and gcd are written here because
// those of Boost 1.74 are several times slower, and set the pace of the proof.

/// The size of a number in 64-bit words, at least 1.
[[nodiscard]] inline Work words(const Integer& a) {
  return static_cast<Work>(bit_length(a)) / 64 + 1;
}

[[nodiscard]] Integer times(const Integer& a, const Integer& b, Budget& budget);

struct Division {
  Integer quotient, remainder;
};

/// a = quotient * b + remainder for b != 0, with the quotient rounded towards zero.
[[nodiscard]] Division divide(const Integer& a, const Integer& b, Budget& budget);

/// The greatest common divisor, which is never negative.
[[nodiscard]] Integer common_divisor(const Integer& a, const Integer& b, Budget& budget);

}  // namespace isoroot::groebner
