// Exact integers and rationals.
//
// They are Boost's cpp_int in every build, so short numbers need no allocation and no result
// depends on the build. Their products, quotients and gcds come from number/limbs.hpp.
#pragma once

#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <cstdint>
#include <memory>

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

/// Allocates only beyond InlineBits, or beyond two limbs if that is 0.
template <unsigned InlineBits>
using Digits =
    boost::multiprecision::cpp_int_backend<InlineBits, 0, boost::multiprecision::signed_magnitude,
                                           boost::multiprecision::unchecked,
                                           Allocator<boost::multiprecision::limb_type>>;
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

}  // namespace backend

using Integer = boost::multiprecision::number<backend::Compact, boost::multiprecision::et_off>;
using Rational =
    boost::multiprecision::number<boost::multiprecision::rational_adaptor<backend::Compact>,
                                  boost::multiprecision::et_off>;

/// The number of binary digits of |n|; 0 for 0.
template <class Backend>
[[nodiscard]] std::int64_t bit_length(
    const boost::multiprecision::number<Backend, boost::multiprecision::et_off>& n) {
  const auto& digits = n.backend();
  const auto top = digits.limbs()[digits.size() - 1];
  return static_cast<std::int64_t>((digits.size() - 1) * sizeof(top) * 8 + std::bit_width(top));
}

[[nodiscard]] inline Integer top(const Rational& q) { return Integer(numerator(q)); }
[[nodiscard]] inline Integer bottom(const Rational& q) { return Integer(denominator(q)); }
/// a / b, for b != 0.
[[nodiscard]] inline Rational ratio(const Integer& a, const Integer& b) {
  return Rational(a) / Rational(b);
}

}  // namespace isoroot
