// Elementary functions on lanes, to the accuracy that tracking needs.
#pragma once

#include <cmath>
#include <cstdint>

#include "number/complex.hpp"
#include "number/many_doubles.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// exp(x / 256) - 1, for |x| up to a few hundred.
template <class R>
ISOROOT_INLINE R reduced_exponential(const R& x) {
  const R y = x * (1.0 / 256);
  const R square = y * y;
  const R tail = multiply_add(square, multiply_add(y, R(1.0 / 120), R(1.0 / 24)),
                              multiply_add(y, R(1.0 / 6), R(0.5)));
  return multiply_add(square, tail, y);
}

/// exp(-x) for x >= 0, to about 1e-9 for x up to 10; below 1e-55 it levels off.
template <class R>
ISOROOT_INLINE R decay_of(const R& x) {
  R value = reduced_exponential(-smaller(x, R(128.0)));
  // Squaring doubles the rounding error, unless the leading 1 is left out.
#pragma GCC unroll 8
  for (int k = 0; k < 6; ++k) value = multiply_add(value, value, value + value);
  value = value + 1.0;
  value = value * value;
  value = value * value;
  return value;
}

/// exp(x) - 1, without cancellation for small x.
template <class R>
ISOROOT_INLINE R growth_of(const R& x) {
  R value = reduced_exponential(x);
#pragma GCC unroll 8
  for (int k = 0; k < 8; ++k) value = multiply_add(value, value, value + value);
  return value;
}

/// log(x), to about 1e-7 between 1/50 and 50, and roughly beyond.
template <class R>
ISOROOT_INLINE R logarithm_of(const R& x) {
  const R root = sqrt(sqrt(sqrt(x)));
  const R s = (root - 1.0) / (root + 1.0);
  const R square = s * s;
  R sum(1.0 / 9);
  for (const double c : {1.0 / 7, 1.0 / 5, 1.0 / 3, 1.0}) sum = multiply_add(sum, square, R(c));
  return s * sum * 16.0;
}

/// 2^-k, for k >= 0.
template <class R>
R inverse_power_of_two(int k) {
  R result(1.0);
  for (; k > 500; k -= 500) result = result * 0x1p-500;
  return result * std::ldexp(1.0, -k);
}

inline double lane_double(TwoDoubles x) { return x.high; }
inline double lane_log2(TwoDoubles x) { return std::log2(x.high); }
inline double lane_double(const ManyDoubles& x) { return x.limbs[0] * std::exp2(x.exponent); }
inline double lane_log2(const ManyDoubles& x) { return std::log2(x.limbs[0]) + x.exponent; }
template <class Big>
double lane_double(const Big& x) {
  return x.to_double();
}
template <class Big>
double lane_log2(const Big& x) {
  return static_cast<double>(x.magnitude()) + std::log2(ldexp(x, -x.magnitude()).to_double());
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot
