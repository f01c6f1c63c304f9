// Values and ranges as people read them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "number/decimal.hpp"
#include "write/write.hpp"

namespace isoroot::write {

/// Its digits, and whether the options set a region.
[[nodiscard]] TextStyle style_for(const Options& options);

/// To at most that many significant digits, unless the style has a tolerance.
[[nodiscard]] std::string rounded_text(const Decimal& value, std::int64_t digits,
                                       const TextStyle& style);

/// The values of each root. Roots that would look alike get more digits, while they have any.
[[nodiscard]] std::vector<std::vector<std::string>> distinct_texts(
    const std::vector<std::vector<Decimal>>& roots, const TextStyle& style);

/// Such as "1 to 2" or "3 or more".
[[nodiscard]] std::string range_text(const Side& side);

}  // namespace isoroot::write
