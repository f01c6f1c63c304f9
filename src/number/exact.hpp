// Exact integers and rationals.
//
// Each holds one of Boost's numbers in place, so short numbers need no allocation. Boost's headers
// and inlined operations are slow to compile, so only the files that include number/backend.hpp
// see them. Dividing by zero throws std::overflow_error.
#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "number/limbs.hpp"

namespace isoroot {

/// The one way to the Boost number in an Integer, a Rational or a Float.
struct Backend;

/// The machine word that holds every value of T.
template <std::integral T>
requires(sizeof(T) <= sizeof(std::int64_t)) using WordFor =
    std::conditional_t<std::is_signed_v<T>, std::int64_t, std::uint64_t>;

class Integer {
 public:
  Integer() noexcept;
  // NOLINTBEGIN(google-explicit-constructor): every machine integer is an Integer.
  Integer(std::int64_t n) noexcept;
  Integer(std::uint64_t n) noexcept;
  template <std::integral T>
  Integer(T n) noexcept : Integer(WordFor<T>{n}) {}
  // NOLINTEND(google-explicit-constructor)
  /// Decimal digits, of which the first is not 0.
  explicit Integer(const std::string& digits);
  Integer(const Integer& n);
  Integer(Integer&& n) noexcept;
  Integer& operator=(const Integer& n);
  Integer& operator=(Integer&& n) noexcept;
  ~Integer();

  [[nodiscard, gnu::pure]] int sign() const noexcept;
  [[nodiscard, gnu::pure]] bool is_zero() const noexcept;
  [[nodiscard]] std::string str() const;
  /// To a machine integer that holds the value, or approximately to a double.
  template <class T>
  [[nodiscard]] T convert_to() const;
  explicit operator std::uint64_t() const { return convert_to<std::uint64_t>(); }
  /// The limbs of the absolute value, the lowest first. The last is 0 only if it is the only one.
  [[nodiscard, gnu::pure]] limbs::Source limbs() const noexcept;
  /// Takes these limbs, of which the last may be 0, as the absolute value.
  void assign(limbs::Source size, bool negative);
  /// The absolute value in base 2^64, the lowest digit first, whatever the width of a limb.
  [[nodiscard]] std::vector<std::uint64_t> words() const;
  [[nodiscard]] static Integer from_words(std::span<const std::uint64_t> words);
  void negate() noexcept;
  void swap(Integer& b) noexcept;

  Integer& operator+=(const Integer& b);
  Integer& operator-=(const Integer& b);
  Integer& operator*=(const Integer& b);
  /// The quotient is rounded toward zero, so the remainder has the sign of the dividend.
  Integer& operator/=(const Integer& b);
  Integer& operator%=(const Integer& b);
  /// For bits >= 0. A shift to the right rounds down.
  Integer& operator<<=(std::int64_t bits);
  Integer& operator>>=(std::int64_t bits);
  Integer& operator++();
  Integer& operator--();

  friend Integer operator+(const Integer& a, const Integer& b);
  friend Integer operator-(const Integer& a, const Integer& b);
  friend Integer operator*(const Integer& a, const Integer& b);
  friend Integer operator/(const Integer& a, const Integer& b);
  friend Integer operator%(const Integer& a, const Integer& b);
  // These four use the memory of their first operand again.
  friend Integer operator+(Integer&& a, const Integer& b);
  friend Integer operator-(Integer&& a, const Integer& b);
  friend void add(Integer& sum, const Integer& a, const Integer& b);
  friend void multiply(Integer& product, const Integer& a, const Integer& b);
  friend Integer operator<<(Integer a, std::int64_t bits);
  friend Integer operator>>(Integer a, std::int64_t bits);
  friend Integer operator-(Integer a);
  friend Integer abs(Integer a);
  friend Integer pow(const Integer& base, unsigned exponent);
  /// base^exponent % modulus, for exponent >= 0.
  friend Integer powm(const Integer& base, const Integer& exponent, const Integer& modulus);
  /// Never negative.
  friend Integer gcd(const Integer& a, const Integer& b);

  friend bool operator==(const Integer& a, const Integer& b) { return a.compare(b) == 0; }
  friend auto operator<=>(const Integer& a, const Integer& b) { return a.compare(b) <=> 0; }
  template <std::integral T>
  friend bool operator==(const Integer& a, T b) {
    return a.compare(WordFor<T>{b}) == 0;
  }
  template <std::integral T>
  friend auto operator<=>(const Integer& a, T b) {
    return a.compare(WordFor<T>{b}) <=> 0;
  }
  friend std::ostream& operator<<(std::ostream& out, const Integer& n);

 private:
  friend Backend;
  [[nodiscard, gnu::pure]] int compare(const Integer& b) const noexcept;
  [[nodiscard, gnu::pure]] int compare(std::int64_t b) const noexcept;
  [[nodiscard, gnu::pure]] int compare(std::uint64_t b) const noexcept;

  alignas(16) std::byte bytes_[32];
};

/// The number of binary digits of |n|; 0 for 0.
[[nodiscard, gnu::pure]] std::int64_t bit_length(const Integer& n) noexcept;
/// The place of the lowest bit that is set, for n > 0.
[[nodiscard]] unsigned lsb(const Integer& n);
/// Whether that bit of |n| is set.
[[nodiscard]] bool bit_test(const Integer& n, unsigned place);

/// Always in lowest terms, with a positive denominator.
class Rational {
 public:
  Rational() noexcept;
  // NOLINTBEGIN(google-explicit-constructor): every integer is a Rational.
  Rational(const Integer& n);
  Rational(std::int64_t n) noexcept;
  Rational(std::uint64_t n) noexcept;
  template <std::integral T>
  Rational(T n) noexcept : Rational(WordFor<T>{n}) {}
  // NOLINTEND(google-explicit-constructor)
  /// Exact, for a finite x.
  explicit Rational(double x);
  /// Reads what `str` writes.
  explicit Rational(const std::string& text);
  Rational(const Rational& q);
  Rational(Rational&& q) noexcept;
  Rational& operator=(const Rational& q);
  Rational& operator=(Rational&& q) noexcept;
  ~Rational();

  [[nodiscard, gnu::pure]] int sign() const noexcept;
  [[nodiscard, gnu::pure]] bool is_zero() const noexcept;
  /// As "-3/4", or as "2" for a whole number.
  [[nodiscard]] std::string str() const;
  /// To the nearest double.
  template <std::same_as<double> T>
  [[nodiscard]] T convert_to() const;

  void swap(Rational& b) noexcept;
  Rational& operator+=(const Rational& b);
  Rational& operator-=(const Rational& b);
  Rational& operator*=(const Rational& b);
  Rational& operator/=(const Rational& b);
  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator-(const Rational& a, const Rational& b);
  friend Rational operator*(const Rational& a, const Rational& b);
  friend Rational operator/(const Rational& a, const Rational& b);
  friend Rational operator-(Rational a);
  friend Rational abs(Rational a);

  friend bool operator==(const Rational& a, const Rational& b) noexcept;
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b);
  friend std::ostream& operator<<(std::ostream& out, const Rational& q);

 private:
  friend Backend;
  alignas(16) std::byte bytes_[64];
};

[[nodiscard]] Integer top(const Rational& q);
[[nodiscard]] Integer bottom(const Rational& q);
/// a / b, for b != 0.
[[nodiscard]] Rational ratio(const Integer& a, const Integer& b);

}  // namespace isoroot
