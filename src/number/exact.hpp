// Exact integers and rationals.
#pragma once

#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <cstdint>

namespace isoroot {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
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
