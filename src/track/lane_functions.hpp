// Elementary functions on lanes, to the accuracy that tracking needs.
#pragma once

#include <cmath>
#include <cstdint>

#include "number/complex.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// exp(-x) for x >= 0, with a relative error of about 1e-12; below 1e-55 it levels off.
template <class R>
ISOROOT_INLINE R decay_of(const R& x) {
  const R y = smaller(x, R(128.0)) * (-1.0 / 256);
  R sum(1.0 / 39916800);
  for (const double c : {1.0 / 3628800, 1.0 / 362880, 1.0 / 40320, 1.0 / 5040, 1.0 / 720, 1.0 / 120,
                         1.0 / 24, 1.0 / 6, 0.5, 1.0, 1.0}) {
    sum = multiply_add(sum, y, R(c));
  }
#pragma GCC unroll 8
  for (int k = 0; k < 8; ++k) sum = sum * sum;
  return sum;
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
