// Lanes of doubles: W independent numbers that go through the same instructions.
#pragma once

#include <cstddef>
#include <cstdint>

#include "number/target.hpp"
#include "number/two_doubles.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// What the kernels need to know of a real type. Each specialisation names:
///   Rough   a type of the same range and about 53 bits, for norms and step sizes;
///   Mask    one truth value for each lane;
///   Scalar  one lane's value; and `width`, the number of lanes.
template <class Real>
struct Lanes;

/// The machine operations on W doubles. The wide sets specialise it in their own source files.
template <int W>
struct Machine;

template <>
struct Machine<1> {
  using Vector = double;
  using Bits = bool;
  static constexpr bool fused = false;
  ISOROOT_INLINE static Vector broadcast(double x) { return x; }
  ISOROOT_INLINE static Bits less(Vector a, Vector b) { return a < b; }
  ISOROOT_INLINE static Bits both(Bits a, Bits b) { return a && b; }
  ISOROOT_INLINE static Bits opposite(Bits a) { return !a; }
  ISOROOT_INLINE static unsigned to_integer(Bits a) { return a ? 1 : 0; }
  ISOROOT_INLINE static Vector select(Bits m, Vector a, Vector b) { return m ? a : b; }
  ISOROOT_INLINE static Vector fma(Vector a, Vector b, Vector c) { return a * b + c; }
  ISOROOT_INLINE static Vector abs(Vector a) { return __builtin_fabs(a); }
  ISOROOT_INLINE static Vector sqrt(Vector a) { return __builtin_sqrt(a); }
};

/// SSE2 on x86-64, and whatever the compiler has for two doubles elsewhere.
template <>
struct Machine<2> {
  using Vector [[gnu::vector_size(16)]] = double;
  using Bits [[gnu::vector_size(16)]] = std::int64_t;
  static constexpr bool fused = false;
  ISOROOT_INLINE static Vector broadcast(double x) { return Vector{x, x}; }
  ISOROOT_INLINE static Bits less(Vector a, Vector b) { return Bits(a < b); }
  ISOROOT_INLINE static Bits both(Bits a, Bits b) { return a & b; }
  ISOROOT_INLINE static Bits opposite(Bits a) { return ~a; }
  ISOROOT_INLINE static unsigned to_integer(Bits a) { return (a[0] & 1) | (a[1] & 2); }
  ISOROOT_INLINE static Vector select(Bits m, Vector a, Vector b) {
    return Vector((m & Bits(a)) | (~m & Bits(b)));
  }
  ISOROOT_INLINE static Vector fma(Vector a, Vector b, Vector c) { return a * b + c; }
  ISOROOT_INLINE static Vector abs(Vector a) { return Vector(Bits(a) & INT64_MAX); }
  ISOROOT_INLINE static Vector sqrt(Vector a) {
    return Vector{__builtin_sqrt(a[0]), __builtin_sqrt(a[1])};
  }
};

/// Makes functions pass a wide vector in memory. Under a target pragma, GCC 12 returns a struct
/// of one vector in a register and then clears that register's upper lanes with vzeroupper.
template <bool Wide>
struct PassedInMemory {};
template <>
struct PassedInMemory<true> {
  ~PassedInMemory() {}  // NOLINT(modernize-use-equals-default): it must not be trivial.
};

/// The alignments are spelt out: code for narrower sets, such as an allocator, would assume less.
template <int W>
struct alignas(sizeof(typename Machine<W>::Bits)) PackMask {
  typename Machine<W>::Bits bits;
  [[no_unique_address]] PassedInMemory<(sizeof(bits) > 16)> in_memory = {};
};

template <int W>
struct alignas(W * sizeof(double)) Pack {
  using Vector = typename Machine<W>::Vector;
  Vector v;
  [[no_unique_address]] PassedInMemory<(W > 2)> in_memory;

  Pack() = default;
  ISOROOT_INLINE Pack(double x) : v(Machine<W>::broadcast(x)) {}
  ISOROOT_INLINE explicit Pack(TwoDoubles x) : Pack(x.high) {}
  ISOROOT_INLINE static Pack of(Vector vector) {
    Pack p;
    p.v = vector;
    return p;
  }
  ISOROOT_INLINE Pack operator+(Pack b) const { return of(v + b.v); }
  ISOROOT_INLINE Pack operator-(Pack b) const { return of(v - b.v); }
  ISOROOT_INLINE Pack operator*(Pack b) const { return of(v * b.v); }
  ISOROOT_INLINE Pack operator/(Pack b) const { return of(v / b.v); }
  ISOROOT_INLINE Pack operator-() const { return of(-v); }
  /// False where either side is NaN.
  ISOROOT_INLINE PackMask<W> operator<(Pack b) const { return {Machine<W>::less(v, b.v)}; }
};

template <int W>
struct Lanes<Pack<W>> {
  using Rough = Pack<W>;
  using Mask = PackMask<W>;
  using Scalar = TwoDoubles;
  static constexpr int width = W;
};

template <int W>
ISOROOT_INLINE PackMask<W> both(PackMask<W> a, PackMask<W> b) {
  return {Machine<W>::both(a.bits, b.bits)};
}
template <int W>
ISOROOT_INLINE PackMask<W> operator!(PackMask<W> a) {
  return {Machine<W>::opposite(a.bits)};
}
/// Bit k is lane k.
template <int W>
ISOROOT_INLINE unsigned lanes_of(PackMask<W> m) {
  return Machine<W>::to_integer(m.bits);
}
template <int W>
ISOROOT_INLINE Pack<W> select(PackMask<W> m, Pack<W> a, Pack<W> b) {
  return Pack<W>::of(Machine<W>::select(m.bits, a.v, b.v));
}
/// a * b + c, with one rounding or two.
template <int W>
ISOROOT_INLINE Pack<W> multiply_add(Pack<W> a, Pack<W> b, Pack<W> c) {
  return Pack<W>::of(Machine<W>::fma(a.v, b.v, c.v));
}
/// c - a * b, with one rounding or two.
template <int W>
ISOROOT_INLINE Pack<W> multiply_subtract(Pack<W> a, Pack<W> b, Pack<W> c) {
  return multiply_add(-a, b, c);
}
template <int W>
ISOROOT_INLINE Pack<W> abs(Pack<W> a) {
  return Pack<W>::of(Machine<W>::abs(a.v));
}
template <int W>
ISOROOT_INLINE Pack<W> sqrt(Pack<W> a) {
  return Pack<W>::of(Machine<W>::sqrt(a.v));
}
template <int W>
ISOROOT_INLINE Pack<W> rough(Pack<W> a) {
  return a;
}
template <int W>
ISOROOT_INLINE TwoDoubles get_lane(const Pack<W>& p, int lane) {
  if constexpr (W == 1) {
    return {p.v, 0};
  } else {
    return {p.v[lane], 0};
  }
}
template <int W>
ISOROOT_INLINE void set_lane(Pack<W>& p, int lane, TwoDoubles value) {
  if constexpr (W == 1) {
    p.v = value.high;
  } else {
    p.v[lane] = value.high;
  }
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot
