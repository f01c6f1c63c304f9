// What the elementary functions in lanes are made of: exact operations on the bits of doubles,
// polynomials, and the step from a value with an error bound to an end of an interval.
//
// The error analyses count in u = 2^-53, the most that one rounding changes a number, relatively.
// They count two roundings for a multiply_add, and so hold with one too. They are of first order,
// and each bound is rounded up by far more than the terms in u^2. A function's named error is
// relative, and includes 1 u for the rounding in `below` or `above`.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "number/lane_interval.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {
namespace lane {

/// The u of the error analyses.
inline constexpr double roundoff = 0x1p-53;

template <int W>
struct WordsOf {
  using Type [[gnu::vector_size(8 * W)]] = std::uint64_t;
};
template <>
struct WordsOf<1> {
  using Type = std::uint64_t;
};
template <int W>
ISOROOT_INLINE typename WordsOf<W>::Type bits_of(Pack<W> x) {
  return __builtin_bit_cast(typename WordsOf<W>::Type, x.v);
}
template <int W>
ISOROOT_INLINE Pack<W> from_bits(typename WordsOf<W>::Type bits) {
  return Pack<W>::of(__builtin_bit_cast(typename Pack<W>::Vector, bits));
}

/// Its sum with a number below 2^51 is whole, and has that number in its last bits.
inline constexpr double whole_shift = 0x1.8p52;

/// For |x| < 2^51.
template <int W>
ISOROOT_INLINE Pack<W> nearest_whole(Pack<W> x) {
  return (x + whole_shift) - whole_shift;
}
/// 2^k, for a whole k from -1022 to 1023.
template <int W>
ISOROOT_INLINE Pack<W> two_to(Pack<W> k) {
  return from_bits<W>(bits_of(k + (whole_shift + 1023)) << 52);
}
/// (-1)^k x, for a whole k with |k| < 2^51.
template <int W>
ISOROOT_INLINE Pack<W> alternated(Pack<W> x, Pack<W> k) {
  return from_bits<W>(bits_of(x) ^ (bits_of(k + whole_shift) << 63));
}

/// mantissa * 2^exponent, with a mantissa from sqrt(1/2) to sqrt(2).
template <int W>
struct Binary {
  Pack<W> mantissa, exponent;
};
/// Exact for a finite x > 0. For 0 and infinity, the parts are finite.
template <int W>
ISOROOT_INLINE Binary<W> binary_of(Pack<W> x) {
  using P = Pack<W>;
  constexpr std::uint64_t one = 0x3ff0000000000000, root_of_half = 0x3fe6a09e667f3bcd;
  const PackMask<W> is_subnormal = x < P(0x1p-1022);
  const auto bits = bits_of(x * select(is_subnormal, P(0x1p54), P(1.0)));
  const auto biased = (bits + (one - root_of_half)) >> 52;
  const P shifted = from_bits<W>(biased | bits_of(P(whole_shift)));
  return {from_bits<W>(bits + one - (biased << 52)),
          shifted - select(is_subnormal, P(whole_shift + 1023 + 54), P(whole_shift + 1023))};
}

/// The coefficients term(0), ..., term(N - 1).
template <std::size_t N, class Term>
constexpr std::array<double, N> tabulated(Term term) {
  std::array<double, N> c{};
  for (std::size_t j = 0; j < N; ++j) c[j] = term(static_cast<int>(j));
  return c;
}
/// Exact up to 22.
constexpr double factorial(int n) { return n < 2 ? 1 : n * factorial(n - 1); }
constexpr double minus_one_to(int n) { return n % 2 == 0 ? 1 : -1; }

/// The sum of c[First + j] z^j for j < Count, by Estrin's scheme. With L = ceil(log2 Count), term j
/// passes through at most 1 + L + j roundings: its coefficient's, L sums, and j in products.
template <std::size_t First, std::size_t Count, int W, std::size_t N>
ISOROOT_INLINE Pack<W> estrin(const std::array<double, N>& c, Pack<W> z) {
  if constexpr (Count == 1) {
    return Pack<W>(c[First]);
  } else {
    constexpr std::size_t half = std::bit_floor(Count - 1);
    Pack<W> power = z;
#pragma GCC unroll 4
    for (std::size_t k = 1; k < half; k *= 2) power = power * power;
    return multiply_add(estrin<First + half, Count - half>(c, z), power, estrin<First, half>(c, z));
  }
}

/// x + the sum of c[j] x^(2j + 3). Term j passes through at most 4 + L + 2j roundings, with L as
/// above, and then the whole through one.
template <int W, std::size_t N>
ISOROOT_INLINE Pack<W> odd_series(const std::array<double, N>& c, Pack<W> x) {
  const Pack<W> z = x * x;
  return multiply_add(x * z, estrin<0, N>(c, z), x);
}

/// Bounds on a number that is not negative, and that was computed as y with this relative error.
/// Infinity stands for an overflow. They do not cover an underflow.
template <int W>
ISOROOT_INLINE Pack<W> below(Pack<W> y, double error) {
  y = min(y, Pack<W>(greatest));
  return multiply_add(y, Pack<W>(-error), y);
}
template <int W>
ISOROOT_INLINE Pack<W> above(Pack<W> y, double error) {
  return multiply_add(y, Pack<W>(error), y);
}

/// An upper bound on a number with the sign of `sign`, whose size is at most `limit` and was
/// computed as y, with this relative error and perhaps an underflow. Where `sign` is 0, the number
/// is not negative and nothing has underflowed.
template <int W>
ISOROOT_INLINE Pack<W> signed_above(Pack<W> sign, Pack<W> y, double error, double limit) {
  using P = Pack<W>;
  const P zero(0.0);
  return select(sign < zero, min(P(tiny) - below(y, error), zero),
                min(above(y, error) + select(zero < sign, P(tiny), zero), P(limit)));
}

/// The range of an odd increasing function of at most `limit`, which `value` computes from 0 to
/// infinity with this relative error.
template <int W, class Value>
ISOROOT_INLINE LaneInterval<W> odd_range(const LaneInterval<W>& x, Value value, double error,
                                         double limit = infinity) {
  return {-signed_above(-x.lower, value(abs(x.lower)), error, limit),
          signed_above(x.upper, value(abs(x.upper)), error, limit)};
}

template <int W>
ISOROOT_INLINE LaneInterval<W> point(Pack<W> x) {
  return {x, x};
}

}  // namespace lane
}  // namespace ISOROOT_ISA
}  // namespace isoroot
