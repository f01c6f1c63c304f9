// Lanes of doubles or floats: W independent numbers that go through the same instructions.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>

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

/// The machine operations on W numbers. The wide sets specialise it in their own source files.
template <int W, class T = double>
struct Machine;

template <class T>
struct Machine<1, T> {
  using Vector = T;
  using Bits = bool;
  static constexpr bool fused = false;
  ISOROOT_INLINE static Vector broadcast(T x) { return x; }
  ISOROOT_INLINE static Bits less(Vector a, Vector b) { return a < b; }
  ISOROOT_INLINE static Bits both(Bits a, Bits b) { return a && b; }
  ISOROOT_INLINE static Bits opposite(Bits a) { return !a; }
  ISOROOT_INLINE static unsigned to_integer(Bits a) { return a ? 1 : 0; }
  ISOROOT_INLINE static Vector select(Bits m, Vector a, Vector b) { return m ? a : b; }
  ISOROOT_INLINE static Vector fma(Vector a, Vector b, Vector c) { return a * b + c; }
  ISOROOT_INLINE static Vector abs(Vector a) { return std::abs(a); }
  ISOROOT_INLINE static Vector sqrt(Vector a) { return std::sqrt(a); }
};

/// SSE2 on x86-64, and whatever the compiler has for 16 bytes elsewhere.
template <class T, class Word>
struct PortableMachine {
  using Vector [[gnu::vector_size(16)]] = T;
  using Bits [[gnu::vector_size(16)]] = Word;
  static constexpr bool fused = false;
  static constexpr unsigned width = 16 / sizeof(T);
  ISOROOT_INLINE static Vector broadcast(T x) { return x - Vector{}; }
  ISOROOT_INLINE static Bits less(Vector a, Vector b) { return Bits(a < b); }
  ISOROOT_INLINE static Bits both(Bits a, Bits b) { return a & b; }
  ISOROOT_INLINE static Bits opposite(Bits a) { return ~a; }
  ISOROOT_INLINE static unsigned to_integer(Bits a) {
    unsigned lanes = 0;
#pragma GCC unroll 4
    for (unsigned k = 0; k < width; ++k) lanes |= static_cast<unsigned>(a[k]) & (1U << k);
    return lanes;
  }
  ISOROOT_INLINE static Vector select(Bits m, Vector a, Vector b) {
    return Vector((m & Bits(a)) | (~m & Bits(b)));
  }
  ISOROOT_INLINE static Vector fma(Vector a, Vector b, Vector c) { return a * b + c; }
  ISOROOT_INLINE static Vector abs(Vector a) {
    return Vector(Bits(a) & std::numeric_limits<Word>::max());
  }
  ISOROOT_INLINE static Vector sqrt(Vector a) {
#pragma GCC unroll 4
    for (unsigned k = 0; k < width; ++k) a[k] = std::sqrt(T{a[k]});
    return a;
  }
};
template <>
struct Machine<2> : PortableMachine<double, std::int64_t> {};
template <>
struct Machine<4, float> : PortableMachine<float, std::int32_t> {};

/// Makes functions pass a wide vector in memory. Under a target pragma, GCC 12 returns a struct
/// of one vector in a register and then clears that register's upper lanes with vzeroupper.
template <bool Wide>
struct PassedInMemory {};
template <>
struct PassedInMemory<true> {
  ~PassedInMemory() {}  // NOLINT(modernize-use-equals-default): it must not be trivial.
};

/// The alignments are spelt out: code for narrower sets, such as an allocator, would assume less.
template <int W, class T = double>
struct alignas(sizeof(typename Machine<W, T>::Bits)) PackMask {
  typename Machine<W, T>::Bits bits;
  [[no_unique_address]] PassedInMemory<(sizeof(bits) > 16)> in_memory = {};
};

template <int W, class T = double>
struct alignas(W * sizeof(T)) Pack {
  using Vector = typename Machine<W, T>::Vector;
  Vector v;
  [[no_unique_address]] PassedInMemory<(sizeof(v) > 16)> in_memory;

  Pack() = default;
  ISOROOT_INLINE Pack(double x) : v(Machine<W, T>::broadcast(static_cast<T>(x))) {}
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
  ISOROOT_INLINE PackMask<W, T> operator<(Pack b) const { return {Machine<W, T>::less(v, b.v)}; }
};

template <int W, class T>
struct Lanes<Pack<W, T>> {
  using Rough = Pack<W, T>;
  using Mask = PackMask<W, T>;
  using Scalar = TwoDoubles;
  static constexpr int width = W;
};

/// The shortest type that holds a constant for all lanes of Real.
template <class Real>
struct Constant {
  using Type = typename Lanes<Real>::Scalar;
  static constexpr bool is_machine_number = false;
  static const Type& from(const Type& x) { return x; }
};
template <int W, class T>
struct Constant<Pack<W, T>> {
  using Type = T;
  static constexpr bool is_machine_number = true;
  static T from(TwoDoubles x) { return static_cast<T>(x.high); }
};

template <int W, class T>
ISOROOT_INLINE PackMask<W, T> both(PackMask<W, T> a, PackMask<W, T> b) {
  return {Machine<W, T>::both(a.bits, b.bits)};
}
template <int W, class T>
ISOROOT_INLINE PackMask<W, T> operator!(PackMask<W, T> a) {
  return {Machine<W, T>::opposite(a.bits)};
}
/// Bit k is lane k.
template <int W, class T>
ISOROOT_INLINE unsigned lanes_of(PackMask<W, T> m) {
  return Machine<W, T>::to_integer(m.bits);
}
template <int W, class T>
ISOROOT_INLINE Pack<W, T> select(PackMask<W, T> m, Pack<W, T> a, Pack<W, T> b) {
  return Pack<W, T>::of(Machine<W, T>::select(m.bits, a.v, b.v));
}
/// a * b + c, with one rounding or two.
template <int W, class T>
ISOROOT_INLINE Pack<W, T> multiply_add(Pack<W, T> a, Pack<W, T> b, Pack<W, T> c) {
  return Pack<W, T>::of(Machine<W, T>::fma(a.v, b.v, c.v));
}
/// c - a * b, with one rounding or two.
template <int W, class T>
ISOROOT_INLINE Pack<W, T> multiply_subtract(Pack<W, T> a, Pack<W, T> b, Pack<W, T> c) {
  return multiply_add(-a, b, c);
}
template <int W, class T>
ISOROOT_INLINE Pack<W, T> abs(Pack<W, T> a) {
  return Pack<W, T>::of(Machine<W, T>::abs(a.v));
}
template <int W, class T>
ISOROOT_INLINE Pack<W, T> sqrt(Pack<W, T> a) {
  return Pack<W, T>::of(Machine<W, T>::sqrt(a.v));
}
template <int W, class T>
ISOROOT_INLINE Pack<W, T> rough(Pack<W, T> a) {
  return a;
}
template <int W, class T>
ISOROOT_INLINE TwoDoubles get_lane(const Pack<W, T>& p, int lane) {
  if constexpr (W == 1) {
    return {p.v, 0};
  } else {
    return {p.v[lane], 0};
  }
}
template <int W, class T>
ISOROOT_INLINE void set_lane(Pack<W, T>& p, int lane, TwoDoubles value) {
  if constexpr (W == 1) {
    p.v = static_cast<T>(value.high);
  } else {
    p.v[lane] = static_cast<T>(value.high);
  }
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot
