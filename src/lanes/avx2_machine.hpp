// The machine operations of AVX2 with FMA. Include <immintrin.h> first, and this under the target.
#pragma once

#include "number/pack.hpp"

template <>
struct isoroot::Machine<4> {
  using Vector [[gnu::vector_size(32)]] = double;
  static constexpr bool fused = true;
  using Bits = Vector;
  ISOROOT_INLINE static Bits less(Vector a, Vector b) { return _mm256_cmp_pd(a, b, _CMP_LT_OQ); }
  ISOROOT_INLINE static Bits both(Bits a, Bits b) { return _mm256_and_pd(a, b); }
  ISOROOT_INLINE static Bits opposite(Bits a) {
    return _mm256_xor_pd(a, _mm256_castsi256_pd(_mm256_set1_epi64x(-1)));
  }
  ISOROOT_INLINE static unsigned to_integer(Bits a) { return _mm256_movemask_pd(a); }
  ISOROOT_INLINE static Vector select(Bits m, Vector a, Vector b) {
    return _mm256_blendv_pd(b, a, m);
  }
  ISOROOT_INLINE static Vector sqrt(Vector a) { return _mm256_sqrt_pd(a); }
  ISOROOT_INLINE static Vector broadcast(double x) { return _mm256_set1_pd(x); }
  ISOROOT_INLINE static Vector fma(Vector a, Vector b, Vector c) {
    return _mm256_fmadd_pd(a, b, c);
  }
  ISOROOT_INLINE static Vector abs(Vector a) { return _mm256_andnot_pd(broadcast(-0.0), a); }
};

template <>
struct isoroot::Machine<8, float> {
  using Vector [[gnu::vector_size(32)]] = float;
  static constexpr bool fused = true;
  using Bits = Vector;
  ISOROOT_INLINE static Bits less(Vector a, Vector b) { return _mm256_cmp_ps(a, b, _CMP_LT_OQ); }
  ISOROOT_INLINE static Bits both(Bits a, Bits b) { return _mm256_and_ps(a, b); }
  ISOROOT_INLINE static Bits opposite(Bits a) {
    return _mm256_xor_ps(a, _mm256_castsi256_ps(_mm256_set1_epi64x(-1)));
  }
  ISOROOT_INLINE static unsigned to_integer(Bits a) { return _mm256_movemask_ps(a); }
  ISOROOT_INLINE static Vector select(Bits m, Vector a, Vector b) {
    return _mm256_blendv_ps(b, a, m);
  }
  ISOROOT_INLINE static Vector sqrt(Vector a) { return _mm256_sqrt_ps(a); }
  ISOROOT_INLINE static Vector broadcast(float x) { return _mm256_set1_ps(x); }
  ISOROOT_INLINE static Vector fma(Vector a, Vector b, Vector c) {
    return _mm256_fmadd_ps(a, b, c);
  }
  ISOROOT_INLINE static Vector abs(Vector a) { return _mm256_andnot_ps(broadcast(-0.0F), a); }
};
