// Binary floating point of any precision, with directed rounding.
//
// Boost's cpp_bin_float fixes its precision at compile time and only rounds to nearest. The
// precision ladder and the intervals need the opposite, so this type is built on cpp_int.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>

#include "number/exact.hpp"

namespace isoroot {

enum class Round { down, up, toward_zero };

/// The number mantissa * 2^exponent. It has no overflow, underflow, infinity or NaN.
/// Each value carries a precision of at least 64 bits, and an operation works at the greater
/// precision p of its operands. Operators round toward zero: the relative error is below 2^(1-p).
class Float {
 public:
  static constexpr int least_precision = 64;

  Float() noexcept;
  /// Exact. A value that is not finite becomes a huge number.
  Float(double value) noexcept;  // NOLINT(google-explicit-constructor): stands in for double.
  /// Exactly mantissa * 2^exponent, at a precision that holds it.
  Float(const Integer& mantissa, std::int64_t exponent);
  Float(const Float& x);
  Float(Float&& x) noexcept;
  Float& operator=(const Float& x);
  Float& operator=(Float&& x) noexcept;
  ~Float();
  [[nodiscard]] static Float from(const Rational& value, int precision,
                                  Round round = Round::toward_zero);

  [[nodiscard]] int precision() const { return precision_; }
  [[nodiscard]] Float with_precision(int precision, Round round = Round::toward_zero) const;
  [[nodiscard, gnu::pure]] int sign() const noexcept;
  [[nodiscard]] Integer mantissa() const;
  [[nodiscard]] std::int64_t exponent() const { return exponent_; }
  /// The k with 2^(k-1) <= |x| < 2^k; hugely negative for 0.
  [[nodiscard, gnu::pure]] std::int64_t magnitude() const noexcept;
  [[nodiscard]] Rational to_rational() const;
  /// Rounded as asked, also where the result is subnormal, the largest double or infinite.
  [[nodiscard]] double to_double(Round round = Round::toward_zero) const;

  friend Float add(const Float& a, const Float& b, Round round);
  friend Float subtract(const Float& a, const Float& b, Round round);
  friend Float multiply(const Float& a, const Float& b, Round round);
  /// Division by zero gives a huge number, which no convergence test accepts.
  friend Float divide(const Float& a, const Float& b, Round round);
  /// x * 2^shift, exactly.
  friend Float ldexp(Float x, std::int64_t shift);
  /// The root of |x|, with a relative error below 2^-50 whatever the precision.
  friend Float sqrt(const Float& x);
  friend Float operator-(Float x);
  friend std::strong_ordering operator<=>(const Float& a, const Float& b);
  friend bool operator==(const Float& a, const Float& b) { return std::is_eq(a <=> b); }

  friend Float operator+(const Float& a, const Float& b) { return add(a, b, Round::toward_zero); }
  friend Float operator-(const Float& a, const Float& b) {
    return subtract(a, b, Round::toward_zero);
  }
  friend Float operator*(const Float& a, const Float& b) {
    return multiply(a, b, Round::toward_zero);
  }
  friend Float operator/(const Float& a, const Float& b) {
    return divide(a, b, Round::toward_zero);
  }
  Float& operator+=(const Float& b) { return *this = *this + b; }
  Float& operator-=(const Float& b) { return *this = *this - b; }
  Float& operator*=(const Float& b) { return *this = *this * b; }
  Float& operator/=(const Float& b) { return *this = *this / b; }
  friend Float abs(const Float& x) { return x.sign() < 0 ? -x : x; }

 private:
  friend Backend;
  static Float sum(const Float& a, const Float& b, bool negate_b, Round round);
  void round_to_precision(Round round);

  alignas(16) std::byte bytes_[96];  // The mantissa, of at most precision_ bits.
  std::int64_t exponent_ = 0;
  int precision_ = least_precision;
};

/// 2^k.
[[nodiscard]] inline Float power_of_two(std::int64_t k) { return ldexp(Float(1.0), k); }

}  // namespace isoroot
