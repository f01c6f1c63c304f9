// The machine operations of AVX-512. Include <immintrin.h> first, and this under the target.
#pragma once

#include "number/pack.hpp"

template <>
struct isoroot::Machine<8> {
  using Vector [[gnu::vector_size(64)]] = double;
  static constexpr bool fused = true;
  using Bits = __mmask8;
  ISOROOT_INLINE static Bits less(Vector a, Vector b) {
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
  }
  ISOROOT_INLINE static Bits both(Bits a, Bits b) { return a & b; }
  ISOROOT_INLINE static Bits opposite(Bits a) { return ~a; }
  ISOROOT_INLINE static unsigned to_integer(Bits a) { return a; }
  ISOROOT_INLINE static Vector select(Bits m, Vector a, Vector b) {
    return _mm512_mask_blend_pd(m, b, a);
  }
  ISOROOT_INLINE static Vector sqrt(Vector a) { return _mm512_maskz_sqrt_pd(0xff, a); }
  ISOROOT_INLINE static Vector broadcast(double x) { return _mm512_set1_pd(x); }
  ISOROOT_INLINE static Vector fma(Vector a, Vector b, Vector c) {
    return _mm512_fmadd_pd(a, b, c);
  }
  ISOROOT_INLINE static Vector abs(Vector a) { return _mm512_andnot_pd(broadcast(-0.0), a); }
};

template <>
struct isoroot::Machine<16, float> {
  using Vector [[gnu::vector_size(64)]] = float;
  static constexpr bool fused = true;
  using Bits = __mmask16;
  ISOROOT_INLINE static Bits less(Vector a, Vector b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
  }
  ISOROOT_INLINE static Bits both(Bits a, Bits b) { return a & b; }
  ISOROOT_INLINE static Bits opposite(Bits a) { return ~a; }
  ISOROOT_INLINE static unsigned to_integer(Bits a) { return a; }
  ISOROOT_INLINE static Vector select(Bits m, Vector a, Vector b) {
    return _mm512_mask_blend_ps(m, b, a);
  }
  ISOROOT_INLINE static Vector sqrt(Vector a) { return _mm512_maskz_sqrt_ps(0xffff, a); }
  ISOROOT_INLINE static Vector broadcast(float x) { return _mm512_set1_ps(x); }
  ISOROOT_INLINE static Vector fma(Vector a, Vector b, Vector c) {
    return _mm512_fmadd_ps(a, b, c);
  }
  ISOROOT_INLINE static Vector abs(Vector a) { return _mm512_andnot_ps(broadcast(-0.0F), a); }
};
