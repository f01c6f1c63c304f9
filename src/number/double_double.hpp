// Lanes of double-doubles: about 104 bits each.
#pragma once

#include "number/rounding_errors.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
struct DoubleDouble {
  using P = Pack<W>;
  P high, low;

  /// Every result has |low| <= 2^-50 |high|. So, apart from underflow, a sum errs by at most this
  /// times |a| + |b|, and a product by this times |a b|: each has fewer than ten roundings of parts
  /// below 2^-48 of that. Proofs rely on it; a quotient has no such promise.
  static constexpr double unit = 0x1p-96;

  DoubleDouble() = default;
  ISOROOT_INLINE DoubleDouble(double x) : high(x), low(0.0) {}
  ISOROOT_INLINE DoubleDouble(P x) : high(x), low(0.0) {}
  ISOROOT_INLINE DoubleDouble(P high_part, P low_part) : high(high_part), low(low_part) {}
  ISOROOT_INLINE explicit DoubleDouble(TwoDoubles x) : high(x.high), low(x.low) {}

  /// The error is small against the operands, not against a sum that cancels.
  ISOROOT_INLINE DoubleDouble operator+(const DoubleDouble& b) const {
    const P sum = high + b.high;
    return normalised(sum, sum_error(high, b.high, sum) + (low + b.low));
  }
  ISOROOT_INLINE DoubleDouble operator-() const { return {-high, -low}; }
  ISOROOT_INLINE DoubleDouble operator-(const DoubleDouble& b) const { return *this + -b; }
  ISOROOT_INLINE DoubleDouble operator*(const DoubleDouble& b) const {
    const DoubleDouble p = loose_product(b);
    return normalised(p.high, p.low);
  }
  ISOROOT_INLINE DoubleDouble operator/(const DoubleDouble& b) const {
    const P first = high / b.high;
    return normalised(first, (*this - b * DoubleDouble(first)).high / b.high);
  }
  /// The product, with parts that may overlap by a bit or two.
  ISOROOT_INLINE DoubleDouble loose_product(const DoubleDouble& b) const {
    const P p = high * b.high;
    return {p,
            multiply_add(high, b.low, multiply_add(low, b.high, product_error(high, b.high, p)))};
  }

 private:
  ISOROOT_INLINE static DoubleDouble normalised(P large, P small) {
    const P sum = large + small;
    return {sum, small - (sum - large)};
  }
};

template <int W>
struct Lanes<DoubleDouble<W>> : Lanes<Pack<W>> {};

template <int W>
ISOROOT_INLINE DoubleDouble<W> select(PackMask<W> m, const DoubleDouble<W>& a,
                                      const DoubleDouble<W>& b) {
  return {select(m, a.high, b.high), select(m, a.low, b.low)};
}
template <int W>
ISOROOT_INLINE DoubleDouble<W> multiply_add(const DoubleDouble<W>& a, const DoubleDouble<W>& b,
                                            const DoubleDouble<W>& c) {
  return c + a.loose_product(b);
}
template <int W>
ISOROOT_INLINE DoubleDouble<W> multiply_subtract(const DoubleDouble<W>& a, const DoubleDouble<W>& b,
                                                 const DoubleDouble<W>& c) {
  return c - a.loose_product(b);
}
template <int W>
ISOROOT_INLINE Pack<W> rough(const DoubleDouble<W>& a) {
  return a.high;
}
template <int W>
ISOROOT_INLINE TwoDoubles get_lane(const DoubleDouble<W>& p, int lane) {
  return {get_lane(p.high, lane).high, get_lane(p.low, lane).high};
}
template <int W>
ISOROOT_INLINE void set_lane(DoubleDouble<W>& p, int lane, TwoDoubles value) {
  set_lane(p.high, lane, {value.high});
  set_lane(p.low, lane, {value.low});
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot
