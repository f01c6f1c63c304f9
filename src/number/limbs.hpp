// Arithmetic on magnitudes that are arrays of limbs, the lowest first: the one door to GMP.
// limbs_gmp.cpp has it from GMP, and limbs_portable.cpp without. The results are the same.
#pragma once

#include <span>

namespace isoroot::limbs {

// The type of Boost's limbs.
#ifdef __SIZEOF_INT128__
using Limb = unsigned long long;
#else
using Limb = unsigned long;
#endif
using Target = std::span<Limb>;
using Source = std::span<const Limb>;  ///< Never empty.

/// sum = a + b, all of one length; returns the carry. `sum` may be a or b.
Limb add(Target sum, Source a, Source b);

/// sum += a * factor, both of one length; returns the carry.
Limb add_multiple(Target sum, Source a, Limb factor);

/// a is no shorter than b, and `product` is as long as both together and overlaps neither.
void multiply(Target product, Source a, Source b);

/// a is no shorter than b, whose last limb is not 0. The quotient has a.size() - b.size() + 1
/// limbs, and the remainder b.size(). Nothing overlaps.
void divide(Target quotient, Target remainder, Source a, Source b);

/// The greatest common divisor of a and b, whose last limbs are not 0. `divisor` is as long as the
/// shorter, and overlaps neither.
void gcd(Target divisor, Source a, Source b);

}  // namespace isoroot::limbs
