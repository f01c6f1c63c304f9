#include "apps/cli/grid_values.hpp"

#include <algorithm>

#include "number/decimal.hpp"
#include "number/elementary.hpp"
#include "read/read.hpp"

namespace isoroot::cli {

GridValues::GridValues(const GridAxis& axis)
    : first_(read_number(axis.first)),
      last_(read_number(axis.last)),
      steps_(std::max<std::uint64_t>(axis.count - 1, 1)),
      is_logarithmic_(axis.is_logarithmic && first_ != last_) {}

Rational GridValues::operator[](std::uint64_t k) const {
  if (!is_logarithmic_ || k == 0 || k == steps_) return first_ + (last_ - first_) * k / steps_;
  constexpr std::int64_t least_digits = 6, digits_of_a_step = 3;
  const Rational growth = last_ / first_;
  const int precision = 2 * Float::least_precision +
                        static_cast<int>(bit_length(top(growth)) + bit_length(bottom(growth)));
  const Float step =
      elementary::log(Interval<Float>(Float::from(growth, precision)), precision).value().lower() /
      Float(Integer(steps_), 0);
  const Float value =
      Float::from(first_, precision) *
      elementary::exp(Interval<Float>(step * Float(Integer(k), 0)), precision).value().lower();
  std::int64_t place = place_below(value);
  if (to_decimal(abs(value), place, Round::down).digits >= 10) ++place;
  place -= std::max(least_digits - 1, digits_of_a_step - place_below(step));
  return nearest_decimal(value, place).to_rational();
}

}  // namespace isoroot::cli
