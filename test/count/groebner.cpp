#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <vector>

#include "base/random.hpp"
#include "proof/count/groebner/basis.hpp"
#include "proof/count/groebner/charged_integers.hpp"
#include "proof/count/groebner/limits.hpp"

namespace isoroot::groebner {
namespace {

/// Many of its words are extreme, which is where carries and guessed digits go wrong.
Integer awkward_integer(Random& random, std::uint64_t max_words) {
  constexpr std::uint64_t half = std::uint64_t{1} << 63U;
  constexpr std::array<std::uint64_t, 6> extremes{0,           1, half - 1, half, 2 * (half - 1),
                                                  2 * half - 1};
  Integer a = 0;
  for (std::uint64_t k = random.below(max_words + 1); k > 0; --k) {
    a = (a << 64) + (random.below(4) == 0 ? random.next() : extremes[random.below(6)]);
  }
  return random.below(2) == 0 ? a : -a;
}

TEST_CASE("long division gives the quotient and remainder that define it") {
  Budget budget;
  for (std::uint64_t seed = 0; seed < 50'000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Integer a = awkward_integer(random, 9);
    const Integer b = awkward_integer(random, 5);
    if (b.is_zero()) continue;
    const Division division = divide(a, b, budget);
    REQUIRE(bool{division.quotient * b + division.remainder == a});
    REQUIRE(bool{abs(division.remainder) < abs(b)});
    REQUIRE(division.remainder.sign() * a.sign() >= 0);
  }
}

TEST_CASE("Lehmer's gcd agrees with that of Boost") {
  Budget budget;
  for (std::uint64_t seed = 0; seed < 5000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Integer factor = awkward_integer(random, 4);
    const Integer a = factor * awkward_integer(random, 8);
    const Integer b = factor * awkward_integer(random, 8);
    REQUIRE(bool{common_divisor(a, b, budget) == gcd(abs(a), abs(b))});
  }
}

TEST_CASE("an integer operation too long to interrupt is refused") {
  const Integer huge = (Integer(1) << 4'000'000) + 1;
  Budget budget;
  CHECK_THROWS_AS((void)times(huge, huge, budget), OutOfWork);
  CHECK_THROWS_AS((void)divide(huge, huge >> 2'000'000, budget), OutOfWork);
  CHECK_THROWS_AS((void)common_divisor(huge, huge + 2, budget), OutOfWork);
}

TEST_CASE("packed monomials behave as their exponents do") {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::size_t n = 1 + random.below(seed % 2 == 0 ? 6 : 80);
    std::vector<std::uint32_t> a(n), b(n), sum(n), most(n);
    for (std::size_t v = 0; v < n; ++v) {
      a[v] = static_cast<std::uint32_t>(random.below(seed % 3 == 0 ? 16'000 / n : 3));
      b[v] = random.below(n) == 0 ? static_cast<std::uint32_t>(random.below(3)) : a[v];
      sum[v] = a[v] + b[v];
      most[v] = std::max(a[v], b[v]);
    }
    Monomials table(n);
    const Id x = table.make(a);
    const Id y = table.make(b);
    REQUIRE((x == y) == (a == b));
    REQUIRE(table.product(x, y) == table.make(sum));
    REQUIRE(table.quotient(table.make(sum), y) == x);
    REQUIRE(table.lcm(x, y) == table.make(most));
    REQUIRE(table.divides(x, y) == (most == b));
    const bool last_smaller =
        std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
    REQUIRE(
        table.greater(x, y) ==
        (table.degree(x) == table.degree(y) ? last_smaller : table.degree(x) > table.degree(y)));
  }
}

TEST_CASE("the count of standard monomials agrees with a search of their box") {
  constexpr std::uint32_t side = 5;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Monomials table(4);
    const auto point = [&](std::uint32_t k) {
      return table.make(std::array{k % side, k / side % side, k / 25 % side, k / 125});
    };
    std::vector<Id> leads;
    for (std::uint64_t k = random.below(12); k > 0; --k) {
      leads.push_back(point(static_cast<std::uint32_t>(random.below(625))));
    }
    for (const std::uint32_t unit : {1U, 5U, 25U, 125U}) leads.push_back(point((side - 1) * unit));
    std::uint64_t expected = 0;
    for (std::uint32_t k = 0; k < 625; ++k) {
      const Id m = point(k);
      const auto divides = [&](Id lead) { return table.divides(lead, m); };
      if (std::none_of(leads.begin(), leads.end(), divides)) ++expected;
    }
    Budget budget;
    REQUIRE(finitely_many_standard(table, leads, budget));
    REQUIRE(count_standard(table, leads, budget) == expected);
  }
}

TEST_CASE("infinitely many standard monomials are never given a count") {
  Monomials table(2);
  const Id xy = table.product(table.variable(0), table.variable(1));
  for (const std::size_t v : {0U, 1U}) {
    const std::array leads{xy, table.product(table.variable(v), table.variable(v))};
    Budget budget;
    CHECK_FALSE(finitely_many_standard(table, leads, budget));
    CHECK_THROWS_AS((void)count_standard(table, leads, budget), OutOfWork);
  }
}

}  // namespace
}  // namespace isoroot::groebner
