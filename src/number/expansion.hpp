// Lanes of floating-point expansions: N doubles and an exponent of their own for each number, so
// that nothing overflows. For tracking only; no proof relies on them.
#pragma once

#include <cstdint>

#include "number/complex.hpp"
#include "number/many_doubles.hpp"
#include "number/rounding_errors.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// The exponent fields of W doubles.
template <int W>
struct Exponents {
  using P = Pack<W>;
  using Vector = typename P::Vector;
  // NOLINTNEXTLINE(modernize-use-using): GCC drops a dependent size from an alias.
  typedef std::uint64_t Words __attribute__((vector_size(8 * W)));
  /// Added to a small whole number, this leaves its biased value in the lowest bits.
  static constexpr double bias = 0x1p52 + 1023;

  /// 2^k, for a whole k from -1022 to 1023.
  ISOROOT_INLINE static P power(const P& k) {
    return P::of(__builtin_bit_cast(Vector, __builtin_bit_cast(Words, (k + bias).v) << 52U));
  }
  /// The floor of log2 |x|, for a normal x.
  ISOROOT_INLINE static P of(const P& x) {
    const Words field = __builtin_bit_cast(Words, abs(x).v) >> 52U;
    return P::of(__builtin_bit_cast(Vector, field | 0x4330'0000'0000'0000U)) - bias;
  }
};

/// Laid out as ManyDoubles is. The error of a sum is small against the operands, not against a
/// result that cancels. The operations are long, so they stay out of line.
template <int W, int N>
struct Expansion {
  using P = Pack<W>;
  P limb[N];
  P exponent;

  Expansion() = default;
  [[gnu::noinline]] Expansion(double x) : exponent(0.0) {
    for (int k = 0; k < N; ++k) limb[k] = P(k == 0 ? x : 0.0);
    rescale();
  }
  ISOROOT_INLINE explicit Expansion(const ManyDoubles& x) : exponent(x.exponent) {
    for (int k = 0; k < N; ++k) limb[k] = P(x.limbs[k]);
  }
  template <int M>
  ISOROOT_INLINE explicit Expansion(const Expansion<W, M>& x) : exponent(x.exponent) {
    for (int k = 0; k < N; ++k) limb[k] = k < M ? x.limb[k < M ? k : 0] : P(0.0);
  }

  ISOROOT_INLINE Expansion operator-() const {
    Expansion result = *this;
    for (P& part : result.limb) part = -part;
    return result;
  }
  ISOROOT_INLINE Expansion operator+(const Expansion& b) const { return plus(b, 1); }
  ISOROOT_INLINE Expansion operator-(const Expansion& b) const { return plus(b, -1); }
  ISOROOT_INLINE Expansion operator*(const Expansion& b) const {
    return Expansion(ManyDoubles()).plus_product(*this, b, 1);
  }
  /// By Newton's method for the reciprocal.
  [[gnu::noinline]] Expansion operator/(const Expansion& b) const {
    const Expansion one(1.0);
    Expansion inverse = one;
    inverse.limb[0] = P(1.0) / b.limb[0];
    inverse.exponent = -b.exponent;
    for (int limbs = 1; limbs < N; limbs *= 2)
      inverse = inverse.plus_product(inverse, one.plus_product(b, inverse, -1), 1);
    return *this * inverse;
  }
  /// False where either side is NaN.
  ISOROOT_INLINE PackMask<W> operator<(const Expansion& b) const {
    return (*this - b).limb[0] < P(0.0);
  }

  /// This plus sign * b.
  [[gnu::noinline]] Expansion plus(const Expansion& b, double sign) const {
    Expansion sum = at_exponent(larger(exponent, b.exponent));
    const P factor = alignment(b.exponent - sum.exponent) * sign;
#pragma GCC unroll 8
    for (int k = 0; k < N; ++k) sum.accumulate(k, b.limb[k] * factor);
    sum.normalise();
    return sum;
  }

  /// This plus sign * a * b.
  [[gnu::noinline]] Expansion plus_product(const Expansion& a, const Expansion& b,
                                           double sign) const {
    const P product_exponent = a.exponent + b.exponent;
    Expansion sum = at_exponent(larger(exponent, product_exponent));
    const P factor = alignment(product_exponent - sum.exponent) * sign;
#pragma GCC unroll 8
    for (int i = 0; i < N; ++i) {
      const P part = a.limb[i] * factor;
#pragma GCC unroll 8
      for (int j = 0; i + j < N; ++j) {
        const P product = part * b.limb[j];
        sum.accumulate(i + j, product);
        if (i + j + 1 < N) sum.accumulate(i + j + 1, product_error(part, b.limb[j], product));
      }
    }
    sum.normalise();
    return sum;
  }

  /// Brings the first limb to a size of 1 to 2.
  ISOROOT_INLINE void rescale() {
    const P shift = smaller(Exponents<W>::of(limb[0]), P(1022.0));
    const P factor = Exponents<W>::power(-shift);
    exponent = select(shift < P(-1022.0), P(ManyDoubles::exponent_of_zero), exponent + shift);
#pragma GCC unroll 8
    for (int k = 0; k < N; ++k) limb[k] = limb[k] * factor;
  }

 private:
  // 2^k for k <= 0; but 0 below the last limb, since subnormal numbers are slow.
  ISOROOT_INLINE static P alignment(const P& k) {
    return select(k < P(-53.0 * N - 8), P(0.0), Exponents<W>::power(k));
  }
  ISOROOT_INLINE Expansion at_exponent(const P& common) const {
    Expansion result;
    result.exponent = common;
    const P factor = alignment(exponent - common);
#pragma GCC unroll 8
    for (int k = 0; k < N; ++k) result.limb[k] = limb[k] * factor;
    return result;
  }
  // Leaves the rounded sum in a and its error in b.
  ISOROOT_INLINE static void two_sum(P& a, P& b) {
    const P sum = a + b;
    b = sum_error(a, b, sum);
    a = sum;
  }
  // Adds a number of the size of limb `first`, and passes each rounding error down.
  ISOROOT_INLINE void accumulate(int first, P x) {
#pragma GCC unroll 8
    for (int k = first; k + 1 < N; ++k) two_sum(limb[k], x);
    limb[N - 1] = limb[N - 1] + x;
  }
  // From the top down, so that each limb takes in all that is left after a cancellation.
  ISOROOT_INLINE void normalise() {
#pragma GCC unroll 8
    for (int i = 0; i < N; ++i) {
#pragma GCC unroll 8
      for (int k = i + 1; k < N; ++k) two_sum(limb[i], limb[k]);
    }
    rescale();
  }
};

template <int W, int N>
struct Lanes<Expansion<W, N>> {
  using Rough = Expansion<W, 1>;
  using Mask = PackMask<W>;
  using Scalar = ManyDoubles;
  static constexpr int width = W;
};

template <int W, int N>
ISOROOT_INLINE Expansion<W, N> select(PackMask<W> m, const Expansion<W, N>& a,
                                      const Expansion<W, N>& b) {
  Expansion<W, N> result;
  for (int k = 0; k < N; ++k) result.limb[k] = select(m, a.limb[k], b.limb[k]);
  result.exponent = select(m, a.exponent, b.exponent);
  return result;
}
template <int W, int N>
ISOROOT_INLINE Expansion<W, N> multiply_add(const Expansion<W, N>& a, const Expansion<W, N>& b,
                                            const Expansion<W, N>& c) {
  return c.plus_product(a, b, 1);
}
template <int W, int N>
ISOROOT_INLINE Expansion<W, N> multiply_subtract(const Expansion<W, N>& a, const Expansion<W, N>& b,
                                                 const Expansion<W, N>& c) {
  return c.plus_product(a, b, -1);
}
template <int W, int N>
ISOROOT_INLINE Expansion<W, 1> rough(const Expansion<W, N>& a) {
  return Expansion<W, 1>(a);
}
template <int W>
ISOROOT_INLINE Expansion<W, 1> abs(Expansion<W, 1> a) {
  a.limb[0] = abs(a.limb[0]);
  return a;
}
template <int W>
[[gnu::noinline]] Expansion<W, 1> sqrt(const Expansion<W, 1>& a) {
  constexpr double rounder = 0x1.8p52;  // Adding it rounds to a whole number.
  Expansion<W, 1> root;
  root.exponent = (a.exponent * 0.5 + rounder) - rounder;
  root.limb[0] = sqrt(a.limb[0] * Exponents<W>::power(a.exponent - root.exponent * 2.0));
  root.rescale();
  return root;
}
template <int W, int N>
ManyDoubles get_lane(const Expansion<W, N>& x, int lane) {
  ManyDoubles value;
  for (int k = 0; k < N; ++k) value.limbs[k] = get_lane(x.limb[k], lane).high;
  value.exponent = get_lane(x.exponent, lane).high;
  return value;
}
template <int W, int N>
void set_lane(Expansion<W, N>& x, int lane, const ManyDoubles& value) {
  for (int k = 0; k < N; ++k) set_lane(x.limb[k], lane, {value.limbs[k]});
  set_lane(x.exponent, lane, {value.exponent});
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot
