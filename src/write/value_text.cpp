#include "write/value_text.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "read/read.hpp"
#include "write/value.hpp"

namespace isoroot::write {

TextStyle style_for(const Options& options) {
  TextStyle style{options.positive || !options.region.empty(), options.digits};
  if (!options.tolerance.empty()) {
    style.tolerance_place =
        place_below(Float::from(read_number(options.tolerance), Float::least_precision));
  }
  return style;
}

// Rounding at a higher place keeps the side within one unit of the last digit.
std::string rounded_text(const Decimal& value, std::int64_t digits, const TextStyle& style) {
  const std::int64_t size = value.digits.is_zero() ? 0 : value.place + digit_count(value.digits);
  const std::int64_t wanted = std::min(size - digits, style.tolerance_place.value_or(size));
  Decimal shown = value.at_place(std::max(value.place, wanted));
  if (shown.digits.is_zero()) {
    return shown.place < 0 ? "0." + std::string(-shown.place, '0') : shown.to_string();
  }
  // 9.9996 to four digits is 10.00, not 10.000.
  if (shown.place == size - digits && digit_count(shown.digits) > digits &&
      !style.tolerance_place) {
    shown = shown.at_place(shown.place + 1);
  }
  return shown.to_string();
}

std::vector<std::vector<std::string>> distinct_texts(const std::vector<std::vector<Decimal>>& roots,
                                                     const TextStyle& style) {
  std::vector<std::vector<std::string>> texts(roots.size());
  std::vector<std::size_t> open(roots.size());
  std::iota(open.begin(), open.end(), 0);
  for (std::int64_t digits = style.digits; !open.empty(); digits += digits / 4 + 1) {
    std::map<std::vector<std::string>, std::vector<std::size_t>> alike;
    for (const std::size_t k : open) {
      texts[k].clear();
      for (const Decimal& value : roots[k]) texts[k].push_back(rounded_text(value, digits, style));
      alike[texts[k]].push_back(k);
    }
    open.clear();
    const auto has_more = [&](const Decimal& value) {
      return (value.digits.is_zero() ? -value.place : digit_count(value.digits)) > digits;
    };
    for (const auto& [text, group] : alike) {
      for (const std::size_t k : group) {
        if (group.size() > 1 && std::ranges::any_of(roots[k], has_more)) open.push_back(k);
      }
    }
  }
  return texts;
}

std::string range_text(const Side& side) {
  if (side.lower == "-inf") return side.upper == "inf" ? "any value" : side.upper + " or less";
  return side.lower + (side.upper == "inf" ? " or more" : " to " + side.upper);
}

}  // namespace isoroot::write
