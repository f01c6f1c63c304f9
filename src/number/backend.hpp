// The Boost numbers that Integer, Rational and Float hold. Only their own sources include this.
//
// They are cpp_int in every build, so no result depends on the build. Their products, quotients and
// gcds come from number/limbs.hpp.
#pragma once

#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <cstdint>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>

#include "number/float.hpp"

namespace isoroot {
namespace backend {

/// The standard allocator, under a name that makes Boost look in this namespace for the functions
/// below, and that keeps these numbers apart from a parent project's cpp_int.
template <class T>
struct Allocator : std::allocator<T> {
  using std::allocator<T>::allocator;
  template <class U>
  struct rebind {  // NOLINT(readability-identifier-naming): the standard's name.
    using other = Allocator<U>;
  };
};

using limbs::Limb;
using TwoLimbs = boost::multiprecision::double_limb_type;
static_assert(std::is_same_v<Limb, boost::multiprecision::limb_type>);

/// Allocates only beyond InlineBits, or beyond two limbs if that is 0.
template <unsigned InlineBits>
using Digits =
    boost::multiprecision::cpp_int_backend<InlineBits, 0, boost::multiprecision::signed_magnitude,
                                           boost::multiprecision::unchecked, Allocator<Limb>>;
using Compact = Digits<0>;
/// Products of two 256-bit numbers need no allocation.
using Roomy = Digits<576>;

// Boost's operators prefer these to its own templates. They mean the same.
void eval_multiply(Compact& product, const Compact& a, const Compact& b);
void eval_multiply(Roomy& product, const Roomy& a, const Roomy& b);
void eval_qr(const Compact& a, const Compact& b, Compact& quotient, Compact& remainder);
void eval_qr(const Roomy& a, const Roomy& b, Roomy& quotient, Roomy& remainder);
void eval_divide(Compact& quotient, const Compact& a, const Compact& b);
void eval_modulus(Compact& remainder, const Compact& a, const Compact& b);
void eval_gcd(Compact& divisor, const Compact& a, const Compact& b);
inline void eval_multiply(Compact& a, const Compact& b) { eval_multiply(a, a, b); }
inline void eval_divide(Compact& a, const Compact& b) { eval_divide(a, a, b); }
inline void eval_modulus(Compact& a, const Compact& b) { eval_modulus(a, a, b); }

template <class Digits>
using Number = boost::multiprecision::number<Digits, boost::multiprecision::et_off>;
using Whole = Number<Compact>;
using Fraction = Number<boost::multiprecision::rational_adaptor<Compact>>;
using Mantissa = Number<Roomy>;

template <unsigned InlineBits>
[[nodiscard]] limbs::Source limbs_of(const Digits<InlineBits>& n) {
  return {n.limbs(), n.size()};
}

template <unsigned InlineBits>
[[nodiscard]] limbs::Target resized(Digits<InlineBits>& n, std::size_t size) {
  n.resize(static_cast<unsigned>(size), static_cast<unsigned>(size));
  return {n.limbs(), size};
}

template <class Digits>
[[nodiscard]] std::int64_t bit_length(const Number<Digits>& n) {
  const auto& digits = n.backend();
  const Limb top = digits.limbs()[digits.size() - 1];
  return static_cast<std::int64_t>((digits.size() - 1) * sizeof(top) * 8 + std::bit_width(top));
}

}  // namespace backend

struct Backend {
  template <class Outer>
  using Inner = std::conditional_t<
      std::is_same_v<Outer, Integer>, backend::Whole,
      std::conditional_t<std::is_same_v<Outer, Rational>, backend::Fraction, backend::Mantissa>>;

  template <class Outer>
  static Inner<Outer>& of(Outer& x) {
    return *std::launder(reinterpret_cast<Inner<Outer>*>(x.bytes_));
  }
  template <class Outer>
  static const Inner<Outer>& of(const Outer& x) {
    return *std::launder(reinterpret_cast<const Inner<Outer>*>(x.bytes_));
  }
  /// Every constructor of x calls this or `take` once.
  template <class Outer, class... Value>
  static Inner<Outer>& make(Outer& x, Value&&... value) {
    static_assert(sizeof(Inner<Outer>) <= sizeof(x.bytes_));
    static_assert(alignof(Inner<Outer>) <= alignof(Outer));
    return *new (x.bytes_) Inner<Outer>(std::forward<Value>(value)...);
  }
  /// Makes x from an integer of its own kind. Boost would call memcpy even for one limb.
  template <class Outer, class Source>
  static void take(Outer& x, Source&& n) {
    if (n.backend().size() == 1) {
      make(x, *n.backend().limbs()).backend().sign(n.backend().sign());
    } else {
      make(x, std::forward<Source>(n));
    }
  }
  /// The same for assignment.
  template <class Outer, class Source>
  static void assign(Outer& x, Source&& n) {
    if (n.backend().size() == 1) {
      const bool negative = n.backend().sign();
      (of(x) = *n.backend().limbs()).backend().sign(negative);
    } else {
      of(x) = std::forward<Source>(n);
    }
  }
};

/// Boost's number in x.
template <class Outer>
[[nodiscard]] auto& inner(Outer& x) {
  return Backend::of(x);
}

}  // namespace isoroot
