// Arithmetic on integers of thousands of digits, charged to a budget.
//
// Each operation charges before it starts, by the bit lengths alone, and gives up rather than start
// what would take more than about a tenth of a second.
#pragma once

#include <algorithm>

#include "number/long_integers.hpp"
#include "proof/count/groebner/limits.hpp"

namespace isoroot::groebner {

/// The size of a number in 64-bit words, at least 1.
[[nodiscard]] inline Work words(const Integer& a) {
  return static_cast<Work>(bit_length(a)) / 64 + 1;
}

inline void charge_whole(Budget& budget, Work work) {
  give_up_unless(work < 100'000'000);
  charge(budget, work);
}

[[nodiscard]] inline Integer times(const Integer& a, const Integer& b, Budget& budget) {
  charge_whole(budget, 25 + (words(a) + 2) * (words(b) + 2) * 2 / 3);
  return a * b;
}

[[nodiscard]] inline Division divide(const Integer& a, const Integer& b, Budget& budget) {
  charge(budget, 30 + words(a));
  if (bit_length(a) >= bit_length(b))
    charge_whole(budget, (words(a) - words(b) + 3) * (words(b) + 8));
  return long_division(a, b);
}

[[nodiscard]] inline Integer common_divisor(const Integer& a, const Integer& b, Budget& budget) {
  const Work shorter = std::min(words(a), words(b));
  charge_whole(budget, 50 + 200 * (shorter - 1) + shorter * (words(a) + words(b) + shorter));
  return isoroot::common_divisor(a, b);
}

}  // namespace isoroot::groebner
