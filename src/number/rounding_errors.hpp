// Error-free transformations: the exact rounding error of a sum or a product, in lanes.
#pragma once

#include "number/pack.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// a + b - sum, where `sum` is the rounded sum (Knuth).
template <int W>
ISOROOT_INLINE Pack<W> sum_error(Pack<W> a, Pack<W> b, Pack<W> sum) {
  const Pack<W> share = sum - a;
  return (a - (sum - share)) + (b - share);
}

template <int W>
ISOROOT_INLINE Pack<W> upper_half(Pack<W> x) {
  const Pack<W> stretched = x * (0x1p27 + 1);
  return stretched - (stretched - x);
}

/// a * b - p, where p is the rounded product: by a fused operation or Dekker's split.
template <int W>
ISOROOT_INLINE Pack<W> product_error(Pack<W> a, Pack<W> b, Pack<W> p) {
  if constexpr (Machine<W>::fused) {
    return multiply_add(a, b, -p);
  } else {
    const Pack<W> a1 = upper_half(a);
    const Pack<W> b1 = upper_half(b);
    return (((a1 * b1 - p) + a1 * (b - b1)) + (a - a1) * b1) + (a - a1) * (b - b1);
  }
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot
