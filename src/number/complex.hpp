// Complex numbers over any lane type, with the real and imaginary parts in separate lanes.
#pragma once

#include "number/pack.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <class Real>
using Rough = typename Lanes<Real>::Rough;
template <class Real>
using Mask = typename Lanes<Real>::Mask;

/// The greater of the two; `a` where they are unordered.
template <class R>
ISOROOT_INLINE R larger(const R& a, const R& b) {
  return select(a < b, b, a);
}
/// The lesser of the two; `a` where they are unordered.
template <class R>
ISOROOT_INLINE R smaller(const R& a, const R& b) {
  return select(b < a, b, a);
}
template <class M>
ISOROOT_INLINE M either(const M& a, const M& b) {
  return !both(!a, !b);
}

template <class Real>
struct Complex {
  Real re, im;

  ISOROOT_INLINE Complex operator+(const Complex& b) const { return {re + b.re, im + b.im}; }
  ISOROOT_INLINE Complex operator-(const Complex& b) const { return {re - b.re, im - b.im}; }
  ISOROOT_INLINE Complex operator*(const Real& b) const { return {re * b, im * b}; }
  ISOROOT_INLINE Complex operator*(const Complex& b) const {
    return {multiply_subtract(im, b.im, re * b.re), multiply_add(im, b.re, re * b.im)};
  }
};

template <class Real>
ISOROOT_INLINE Complex<Real> complex_zero() {
  return {Real(0.0), Real(0.0)};
}
template <class Real>
ISOROOT_INLINE Complex<Real> conjugate(const Complex<Real>& a) {
  return {a.re, -a.im};
}
template <class Real>
ISOROOT_INLINE Complex<Real> multiply_add(const Real& a, const Complex<Real>& b,
                                          const Complex<Real>& c) {
  return {multiply_add(a, b.re, c.re), multiply_add(a, b.im, c.im)};
}
template <class Real>
ISOROOT_INLINE Complex<Real> multiply_add(const Complex<Real>& a, const Complex<Real>& b,
                                          const Complex<Real>& c) {
  return {multiply_subtract(a.im, b.im, multiply_add(a.re, b.re, c.re)),
          multiply_add(a.im, b.re, multiply_add(a.re, b.im, c.im))};
}
template <class Real>
ISOROOT_INLINE Complex<Real> multiply_subtract(const Complex<Real>& a, const Complex<Real>& b,
                                               const Complex<Real>& c) {
  return {multiply_add(a.im, b.im, multiply_subtract(a.re, b.re, c.re)),
          multiply_subtract(a.im, b.re, multiply_subtract(a.re, b.im, c.im))};
}
template <class Real>
ISOROOT_INLINE Real squared_modulus(const Complex<Real>& a) {
  return multiply_add(a.re, a.re, a.im * a.im);
}
template <class Real>
ISOROOT_INLINE Complex<Real> reciprocal(const Complex<Real>& a) {
  return conjugate(a) * (Real(1.0) / squared_modulus(a));
}
template <class Real>
ISOROOT_INLINE Complex<Rough<Real>> rough(const Complex<Real>& a) {
  return {rough(a.re), rough(a.im)};
}
/// |re| + |im|: at least the modulus, and at most 1.42 times it.
template <class Real>
ISOROOT_INLINE Rough<Real> size_of(const Complex<Real>& a) {
  return abs(rough(a.re)) + abs(rough(a.im));
}
template <class Real>
ISOROOT_INLINE Complex<Real> select(const Mask<Real>& m, const Complex<Real>& a,
                                    const Complex<Real>& b) {
  return {select(m, a.re, b.re), select(m, a.im, b.im)};
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot
