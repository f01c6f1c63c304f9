// The referee's intervals against exact rationals.
#include "referee/enclosure.hpp"

#include <doctest/doctest.h>

#include <cstdint>
#include <random>

namespace isoroot::referee {
namespace {

Rational dyadic_value(const Integer& n, std::int64_t scale) {
  return scale >= 0 ? Rational(n * (Integer(1) << scale)) : ratio(n, Integer(1) << -scale);
}

bool encloses(const Enclosure& x, const Rational& value) {
  return dyadic_value(x.low, x.scale) <= value && value <= dyadic_value(x.high, x.scale);
}

// Points, zeros, both signs, and ends longer than the precision.
Enclosure random_enclosure(std::mt19937_64& rng) {
  const auto some = [&rng] {
    Integer n = rng();
    n *= rng();
    return n >> (rng() % 140);
  };
  const Integer low = rng() % 2 == 0 ? some() : -some();
  const Integer high = rng() % 3 == 0 ? low : low + some();
  return {low, high, static_cast<std::int64_t>(rng() % 300) - 150,
          static_cast<std::int64_t>(8 + rng() % 100)};
}

TEST_CASE("the referee's operations hold the exact results at the ends of their operands") {
  for (std::uint64_t seed = 0; seed < 2'000; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 rng{seed};
    const Enclosure a = random_enclosure(rng);
    const Enclosure b = random_enclosure(rng);
    const Rational s = dyadic_value(rng() % 2 == 0 ? a.low : a.high, a.scale);
    const Rational t = dyadic_value(rng() % 2 == 0 ? b.low : b.high, b.scale);
    REQUIRE(encloses(a + b, s + t));
    REQUIRE(encloses(a - b, s - t));
    REQUIRE(encloses(a * b, s * t));
    REQUIRE(encloses(power(a, 3), s * s * s));
    REQUIRE(encloses(power(a, 4), s * s * s * s));
    REQUIRE((!below(a, b) || s < t));
    REQUIRE(abs(s) <= dyadic_value(a.magnitude().low, a.scale));
    if (s <= t) REQUIRE((encloses(from_to(a, b), s) && encloses(from_to(a, b), t)));
    if (!a.is_zero() && !b.is_zero()) REQUIRE((a * b).size() <= a.size() + b.size() + 1);
  }
}

TEST_CASE("the referee encloses a decimal tightly") {
  for (int exponent = -70; exponent <= 70; ++exponent) {
    CAPTURE(exponent);
    const Enclosure x = enclose({-1, "123", exponent + 3}, 64);
    const Integer unit = pow(Integer(10), exponent < 0 ? -exponent : exponent);
    REQUIRE(encloses(x, exponent < 0 ? ratio(-123, unit) : Rational(-123 * unit)));
    REQUIRE(bit_length(x.high - x.low) <= (x.high == x.low ? 0 : bit_length(x.low) - 50));
  }
}

}  // namespace
}  // namespace isoroot::referee
