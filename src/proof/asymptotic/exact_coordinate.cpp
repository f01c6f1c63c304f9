#include "proof/asymptotic/exact_coordinate.hpp"

#include <algorithm>

#include "number/decimal.hpp"
#include "proof/asymptotic/coefficient.hpp"

namespace isoroot {

Interval<Float> ExactCoordinate::enclosure(int precision) const {
  constexpr int guard_bits = 32;  // For what exp and log lose on a short q.
  Interval<Float> x = elementary::enclosure(q, precision + guard_bits);
  if (form == Form::times_pi) x *= elementary::pi(precision);
  if (form == Form::sqrt) x = elementary::power(x, ratio(1, 2), precision).value();
  if (form == Form::exp) x = elementary::exp(x, precision).value();
  if (form == Form::log) x = elementary::log(x, precision).value();
  return with_precision(is_negated ? -x : x, precision);
}

asymptotic::Coefficient ExactCoordinate::value() const {
  asymptotic::Coefficient x = q;
  if (form == Form::times_pi) x = x * asymptotic::Coefficient::pi();
  if (form == Form::sqrt) x = value_at(Function::power, ratio(1, 2), x).value();
  if (form == Form::exp) x = value_at(Function::exp, {}, x).value();
  if (form == Form::log) x = value_at(Function::log, {}, x).value();
  return is_negated ? -x : x;
}

// Rationals and angles may be large without being far-fetched.
std::int64_t ExactCoordinate::length() const {
  return bit_length(bottom(q)) + (form > Form::times_pi ? 1 + bit_length(top(q)) : 0);
}

std::optional<ExactCoordinate> ExactCoordinate::simplest_in(const Interval<Float>& x) {
  if (holds_zero(x)) return ExactCoordinate{};
  // About q^2 w fractions with a denominator up to q lie in an interval of width w.
  constexpr std::int64_t most_bits = 256, most_bits_in_a_call = 10;
  const int precision = x.lower().precision();
  const Interval<Float> size = elementary::abs(x);
  std::optional<ExactCoordinate> best;
  const auto offer = [&](Form form, const Interval<Float>& range) {
    const std::int64_t most = std::min(-std::max(width_of(x), width_of(range)).magnitude() / 2,
                                       form > Form::times_pi ? most_bits_in_a_call : most_bits);
    const std::optional<Rational> q = simplest_between(range.lower(), range.upper(), most);
    if (!q) return;
    const ExactCoordinate a{*q, form, x.upper() < 0.0};
    if (a.length() <= most && (!best || a.length() < best->length())) best = a;
  };
  offer(Form::rational, size);
  offer(Form::times_pi,
        size * elementary::reciprocal(elementary::pi(precision), precision).value());
  if (best && best->length() <= 2) return best;  // No call is shorter.
  offer(Form::sqrt, size * size);
  offer(Form::exp, elementary::log(size, precision).value());
  if (size.upper() < static_cast<double>(most_bits_in_a_call))
    offer(Form::log, elementary::exp(size, precision).value());
  return best;
}

}  // namespace isoroot
