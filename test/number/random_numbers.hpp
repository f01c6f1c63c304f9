// Awkward doubles and Floats, and exact checks on intervals.
#pragma once

#include <cmath>

#include "base/random.hpp"
#include "number/interval.hpp"

namespace isoroot::testing {

/// Zeros, powers of two, their neighbours and full mantissas, of either sign, within 2^range.
inline double random_double(Random& random, int range) {
  double mantissa = 1 + random.uniform();
  if (random.below(4) == 0) mantissa = 1 + static_cast<double>(random.below(3)) * 0x1p-52;
  if (random.below(8) == 0) mantissa = 2 - 0x1p-52;
  if (random.below(16) == 0) mantissa = 0;
  const int exponent = static_cast<int>(random.below(2 * range + 1)) - range;
  return std::ldexp(random.below(2) == 0 ? mantissa : -mantissa, exponent);
}

inline Float random_float(Random& random, int range) {
  const int precision = 64 + static_cast<int>(random.below(150));
  Float x = Float(random_double(random, range)).with_precision(precision);
  for (int k = 1; k < 5 && random.below(4) != 0; ++k)
    x += ldexp(x * random_double(random, 2), -50 * k);
  return x;
}

inline Rational exactly(const Float& x) { return x.to_rational(); }

template <class I>
bool encloses(const I& x, const Rational& value) {
  return exactly(x.lower()) <= value && value <= exactly(x.upper());
}

/// Often an end, where rounding bites.
template <class I>
Rational random_member(Random& random, const I& x) {
  const Rational share = random.below(3) == 0 ? ratio(1, 3) : Rational(random.below(2));
  return exactly(x.lower()) + share * (exactly(x.upper()) - exactly(x.lower()));
}

}  // namespace isoroot::testing
