#include "proof/asymptotic/exact_coordinate.hpp"

#include "number/decimal.hpp"
#include "proof/asymptotic/coefficient.hpp"

namespace isoroot {

Interval<Float> ExactCoordinate::enclosure(int precision) const {
  const Interval<Float> q = elementary::enclosure(factor, precision);
  return times_pi ? q * elementary::pi(precision) : q;
}

asymptotic::Coefficient ExactCoordinate::value() const {
  return times_pi ? factor * asymptotic::Coefficient::pi() : factor;
}

std::optional<ExactCoordinate> ExactCoordinate::simplest_in(const Interval<Float>& x) {
  if (holds_zero(x)) return ExactCoordinate{};
  // About q^2 w fractions with a denominator up to q lie in an interval of width w.
  constexpr int bits_of_surprise = 2, most_bits = 256;
  const std::int64_t bits =
      std::min<std::int64_t>((-width_of(x).magnitude() - bits_of_surprise) / 2, most_bits);
  if (bits < 0) return std::nullopt;
  const int precision = x.lower().precision();
  const Interval<Float> turns =
      x * elementary::reciprocal(elementary::pi(precision), precision).value();
  const std::optional<Rational> plain = simplest_between(x.lower(), x.upper(), bits + 1);
  const std::optional<Rational> angle = simplest_between(turns.lower(), turns.upper(), bits + 1);
  if (angle && (!plain || bottom(*angle) < bottom(*plain))) return ExactCoordinate{*angle, true};
  return plain ? std::optional(ExactCoordinate{*plain}) : std::nullopt;
}

}  // namespace isoroot
