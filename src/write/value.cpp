#include "write/value.hpp"

#include <cstdint>

namespace isoroot::write {

std::int64_t digit_count(const Integer& n) {
  std::int64_t count = (bit_length(n) - 1) * 30'102 / 100'000;  // At most log10(n).
  while (power_of_ten(count) <= abs(n)) ++count;
  return count;
}

Decimal value_of(const Side& side) {
  Decimal lower = Decimal::parse(side.lower);
  Decimal upper = Decimal::parse(side.upper);
  const std::int64_t place = std::min(lower.place, upper.place);
  if (lower.place != place) lower = lower.at_place(place);
  if (upper.place != place) upper = upper.at_place(place);
  const Integer width = upper.digits - lower.digits;
  if (width.is_zero()) return lower;

  const std::int64_t steps = digit_count(width - 1);
  if (lower.digits.sign() <= 0 && upper.digits.sign() >= 0) return {0, place + steps};
  return Decimal{(lower.digits + upper.digits) * 5, place - 1}.at_place(place + steps);
}

}  // namespace isoroot::write
