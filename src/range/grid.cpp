#include "range/grid.hpp"

#include <algorithm>
#include <utility>

#include "number/decimal.hpp"
#include "read/read.hpp"

namespace isoroot::parametric {
namespace {

Rational multiple_below(const Rational& x, const Rational& unit) {
  const Rational steps = x / unit;
  const Integer whole = top(steps) / bottom(steps);
  return unit * (steps < whole ? whole - 1 : whole);
}

Rational multiple_above(const Rational& x, const Rational& unit) {
  return -multiple_below(-x, unit);
}

std::string decimal_text(const Rational& x) {
  const std::int64_t places = bit_length(bottom(x));
  Decimal decimal{top(x * power_of_ten(places)), -places};
  while (decimal.place < 0 && decimal.digits % 10 == 0)
    decimal = {decimal.digits / 10, decimal.place + 1};
  return decimal.to_string();
}

}  // namespace

Rational order_of(const Rational& x) {
  const std::int64_t place = place_below(Float::from(x, Float::least_precision));
  Rational order = Decimal{1, place}.to_rational();
  while (10 * order <= abs(x)) order *= 10;
  return order;
}

Rational shortest_decimal(const Span& span) {
  if (span.holds(0)) return 0;
  for (Rational unit = 10 * order_of(span.width());; unit /= 10) {
    Rational nearest = multiple_below(span.middle() + unit / 2, unit);
    if (span.holds(nearest)) return nearest;
  }
}

bool is_decimal(const Rational& x) { return power_of_ten(bit_length(bottom(x))) % bottom(x) == 0; }

Side side_of(const Span& span) { return {decimal_text(span.lower), decimal_text(span.upper)}; }

Grid::Grid(const Options& options, Span range)
    : relative_(ratio(1, power_of_ten(options.digits))), range_(std::move(range)) {
  if (!options.tolerance.empty()) tolerance_ = read_number(options.tolerance);
}

Rational Grid::unit_at(const Rational& x, const Span& span) const {
  // However few digits are asked for, an event takes only a small part of the range.
  constexpr int least_units_in_range = 10'000;
  Rational unit = relative_ * (span.holds(0) ? std::min(range_.width(), Rational(1)) / 10 : abs(x));
  unit = std::min(unit, range_.width() / least_units_in_range);
  return order_of(tolerance_ ? std::min(unit, *tolerance_) : unit);
}

bool Grid::is_narrow(const Span& span) const {
  const Rational size = span.holds(0) ? 1 : std::min(abs(span.lower), abs(span.upper));
  const Rational radius = span.width() / 2;
  return radius <= relative_ * size && (!tolerance_ || radius <= *tolerance_);
}

Span Grid::around(const Rational& x) const {
  const Rational at_zero = unit_at(0, {0, 0}) / 4;
  if (abs(x) < at_zero) return {-at_zero, at_zero};
  const Rational radius = unit_at(x, {x, x}) / 4;
  const Rational centre = shortest_decimal({x - radius / 8, x + radius / 8});
  return {centre - radius, centre + radius};
}

bool Grid::is_least(const Span& span) const {
  return span.width() <= unit_at(std::max(abs(span.lower), abs(span.upper)), span) / 2;
}

Spans Grid::rounded_inward(const Spans& spans) const {
  Spans rounded = spans;
  for (std::size_t k = 0; k < spans.size(); ++k) {
    const auto& [lower, upper] = spans[k];
    const Span before{k > 0 ? spans[k - 1].upper : range_.lower, lower};
    const Span after{upper, k + 1 < spans.size() ? spans[k + 1].lower : range_.upper};
    const Rational most = order_of(spans[k].width() / 4);
    if (lower != range_.lower)
      rounded[k].lower = multiple_above(lower, std::min(most, unit_at(lower, before)));
    if (upper != range_.upper)
      rounded[k].upper = multiple_below(upper, std::min(most, unit_at(upper, after)));
  }
  return rounded;
}

Span Grid::rounded_outward(const Span& span) const {
  return {multiple_below(span.lower, unit_at(span.lower, span) / 10),
          multiple_above(span.upper, unit_at(span.upper, span) / 10)};
}

}  // namespace isoroot::parametric
