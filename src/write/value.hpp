// The one number that stands for a side of a box.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "isoroot/result.hpp"
#include "number/decimal.hpp"

namespace isoroot::write {

/// The number of decimal digits of |n|; 0 for 0.
[[nodiscard]] std::int64_t digit_count(const Integer& n);

/// The midpoint, rounded at the least power of ten that is at least the width, or 0 at that place
/// if the side holds 0. Every point of the side is within one unit in its last digit. A side of
/// width 0 gives its one point.
[[nodiscard]] Decimal value_of(const Side& side);

[[nodiscard]] inline bool is_finite(const Side& side) {
  return side.lower != "-inf" && side.upper != "inf" && side.lower != "inf" && side.upper != "-inf";
}

/// The number of characters in UTF-8 text.
[[nodiscard]] inline std::size_t characters(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

}  // namespace isoroot::write
