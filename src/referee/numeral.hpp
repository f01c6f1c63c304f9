// Decimal numbers as they are printed, compared digit by digit.
#pragma once

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

namespace isoroot::referee {

/// The number sign * 0.digits * 10^exponent.
struct Numeral {
  int sign = 0;
  std::string digits;  ///< Neither the first nor the last is 0.
  std::int64_t exponent = 0;

  friend bool operator<(const Numeral& a, const Numeral& b) {
    if (a.sign != b.sign || a.sign == 0) return a.sign < b.sign;
    const auto size = [](const Numeral& x) { return std::tie(x.exponent, x.digits); };
    return a.sign > 0 ? size(a) < size(b) : size(b) < size(a);
  }
};

/// A closed interval: lower <= upper.
struct PrintedSide {
  Numeral lower, upper;
};
using PrintedBox = std::vector<PrintedSide>;

}  // namespace isoroot::referee
