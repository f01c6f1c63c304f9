#include "number/decimal.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace isoroot {
namespace {

// The quotient of a >= 0 by b > 0, rounded up or down.
Integer rounded_quotient(const Integer& a, const Integer& b, bool up) {
  return (up ? a + b - 1 : a) / b;
}

Integer power_of_five(std::int64_t k) {
  static constexpr auto in_a_word = [] {
    std::array<std::uint64_t, 28> powers{1};
    for (std::size_t i = 1; i < powers.size(); ++i) powers.at(i) = 5 * powers.at(i - 1);
    return powers;
  }();
  if (k < std::ssize(in_a_word)) return in_a_word.at(k);
  if (k < 2 * std::ssize(in_a_word) - 1)
    return Integer(in_a_word.at(k / 2)) * in_a_word.at(k - k / 2);
  return pow(Integer(5), static_cast<unsigned>(k));
}

}  // namespace

Integer power_of_ten(std::int64_t k) { return power_of_five(k) << k; }

Decimal Decimal::parse(std::string_view text) {
  Decimal result;
  if (const std::size_t e = text.find('e'); e != std::string_view::npos) {
    result.place = std::stoll(std::string(text.substr(e + 1)));
    text = text.substr(0, e);
  }
  if (const std::size_t point = text.find('.'); point != std::string_view::npos) {
    result.place -= static_cast<std::int64_t>(text.size() - point - 1);
  }
  std::uint64_t chunk = 0;
  std::uint64_t scale = 1;
  for (const char c : text) {
    if (c < '0' || c > '9') continue;
    chunk = chunk * 10 + static_cast<std::uint64_t>(c - '0');
    scale *= 10;
    if (scale < 10'000'000'000'000'000'000U) continue;
    result.digits = result.digits * std::exchange(scale, 1) + std::exchange(chunk, 0);
  }
  result.digits = result.digits * scale + chunk;
  if (text.starts_with('-')) result.digits = -result.digits;
  return result;
}

std::string Decimal::to_string() const {
  std::array<char, 20> buffer{};
  std::string long_digits;
  std::string_view all;
  if (bit_length(digits) <= 64) {
    const auto size = abs(digits).convert_to<std::uint64_t>();
    all = {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), size).ptr};
  } else {
    all = long_digits = abs(digits).str();
  }
  const auto count = static_cast<std::int64_t>(all.size());
  const std::int64_t leading = place + count - 1;
  const bool is_scientific = place > 0 || leading < -5;
  const std::int64_t before_point = is_scientific ? 1 : std::max<std::int64_t>(leading + 1, 0);
  std::string text;
  text.reserve(all.size() + 7);
  if (digits.sign() < 0) text += '-';
  if (before_point == 0) text += '0';
  text += all.substr(0, before_point);
  if (before_point < count) text += '.';
  if (before_point == 0) text.append(-leading - 1, '0');
  text += all.substr(before_point);
  if (is_scientific) text.append("e").append(std::to_string(leading));
  return text;
}

Rational Decimal::to_rational() const {
  return place < 0 ? ratio(digits, power_of_ten(-place)) : Rational(digits * power_of_ten(place));
}

Decimal Decimal::at_place(std::int64_t new_place) const {
  if (new_place <= place) return {digits * power_of_ten(place - new_place), new_place};
  const Integer unit = power_of_ten(new_place - place);
  return {digits.sign() * ((abs(digits) + unit / 2) / unit), new_place};
}

Decimal to_decimal(const Float& x, std::int64_t place, Round round) {
  const bool away = round == (x.sign() < 0 ? Round::down : Round::up);
  Integer size = abs(x.mantissa());
  // The powers of two in a power of ten only move the point, and the product is shorter without.
  const std::int64_t exponent = x.exponent() - std::min<std::int64_t>(place, 0);
  if (place < 0) size *= power_of_five(-place);
  if (exponent >= 0) {
    size <<= exponent;
  } else if (!size.is_zero()) {
    const bool inexact = static_cast<std::int64_t>(lsb(size)) < -exponent;
    size >>= -exponent;
    if (away && inexact) ++size;
  }
  if (place > 0) size = rounded_quotient(size, power_of_ten(place), away);
  if (x.sign() < 0) size.negate();
  return {std::move(size), place};
}

Decimal nearest_decimal(const Float& x, std::int64_t place) {
  return to_decimal(x, place - 1, Round::toward_zero).at_place(place);
}

std::int64_t place_below(const Float& x) {
  constexpr double log10_of_2 = 0.30102999566398120;
  return static_cast<std::int64_t>(
      std::floor(static_cast<double>(x.magnitude() - 1) * log10_of_2 - 1e-4));
}

std::string to_text(const Float& x, int digits) {
  if (x.sign() == 0) return "0";
  const Decimal longer = to_decimal(x, place_below(x) - digits, Round::toward_zero);
  const auto count = static_cast<std::int64_t>(abs(longer.digits).str().size());
  return longer.at_place(longer.place + count - digits).to_string();
}

std::optional<Rational> simplest_between(const Float& lower, const Float& upper,
                                         std::int64_t most_bits) {
  if (lower.sign() <= 0 && upper.sign() >= 0) return Rational();
  if (upper.sign() < 0) {
    const std::optional<Rational> mirrored = simplest_between(-upper, -lower, most_bits);
    return mirrored ? std::optional<Rational>(-*mirrored) : std::nullopt;
  }
  // The continued fractions of a / b and c / d, as far as they agree.
  const std::int64_t last = std::min<std::int64_t>({0, lower.exponent(), upper.exponent()});
  Integer a = lower.mantissa() << (lower.exponent() - last);
  Integer c = upper.mantissa() << (upper.exponent() - last);
  Integer b = Integer(1) << -last;
  Integer d = b;
  std::pair<Integer, Integer> newer{1, 0};
  std::pair<Integer, Integer> older{0, 1};
  while (bit_length(newer.second) <= most_bits) {
    const Integer ceiling = rounded_quotient(a, b, true);
    const bool fits = ceiling * d <= c;
    const Integer term = fits ? ceiling : ceiling - 1;
    older = {term * newer.first + older.first, term * newer.second + older.second};
    std::swap(older, newer);
    if (fits && bit_length(newer.second) <= most_bits) return ratio(newer.first, newer.second);
    a -= term * b;
    c -= term * d;
    std::swap(a, d);
    std::swap(b, c);
  }
  return std::nullopt;
}

}  // namespace isoroot
