// The hyperbolic functions, their inverses and the error function; see number/elementary.hpp.
#include <algorithm>

#include "number/elementary.hpp"
#include "number/series.hpp"

namespace isoroot::elementary {
namespace {

// A rising odd function, from its enclosures at points that are not negative.
template <class AtPoint>
auto made_odd(AtPoint f) {
  return [f](const Float& x) { return x.sign() < 0 ? -f(-x) : f(x); };
}

// (e^x + sign e^-x) / 2, for 0 <= x < 2^20.
Real mean_of_exponentials(const Float& x, double sign, int precision) {
  const Real growth = exp(Real(x), precision).value();
  return shifted(growth + reciprocal(growth, precision).value() * Float(sign), -1);
}

Real sinh_at(const Float& x, int precision) {
  constexpr int cancelled_bits = 8;
  if (x.magnitude() > -cancelled_bits) return mean_of_exponentials(x, -1, precision);
  const Real y = point(x, precision);
  return y * series(y * y, precision, [](std::int64_t k) {
           return TermRatio{1, 2 * k * (2 * k + 1)};
         });
}

bool is_in_range_of_exp(const Real& x) { return magnitude_of(x).magnitude() <= most_exp_bits; }

// tanh x = 1 - 2 / (e^2x + 1), or sinh 2x / (cosh 2x + 1) near 0.
Real tanh_at(const Float& x, int precision) {
  const Float twice = ldexp(x, 1);
  if (x < 0.5)
    return quotient(sinh_at(twice, precision),
                    mean_of_exponentials(twice, 1, precision) + Float(1.0), precision);
  const Real decay = exp_with_underflow(Real(-twice), precision).value();
  const Real one = point(1.0, precision);
  return one - quotient(shifted(decay, 1), one + decay, precision);
}

// asinh x = log(1 + x + x^2 / (1 + sqrt(1 + x^2))).
Real asinh_at(const Float& x, int precision) {
  const Real y = point(x, precision);
  const Real divisor = root(y * y + Float(1.0), 2, precision) + Float(1.0);
  return log_of_one_plus(y + quotient(y * y, divisor, precision), precision);
}

// acosh(1 + t) = log(1 + t + sqrt(t (t + 2))).
Real acosh_at(const Float& x, int precision) {
  const Real t = exact_point(x, precision) - Float(1.0);
  return log_of_one_plus(t + root(t * (t + Float(2.0)), 2, precision), precision);
}

// atanh x = log(1 + 2x / (1 - x)) / 2.
Real atanh_at(const Float& x, int precision) {
  const Real y = exact_point(x, precision);
  return shifted(log_of_one_plus(quotient(shifted(y, 1), Float(1.0) - y, precision), precision),
                 -1);
}

Real inverse_root_of_pi(int precision) {
  return reciprocal(root(pi(precision), 2, precision), precision).value();
}

// From here on, the terms of erfc's expansion fall below 2^-precision while they still halve.
bool is_in_tail_of_erf(const Float& x, int precision) { return x * x >= precision; }

// At least log2(exp(x^2)), for an x that is not in the tail.
int bits_of_gaussian(const Float& x) { return static_cast<int>(1.5 * (x * x).to_double()); }

// erfc x ~ exp(-x^2) / (x sqrt pi) (1 - 1 / (2x^2) + 1 * 3 / (2x^2)^2 - ...), for x > 0. The error
// is at most the first term that is left out (DLMF 7.12.1).
Real erfc_in_tail(const Float& x, int precision) {
  const Real y = point(x, precision + static_cast<int>(most_exp_bits));
  const Real sum = series(reciprocal(y * y, precision).value(), precision, [](std::int64_t k) {
    return TermRatio{1 - 2 * k, 2};
  });
  return exp_with_underflow(-(y * y), precision).value() * quotient(sum, y, precision) *
         remembered<inverse_root_of_pi>(precision);
}

// erf x = 2x / sqrt pi (1 - x^2 / 3 + x^4 / (2! 5) - ...).
Real erf_at(const Float& x, int precision) {
  if (is_in_tail_of_erf(x, precision)) return point(1.0, precision) - erfc_in_tail(x, precision);
  const int working = precision + bits_of_gaussian(x);
  const Real y = point(x, working);
  const Real sum = series(y * y, working, [](std::int64_t k) {
    return TermRatio{1 - 2 * k, k * (2 * k + 1)};
  });
  return shifted(y * sum * remembered<inverse_root_of_pi>(precision), 1);
}

Real erfc_at(const Float& x, int precision) {
  if (x.sign() < 0) return Float(1.0) + erf_at(-x, precision);
  if (is_in_tail_of_erf(x, precision)) return erfc_in_tail(x, precision);
  return Float(1.0) - erf_at(x, precision + bits_of_gaussian(x));
}

// The derivative of erf, roughly.
Real slope_of_erf(const Real& x) {
  constexpr int precision = Float::least_precision;
  const Real least_square(whole_power(x, 2).lower());
  return shifted(exp_with_underflow(-least_square, precision).value(), 1) *
         remembered<inverse_root_of_pi>(precision);
}

// f at a point, with guard bits.
auto guarded(Real (*f)(const Float&, int), int precision) {
  return [=](const Float& x) { return f(x, precision + guard_bits); };
}

}  // namespace

std::optional<Real> sinh(const Real& x, int precision) {
  if (!is_in_range_of_exp(x)) return std::nullopt;
  return rising(x, precision, made_odd(guarded(sinh_at, precision)));
}

std::optional<Real> cosh(const Real& x, int precision) {
  if (!is_in_range_of_exp(x)) return std::nullopt;
  const Real y = rising(abs(x), precision, [&](const Float& end) {
    return mean_of_exponentials(end, 1, precision + guard_bits);
  });
  return Real(std::max(y.lower(), Float(1.0)), y.upper());
}

Real tanh(const Real& x, int precision) {
  return rising(x, precision, made_odd(guarded(tanh_at, precision)));
}

Real asinh(const Real& x, int precision) {
  return rising(x, precision, made_odd(guarded(asinh_at, precision)));
}

std::optional<Real> acosh(const Real& x, int precision) {
  if (x.upper() < 1.0) return std::nullopt;
  return rising({std::max(x.lower(), Float(1.0)), x.upper()}, precision,
                guarded(acosh_at, precision));
}

std::optional<Real> atanh(const Real& x, int precision) {
  if (magnitude_of(x) >= 1.0) return std::nullopt;
  return rising(x, precision, made_odd(guarded(atanh_at, precision)));
}

Real erf(const Real& x, int precision) {
  return clipped(rising(x, precision, made_odd(guarded(erf_at, precision)),
                        [&](const Real& /*low*/) { return slope_of_erf(x); }),
                 1.0);
}

std::optional<Real> erfc(const Real& x, int precision) {
  const Real y = rising(-x, precision,
                        [&](const Float& end) { return erfc_at(-end, precision + guard_bits); });
  return clipped(y, 2.0);
}

}  // namespace isoroot::elementary
