#include "number/elementary.hpp"

#include <algorithm>
#include <cmath>

#include "number/series.hpp"

namespace isoroot::elementary {
namespace {

// A root of a higher index is cheaper by exp and log.
constexpr std::uint32_t most_index_for_newton = 1 << 10;
// Within 2^-this of 1, the series of log is short, and keeps the relative accuracy.
constexpr int near_one_bits = 16;

// For x >= 0. Newton's method proposes the ends, and their powers prove them.
Real root_at(const Float& x, std::uint32_t index, int precision) {
  if (x.sign() == 0) return Real(x);
  constexpr int bits_of_guess = 36;
  const double n = index;
  const std::int64_t scale = x.magnitude() / std::int64_t{index};
  const double rest = static_cast<double>(x.magnitude() - scale * index);
  const double fraction = ldexp(x, -x.magnitude()).to_double();
  Float y = ldexp(Float(std::exp2((std::log2(fraction) + rest) / n)), scale);
  const int working = precision + guard_bits;
  for (int bits = bits_of_guess; bits < working;) {
    bits = std::min(working, bits + bits / 2);
    y = y.with_precision(bits + guard_bits);
    y += (x.with_precision(y.precision()) / whole_power(Real(y), index - 1).lower() - y) / n;
  }
  y = y.with_precision(working + guard_bits);
  for (Float error = ldexp(y, 8 - working);; error = ldexp(error, 8)) {
    const Float lower = std::max(y - error, Float());
    const Float upper = y + error;
    if (whole_power(Real(lower), index).upper() <= x &&
        x <= whole_power(Real(upper), index).lower())
      return {lower, upper};
  }
}

// The argument is halved, so far as to balance the squarings against the terms.
Real exp_at(const Float& x, int precision) {
  if (x.sign() == 0) return point(1.0, precision);
  const auto halvings =
      std::max<std::int64_t>(0, x.magnitude() + static_cast<int>(std::sqrt(precision) / 2));
  const int working = precision + guard_bits + static_cast<int>(halvings);
  const Real value = series(Real(ldexp(x, -halvings)), working, [](std::int64_t k) {
    return TermRatio{1, k};
  });
  Float lower = value.lower();
  Float upper = value.upper();
  for (std::int64_t k = 0; k < halvings; ++k) {
    lower = multiply(lower, lower, Round::down);
    upper = multiply(upper, upper, Round::up);
  }
  return {lower, upper};
}

// log(1 + x) = x (1 - x/2 + x^2/3 - ...), for a small x.
Real log_series(const Real& x, int precision) {
  return x * series(-x, precision, [](std::int64_t k) { return TermRatio{k, k + 1}; });
}

// log x = y + log(x exp(-y)) for any y, and the series is short for a good guess.
Real log_at(const Float& x, int precision) {
  constexpr std::int64_t range_of_guess = 1000;
  const int working = precision + guard_bits;
  if (const std::int64_t k = x.magnitude(); std::abs(k) > range_of_guess)
    return log_at(ldexp(x, -k), precision) + log_at(2.0, precision) * Float(Integer(k), 0);
  const Float y = (x - 1.0).magnitude() <= -near_one_bits ? 0 : std::log(x.to_double());
  return y + log_series(exact_point(x, working) * exp_at(-y, working) - Float(1.0), working);
}

}  // namespace

Real enclosure(const Rational& q, int precision) {
  return {Float::from(q, precision, Round::down), Float::from(q, precision, Round::up)};
}

Real abs(const Real& x) {
  if (holds_zero(x)) return {Float(), magnitude_of(x)};
  return x.lower() > 0.0 ? x : -x;
}

Real whole_power(const Real& x, std::uint32_t exponent) {
  if (exponent < 2) return exponent == 0 ? Real(Float(1.0)) : x;
  const Real half = abs(whole_power(x, exponent / 2));
  return exponent % 2 == 0 ? half * half : half * half * x;
}

std::optional<Real> reciprocal(const Real& x, int precision) {
  if (holds_zero(x)) return std::nullopt;
  const Float one = Float(1.0).with_precision(precision);
  return Real(divide(one, x.upper(), Round::down), divide(one, x.lower(), Round::up));
}

Real root(const Real& x, std::uint32_t index, int precision) {
  const auto at = [&](const Float& end) {
    return root_at(std::max(end, Float()), index, precision);
  };
  if (x.lower().sign() <= 0) return rising(x, precision, at);
  return rising(x, precision, at,
                [&](const Real& low) { return divided(divided(low, x.lower()), index); });
}

std::optional<Real> power(const Real& x, const Rational& exponent, int precision) {
  if (x.upper() < 0.0) return std::nullopt;
  const int working = precision + guard_bits;
  if (std::max(top(exponent), bottom(exponent)) <= most_index_for_newton) {
    const Real base = root(x, bottom(exponent).convert_to<std::uint32_t>(), working);
    return with_precision(whole_power(base, top(exponent).convert_to<std::uint32_t>()), precision);
  }
  if (x.upper().sign() == 0) return Real(Float());
  const bool has_zero = x.lower().sign() <= 0;
  const Real logarithm = log(has_zero ? Real(x.upper()) : x, working).value();
  const std::optional<Real> y = exp(logarithm * enclosure(exponent, working), precision);
  return y && has_zero ? std::optional(Real(Float(), y->upper())) : y;
}

Real cbrt(const Real& x, int precision) {
  return rising(x, precision, [&](const Float& end) {
    return end.sign() < 0 ? -root_at(-end, 3, precision) : root_at(end, 3, precision);
  });
}

// exp(w) <= 1 + 2w for 0 <= w <= 1.
std::optional<Real> exp(const Real& x, int precision) {
  if (magnitude_of(x).magnitude() > most_exp_bits) return std::nullopt;
  return rising(
      x, precision, [&](const Float& end) { return exp_at(end, precision); },
      [&](const Real& low) { return low + low * ldexp(width_of(x), 1); });
}

std::optional<Real> exp_with_underflow(const Real& x, int precision) {
  const Float least = 1.0 - power_of_two(most_exp_bits);
  if (x.lower() >= least) return exp(x, precision);
  if (x.upper() <= least) return Real(Float(), power_of_two(-(std::int64_t{1} << most_exp_bits)));
  const std::optional<Real> high = exp(Real(x.upper()), precision);
  return high ? std::optional(Real(Float(), high->upper())) : std::nullopt;
}

std::optional<Real> log(const Real& x, int precision) {
  if (x.lower() <= 0.0) return std::nullopt;
  return rising(
      x, precision, [&](const Float& end) { return log_at(end, precision); },
      [&](const Real& /*low*/) { return divided(Real(Float(1.0)), x.lower()); });
}

Real log_of_one_plus(const Real& x, int precision) {
  if (magnitude_of(x).magnitude() <= -near_one_bits) return log_series(x, precision);
  return log(x + point(1.0, precision + near_one_bits), precision).value();
}

}  // namespace isoroot::elementary
