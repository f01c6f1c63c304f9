#include "expr/fraction.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <string>
#include <utility>

#include "base/utf8.hpp"
#include "number/long_integers.hpp"

namespace isoroot::expr {
namespace {

constexpr std::int64_t largest_whole_value = 1'000'000'000;

[[noreturn]] void refuse_long_number() {
  over_limit("the number of digits of a numerator or denominator", max_digits,
             "round the number, or scale the equation or its unknowns");
}

bool is_too_long(const Fraction& q) {
  return bit_length(q.above) > max_bits || bit_length(q.below) > max_bits;
}

// Of Boost's gcd, which Rational uses: it removes about one bit in each pass over the numbers.
std::int64_t gcd_work(std::int64_t words) { return 50 * words * (words + 8); }

Integer common_divisor(const Integer& a, const Integer& b, Meter& meter) {
  meter.spend(8 * product_work(a, b) + gcd_work(std::min(words(a), words(b))));
  return isoroot::common_divisor(a, b);
}

void reduce(Fraction& q, Meter& meter) {
  if (q.below == 1) return;
  const Integer common = common_divisor(abs(q.above), q.below, meter);
  q.above /= common;
  q.below /= common;
}

void scale_by(Integer& a, const Integer& b, Meter& meter) {
  if (b == 1) return;
  meter.spend(product_work(a, b));
  a *= b;
}

Integer integer_power(Integer base, std::int64_t exponent, Meter& meter) {
  if ((bit_length(base) - 1) * exponent > 2 * max_bits && meter.is_limited()) refuse_long_number();
  Integer result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) scale_by(result, base, meter);
    if (exponent > 1) scale_by(base, Integer(base), meter);
  }
  return result;
}

Integer ten_to_the(std::int64_t exponent, Meter& meter) {
  if (exponent > std::numeric_limits<std::uint64_t>::digits10)
    return integer_power(10, exponent, meter);
  std::uint64_t power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

// `digits` may hold a decimal point, which is passed over.
Integer integer_value(std::string_view digits, Meter& meter) {
  Integer n;
  std::uint64_t chunk = 0;
  std::uint64_t unit = 1;
  for (const char c : digits) {
    if (c == '.') continue;
    chunk = 10 * chunk + (c - '0');
    unit *= 10;
    if (unit < 1'000'000'000'000'000'000) continue;
    meter.spend(100 + 4 * words(n));
    n *= std::exchange(unit, 1);
    n += std::exchange(chunk, 0);
  }
  if (n.is_zero()) return chunk;
  return n * unit + chunk;
}

// What follows the mantissa: a mark of precision, an exponent, both or nothing.
std::int64_t decimal_exponent(std::string_view tail) {
  const std::size_t mark = tail.find_first_of("eE^");
  if (mark == std::string_view::npos) return 0;
  std::int64_t exponent = 0;
  for (const char c : tail.substr(mark)) {
    if (is_digit(c)) exponent = std::min(10 * exponent + (c - '0'), largest_whole_value);
  }
  return is_digit(tail[mark + 1]) || tail[mark + 1] == '+' ? exponent : -exponent;
}

// |q| as a fraction, or as a decimal where that is exact and shorter.
std::string magnitude_text(const Rational& q) {
  const Integer above = abs(top(q));
  const Integer below = bottom(q);
  if (below == 1) return above.str();
  std::string fraction = above.str() + '/' + below.str();
  if (fraction.size() > 1000) return fraction;
  const Integer unit = pow(Integer(10), static_cast<unsigned>(fraction.size()));
  if (unit % below != 0) return fraction;
  std::string decimal = Integer(above * (unit / below)).str();
  if (decimal.size() <= fraction.size())
    decimal.insert(0, fraction.size() + 1 - decimal.size(), '0');
  decimal.insert(decimal.size() - fraction.size(), 1, '.');
  decimal.erase(decimal.find_last_not_of('0') + 1);
  return decimal.size() < fraction.size() ? decimal : fraction;
}

}  // namespace

std::int64_t product_work(const Integer& a, const Integer& b) {
  const std::int64_t m = words(a);
  const std::int64_t n = words(b);
  return (m + n > 2 ? 60 : 10) + 2 * (m * n + m + n);
}

std::int64_t reducing_work(const Fraction& q) {
  return q.below == 1 ? 0 : gcd_work(std::max(words(q.above), words(q.below)));
}

void check_size(Fraction& q, Meter& meter) {
  if (!is_too_long(q) || !meter.is_limited()) return;
  reduce(q, meter);
  if (is_too_long(q)) refuse_long_number();
}

void add_to(Fraction& a, const Fraction& b, Meter& meter) {
  meter.spend(10 + 2 * (words(a) + words(b)));
  if (a.below == b.below) {
    a.above += b.above;
  } else {
    const Integer common = common_divisor(a.below, b.below, meter);
    const Integer missing = b.below / common;
    Integer addend = b.above;
    scale_by(addend, a.below / common, meter);
    scale_by(a.above, missing, meter);
    scale_by(a.below, missing, meter);
    a.above += addend;
  }
  check_size(a, meter);
}

void multiply_by(Fraction& a, const Fraction& b, Meter& meter) {
  scale_by(a.above, b.above, meter);
  scale_by(a.below, b.below, meter);
  check_size(a, meter);
}

Fraction reciprocal(Fraction q) {
  if (q.above.is_zero()) throw InputError("this divides by zero", "write a divisor that is not 0");
  q.above.swap(q.below);
  if (q.below.sign() < 0) {
    q.above = -q.above;
    q.below = -q.below;
  }
  return q;
}

Fraction raised(Fraction q, std::int64_t exponent, Meter& meter) {
  reduce(q, meter);
  Fraction result{integer_power(std::move(q.above), exponent, meter),
                  integer_power(std::move(q.below), exponent, meter)};
  if (is_too_long(result) && meter.is_limited()) refuse_long_number();
  return result;
}

std::optional<std::int64_t> whole_value(const Fraction& q, Meter& meter) {
  Fraction lowest = q;
  reduce(lowest, meter);
  if (lowest.below != 1) return std::nullopt;
  if (abs(lowest.above) > largest_whole_value) return lowest.above.sign() * largest_whole_value;
  return lowest.above.convert_to<std::int64_t>();
}

Rational to_rational(const Fraction& q) {
  return q.below == 1 ? Rational(q.above) : ratio(q.above, q.below);
}

Fraction decimal_value(std::string_view token, Meter& meter) {
  std::size_t size = 0;
  while (size < token.size() && (is_digit(token[size]) || token[size] == '.')) ++size;
  std::size_t first = 0;
  while (first < size && (token[first] == '0' || token[first] == '.')) ++first;
  if (first == size) return {};
  std::size_t last = size - 1;
  while (token[last] == '0' || token[last] == '.') --last;
  const std::size_t point = std::min(token.substr(0, size).find('.'), size);
  const std::int64_t exponent = decimal_exponent(token.substr(size)) +
                                static_cast<std::int64_t>(point) - static_cast<std::int64_t>(last) -
                                (last < point ? 1 : 0);
  if (last - first > max_digits || std::abs(exponent) > 2 * max_digits) refuse_long_number();
  Fraction q{integer_value(token.substr(first, last + 1 - first), meter)};
  if (exponent != 0) {
    scale_by(exponent > 0 ? q.above : q.below, ten_to_the(std::abs(exponent), meter), meter);
  }
  check_size(q, meter);
  return q;
}

std::string number_text(const Rational& q) {
  return std::string(q.sign() < 0 ? 1 : 0, '-') + magnitude_text(q);
}

}  // namespace isoroot::expr
