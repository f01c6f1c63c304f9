#include "number/long_integers.hpp"

#include <doctest/doctest.h>

#include <boost/multiprecision/cpp_int.hpp>
#include <random>
#include <stdexcept>

namespace isoroot {
namespace {

using BoostInteger = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                   boost::multiprecision::et_off>;

// Limbs of all ones or all zeros are where carries and guessed digits go wrong.
BoostInteger random_limbs(std::mt19937_64& rng) {
  BoostInteger n;
  for (std::uint64_t k = rng() % (rng() % 8 == 0 ? 90 : 5); k > 0; --k) {
    n = (n << 64) + (rng() % 3 == 0 ? rng() % 3 - 1 : rng());
  }
  return rng() % 2 == 0 ? n : -n;
}

Integer ours(const BoostInteger& n) { return n < 0 ? -ours(-n) : Integer(n.str()); }

TEST_CASE("products, quotients and gcds are Boost's own, also in place") {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 rng{seed};
    const BoostInteger common = seed % 2 == 0 ? BoostInteger(1) : random_limbs(rng);
    const BoostInteger x = random_limbs(rng) * common, y = random_limbs(rng) * common;
    const Integer a = ours(x), b = ours(y);
    Integer square = a;
    square *= square;
    REQUIRE(bool{a * b == ours(x * y) && square == ours(x * x)});
    REQUIRE(bool{common_divisor(a, b) == ours(gcd(abs(x), abs(y)))});
    if (b.is_zero()) continue;
    const Division division = long_division(a, b);
    REQUIRE(bool{division.quotient == ours(x / y) && division.remainder == ours(x % y)});
    Integer quotient = a, remainder = a;
    quotient /= b;
    remainder %= b;
    REQUIRE(bool{quotient == division.quotient && remainder == division.remainder});
  }
  CHECK_THROWS_AS((void)long_division(1, 0), std::overflow_error);
}

TEST_CASE("sums, steps and shifts are exact, for either sign") {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 rng{seed};
    const BoostInteger x = random_limbs(rng), y = random_limbs(rng);
    const Integer a = ours(x), b = ours(y);
    REQUIRE(a + b == ours(x + y));
    REQUIRE(-a - b == ours(-x - y));
    REQUIRE(++Integer(a) == ours(x + 1));
    REQUIRE(--Integer(a) == ours(x - 1));
    REQUIRE(Integer::from_words(a.words()) == abs(a));
    const auto bits = static_cast<std::int64_t>(rng() % 200);
    const Integer rest = a - (a >> bits << bits);
    REQUIRE(bool{rest >= 0 && rest < Integer(1) << bits});
  }
}

TEST_CASE("rationals are ordered as their difference says") {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 rng{seed};
    const auto drawn = [&] { return ratio(ours(random_limbs(rng)), 1 + rng() % 4); };
    const Rational p = drawn(), q = seed % 8 == 0 ? p : drawn();
    REQUIRE(bool{(p <=> q) == ((p - q).sign() <=> 0) && (p == q) == (p - q).is_zero()});
  }
}

}  // namespace
}  // namespace isoroot
