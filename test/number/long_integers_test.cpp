#include "number/long_integers.hpp"

#include <doctest/doctest.h>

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

TEST_CASE("products, quotients and gcds are Boost's own, also in place") {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 rng{seed};
    const BoostInteger common = seed % 2 == 0 ? BoostInteger(1) : random_limbs(rng);
    const BoostInteger x = random_limbs(rng) * common, y = random_limbs(rng) * common;
    const Integer a(x), b(y);
    Integer square = a;
    square *= square;
    REQUIRE(bool{a * b == Integer(x * y) && square == Integer(x * x)});
    REQUIRE(bool{common_divisor(a, b) == Integer(gcd(abs(x), abs(y)))});
    if (b.is_zero()) continue;
    const Division division = long_division(a, b);
    REQUIRE(bool{division.quotient == Integer(x / y) && division.remainder == Integer(x % y)});
    Integer quotient = a, remainder = a;
    quotient /= b;
    remainder %= b;
    REQUIRE(bool{quotient == division.quotient && remainder == division.remainder});
  }
  CHECK_THROWS_AS((void)long_division(1, 0), std::overflow_error);
}

}  // namespace
}  // namespace isoroot
