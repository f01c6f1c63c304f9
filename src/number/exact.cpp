#include "number/exact.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <ostream>
#include <utility>

#include "number/backend.hpp"

namespace isoroot {
namespace {

template <class Number>
Integer holding(Number&& n) {
  Integer result;
  Backend::assign(result, std::forward<Number>(n));
  return result;
}

template <class Word>
int compare_with_word(const Integer& a, Word b) {
  const backend::Compact& digits = inner(a).backend();
  if (digits.size() > 1 || digits.sign()) return inner(a).compare(b);
  return std::cmp_less(*digits.limbs(), b) ? -1 : std::cmp_greater(*digits.limbs(), b) ? 1 : 0;
}

const auto& above(const Rational& q) { return inner(q).backend().data().numerator(); }
const auto& below(const Rational& q) { return inner(q).backend().data().denominator(); }

}  // namespace

// Flattening puts Boost's handling of memory in line, where most of its tests then fall away.
Integer::Integer() noexcept { Backend::make(*this); }
Integer::Integer(std::int64_t n) noexcept { Backend::make(*this, n); }
Integer::Integer(std::uint64_t n) noexcept { Backend::make(*this, n); }
Integer::Integer(const std::string& digits) { Backend::make(*this, digits); }
[[gnu::flatten]] Integer::Integer(const Integer& n) { Backend::take(*this, inner(n)); }
[[gnu::flatten]] Integer::Integer(Integer&& n) noexcept {
  if (inner(n).backend().size() == 1) {
    Backend::take(*this, inner(n));
  } else {
    Backend::make(*this).swap(inner(n));
  }
}
Integer::~Integer() { std::destroy_at(&inner(*this)); }

[[gnu::flatten]] Integer& Integer::operator=(const Integer& n) {
  if (this != &n) Backend::assign(*this, inner(n));
  return *this;
}

[[gnu::flatten]] Integer& Integer::operator=(Integer&& n) noexcept {
  swap(n);
  return *this;
}

int Integer::sign() const noexcept { return inner(*this).sign(); }
bool Integer::is_zero() const noexcept { return inner(*this).is_zero(); }
std::string Integer::str() const { return inner(*this).str(); }
limbs::Source Integer::limbs() const noexcept { return limbs_of(inner(*this).backend()); }
void Integer::negate() noexcept { inner(*this).backend().negate(); }
void Integer::swap(Integer& b) noexcept { inner(*this).swap(inner(b)); }
int Integer::compare(const Integer& b) const noexcept { return inner(*this).compare(inner(b)); }
int Integer::compare(std::int64_t b) const noexcept { return compare_with_word(*this, b); }
int Integer::compare(std::uint64_t b) const noexcept { return compare_with_word(*this, b); }

template <class T>
T Integer::convert_to() const {
  return inner(*this).convert_to<T>();
}
template int Integer::convert_to() const;
template long Integer::convert_to() const;
template long long Integer::convert_to() const;
template unsigned Integer::convert_to() const;
template unsigned long Integer::convert_to() const;
template unsigned long long Integer::convert_to() const;
template double Integer::convert_to() const;

void Integer::assign(limbs::Source size, bool negative) {
  backend::Compact& digits = inner(*this).backend();
  while (size.size() > 1 && size.back() == 0) size = size.first(size.size() - 1);
  std::ranges::copy(size, resized(digits, size.size()).begin());
  digits.sign(negative);
}

std::vector<std::uint64_t> Integer::words() const {
  std::vector<std::uint64_t> words;
  export_bits(inner(*this), std::back_inserter(words), 64, false);
  return words;
}

Integer Integer::from_words(std::span<const std::uint64_t> words) {
  Integer n = words.front();
  if (words.size() > 1) import_bits(inner(n), words.rbegin(), words.rend(), 64);
  return n;
}

Integer& Integer::operator+=(const Integer& b) {
  inner(*this) += inner(b);
  return *this;
}

Integer& Integer::operator-=(const Integer& b) {
  inner(*this) -= inner(b);
  return *this;
}

Integer& Integer::operator*=(const Integer& b) {
  inner(*this) *= inner(b);
  return *this;
}

Integer& Integer::operator/=(const Integer& b) {
  inner(*this) /= inner(b);
  return *this;
}

Integer& Integer::operator%=(const Integer& b) {
  inner(*this) %= inner(b);
  return *this;
}

Integer& Integer::operator<<=(std::int64_t bits) {
  inner(*this) <<= bits;
  return *this;
}

// Boost 1.74's own ++ and >> lose the sign of a negative number whose lowest limb is 1.
Integer& Integer::operator++() {
  if (inner(*this).backend().sign()) return *this += 1;
  ++inner(*this);
  return *this;
}

Integer& Integer::operator--() { return *this -= 1; }

Integer& Integer::operator>>=(std::int64_t bits) {
  const bool negative = inner(*this).backend().sign();
  if (negative) (++*this).negate();
  inner(*this) >>= bits;
  if (negative) (++*this).negate();
  return *this;
}

void add(Integer& sum, const Integer& a, const Integer& b) { add(inner(sum), inner(a), inner(b)); }

void multiply(Integer& product, const Integer& a, const Integer& b) {
  multiply(inner(product), inner(a), inner(b));
}

Integer operator+(const Integer& a, const Integer& b) {
  Integer sum;
  add(sum, a, b);
  return sum;
}

Integer operator-(const Integer& a, const Integer& b) {
  Integer difference;
  subtract(inner(difference), inner(a), inner(b));
  return difference;
}

Integer operator*(const Integer& a, const Integer& b) {
  Integer product;
  multiply(product, a, b);
  return product;
}

Integer operator/(const Integer& a, const Integer& b) {
  Integer quotient;
  eval_divide(inner(quotient).backend(), inner(a).backend(), inner(b).backend());
  return quotient;
}

Integer operator%(const Integer& a, const Integer& b) {
  Integer remainder;
  eval_modulus(inner(remainder).backend(), inner(a).backend(), inner(b).backend());
  return remainder;
}

Integer gcd(const Integer& a, const Integer& b) {
  Integer divisor;
  eval_gcd(inner(divisor).backend(), inner(a).backend(), inner(b).backend());
  return divisor;
}

Integer operator+(Integer&& a, const Integer& b) { return std::move(a += b); }
Integer operator-(Integer&& a, const Integer& b) { return std::move(a -= b); }
Integer operator<<(Integer a, std::int64_t bits) { return std::move(a <<= bits); }
Integer operator>>(Integer a, std::int64_t bits) { return std::move(a >>= bits); }

Integer operator-(Integer a) {
  a.negate();
  return a;
}

Integer abs(Integer a) {
  if (a.sign() < 0) a.negate();
  return a;
}

Integer pow(const Integer& base, unsigned exponent) { return holding(pow(inner(base), exponent)); }

Integer powm(const Integer& base, const Integer& exponent, const Integer& modulus) {
  return holding(backend::Whole(powm(inner(base), inner(exponent), inner(modulus))));
}

std::ostream& operator<<(std::ostream& out, const Integer& n) { return out << n.str(); }
std::int64_t bit_length(const Integer& n) noexcept { return backend::bit_length(inner(n)); }
unsigned lsb(const Integer& n) { return lsb(inner(n)); }
bool bit_test(const Integer& n, unsigned place) { return bit_test(inner(n), place); }

Rational::Rational() noexcept { Backend::make(*this); }
Rational::Rational(const Integer& n) { Backend::make(*this, inner(n)); }
Rational::Rational(std::int64_t n) noexcept { Backend::make(*this, n); }
Rational::Rational(std::uint64_t n) noexcept { Backend::make(*this, n); }
Rational::Rational(double x) { Backend::make(*this, x); }
Rational::Rational(const std::string& text) { Backend::make(*this, text); }
Rational::Rational(const Rational& q) { Backend::make(*this, inner(q)); }
Rational::Rational(Rational&& q) noexcept { Backend::make(*this, std::move(inner(q))); }
Rational::~Rational() { std::destroy_at(&inner(*this)); }

Rational& Rational::operator=(const Rational& q) {
  if (this != &q) inner(*this) = inner(q);
  return *this;
}

Rational& Rational::operator=(Rational&& q) noexcept {
  if (this != &q) inner(*this) = std::move(inner(q));
  return *this;
}

int Rational::sign() const noexcept { return inner(*this).sign(); }
bool Rational::is_zero() const noexcept { return inner(*this).is_zero(); }
void Rational::swap(Rational& b) noexcept { inner(*this).swap(inner(b)); }
std::string Rational::str() const { return inner(*this).str(); }

template <std::same_as<double> T>
T Rational::convert_to() const {
  return inner(*this).convert_to<T>();
}
template double Rational::convert_to() const;

Rational& Rational::operator+=(const Rational& b) {
  inner(*this) += inner(b);
  return *this;
}

Rational& Rational::operator-=(const Rational& b) {
  inner(*this) -= inner(b);
  return *this;
}

Rational& Rational::operator*=(const Rational& b) {
  inner(*this) *= inner(b);
  return *this;
}

Rational& Rational::operator/=(const Rational& b) {
  inner(*this) /= inner(b);
  return *this;
}

Rational operator+(const Rational& a, const Rational& b) {
  Rational sum = a;
  sum += b;
  return sum;
}

Rational operator-(const Rational& a, const Rational& b) {
  Rational difference = a;
  difference -= b;
  return difference;
}

Rational operator*(const Rational& a, const Rational& b) {
  Rational product = a;
  product *= b;
  return product;
}

Rational operator/(const Rational& a, const Rational& b) {
  Rational quotient = a;
  quotient /= b;
  return quotient;
}

Rational operator-(Rational a) {
  inner(a).backend().negate();
  return a;
}

Rational abs(Rational a) { return a.sign() < 0 ? -std::move(a) : std::move(a); }

// Boost 1.74 compares by continued fractions, even for equality, which is far slower.
bool operator==(const Rational& a, const Rational& b) noexcept {
  return above(a) == above(b) && below(a) == below(b);
}

std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
  if (a.sign() != b.sign()) return a.sign() <=> b.sign();
  if (below(a) == below(b)) return above(a).compare(above(b)) <=> 0;
  return (top(a) * bottom(b)) <=> (top(b) * bottom(a));
}

std::ostream& operator<<(std::ostream& out, const Rational& q) { return out << q.str(); }
Integer top(const Rational& q) { return holding(above(q)); }
Integer bottom(const Rational& q) { return holding(below(q)); }
Rational ratio(const Integer& a, const Integer& b) { return Rational(a) / Rational(b); }

}  // namespace isoroot
