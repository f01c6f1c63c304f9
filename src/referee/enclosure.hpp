// Interval arithmetic on integers. Each operation is exact, and then widens its result so that
// the integers stay short. So the result holds the exact value for all members of the operands.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "number/exact.hpp"
#include "referee/numeral.hpp"

namespace isoroot::referee {

/// The reals from low * 2^scale to high * 2^scale.
struct Enclosure {
  Integer low, high;
  std::int64_t scale = 0;
  std::int64_t bits = 64;  ///< How long a result may be. It affects tightness, and never truth.

  [[nodiscard]] bool is_zero() const { return low.is_zero() && high.is_zero(); }
  /// Every member is below 2^size() in absolute value.
  [[nodiscard]] std::int64_t size() const {
    return scale + std::max(bit_length(low), bit_length(high));
  }
  [[nodiscard]] Enclosure point(const Integer& n) const { return {n, n, scale, bits}; }
  /// The greatest absolute value of a member.
  [[nodiscard]] Enclosure magnitude() const { return point(std::max(abs(low), abs(high))); }
  /// One member, near the middle.
  [[nodiscard]] Enclosure middle() const { return point((low + high) / 2); }
};

[[nodiscard]] inline Enclosure exactly(const Integer& n) { return {n, n}; }

/// Multiplies n by 2^shift, and rounds toward the sign of `direction`.
inline void shift_toward(Integer& n, std::int64_t shift, int direction) {
  if (n.is_zero() || shift == 0) return;
  const int sign = n.sign();
  if (sign < 0) n.negate();
  const bool away = sign == direction && static_cast<std::int64_t>(lsb(n)) < -shift;
  if (shift > 0) {
    n <<= shift;
  } else {
    n >>= std::min(-shift, bit_length(n));
  }
  if (away) ++n;
  if (sign < 0) n.negate();
}

inline void rescale(Enclosure& x, std::int64_t scale) {
  shift_toward(x.low, x.scale - scale, -1);
  shift_toward(x.high, x.scale - scale, +1);
  x.scale = scale;
}

[[nodiscard]] inline Enclosure at_scale(Enclosure x, std::int64_t scale) {
  rescale(x, scale);
  return x;
}

[[nodiscard]] inline Enclosure operator+(Enclosure a, Enclosure b) {
  a.bits = b.bits = std::max(a.bits, b.bits);
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  const std::int64_t scale =
      std::max(std::min(a.scale, b.scale), std::max(a.size(), b.size()) - a.bits);
  rescale(a, scale);
  rescale(b, scale);
  return {a.low + b.low, a.high + b.high, scale, a.bits};
}

[[nodiscard]] inline Enclosure operator-(Enclosure a, const Enclosure& b) {
  return std::move(a) + Enclosure{-b.high, -b.low, b.scale, b.bits};
}

[[nodiscard]] inline Enclosure operator*(const Enclosure& a, const Enclosure& b) {
  Enclosure c{a.low * b.low, a.low * b.high, a.scale + b.scale, std::max(a.bits, b.bits)};
  if (c.high < c.low) std::swap(c.low, c.high);
  if (a.low != a.high) {
    for (const Integer& corner : {a.high * b.low, a.high * b.high}) {
      if (corner < c.low) c.low = corner;
      if (corner > c.high) c.high = corner;
    }
  }
  rescale(c, std::max(c.scale, c.size() - c.bits));
  return c;
}

/// True only if every member of a is below every member of b.
[[nodiscard]] inline bool below(const Enclosure& a, const Enclosure& b) {
  return (b - a).low.sign() > 0;
}

/// Holds every number from the lower end of a to the upper end of b, which must not be less.
[[nodiscard]] inline Enclosure from_to(const Enclosure& a, const Enclosure& b) {
  const Enclosure width = b - a;
  return a.point(a.low) + Enclosure{0, width.high, width.scale, width.bits};
}

[[nodiscard]] inline Enclosure power(const Enclosure& x, std::uint64_t exponent) {
  if (exponent <= 1) return exponent == 0 ? Enclosure{1, 1, 0, x.bits} : x;
  const Enclosure half = power(x, exponent / 2);
  Enclosure square = half * half;
  if (square.low.sign() < 0) square.low = 0;
  return exponent % 2 == 0 ? square : square * x;
}

/// The value of a string of decimal digits.
[[nodiscard]] inline Integer integer_of(std::string_view digits) {
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));  // Not octal.
  return digits.empty() ? Integer() : Integer(std::string(digits));
}

[[nodiscard]] inline Enclosure enclose(const Numeral& x, std::int64_t bits) {
  const std::int64_t place = x.exponent - static_cast<std::int64_t>(x.digits.size());
  const Integer digits = x.sign * integer_of(x.digits);
  if (place >= 0) return exactly(digits) * power({10, 10, 0, bits}, place);
  const Integer tenth = (Integer(1) << bits) / 10;
  return exactly(digits) * power({tenth, tenth + 1, -bits, bits}, -place);
}

}  // namespace isoroot::referee
