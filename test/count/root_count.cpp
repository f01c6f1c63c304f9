#include "proof/count/groebner/root_count.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <string>
#include <utility>

#include "base/random.hpp"
#include "homotopy/guess/root_guess.hpp"
#include "poly/system_access.hpp"
#include "proof/count/groebner/many_primes.hpp"

namespace isoroot {
namespace {

constexpr std::uint32_t large_prime = 2'147'483'647;

struct Ideal {
  std::vector<Polynomial> equations;
  std::size_t unknowns = 0;

  [[nodiscard]] std::optional<ModularCount> try_modulo(std::uint32_t prime, Work work) const {
    Budget budget(work);
    return count_modulo(equations, unknowns, prime, budget);
  }
  [[nodiscard]] ModularCount modulo(std::uint32_t prime = large_prime) const {
    const auto count = try_modulo(prime, unlimited_work);
    REQUIRE(count);
    return count.value_or(ModularCount{});
  }
  [[nodiscard]] std::optional<std::uint64_t> bound(const ModularCount& modular) const {
    Budget budget;
    return bound_over_rationals(equations, unknowns, modular, budget);
  }
  [[nodiscard]] std::optional<std::uint64_t> from_primes(const ModularCount& modular) const {
    Budget budget;
    return groebner::bound_from_primes(equations, *modular.basis, budget);
  }
};

Ideal read_ideal(const std::string& text) {
  const PolynomialSystem system = SystemAccess::exact(parse(text));
  return {system.equations, system.variables.size()};
}

void check_counts(const Ideal& ideal, std::uint64_t degree, DistinctRoots expected) {
  const ModularCount count = ideal.modulo(random_prime(ideal.equations, 1));
  CHECK(count.finite);
  CHECK(count.degree == degree);
  CHECK(ideal.bound(count) == degree);
  Budget budget;
  const DistinctRoots found =
      count_distinct(count, 1, budget).value_or(DistinctRoots{degree + 1, degree + 1});
  CHECK(found.simple == expected.simple);
  CHECK(found.multiple == expected.multiple);
}

Polynomial whole(std::int64_t n) { return Polynomial(Rational(n)); }

Polynomial pure_power(std::uint32_t variable, std::uint32_t exponent) {
  return Polynomial(std::vector<Term>{{{{variable, exponent}}, Rational(1)}});
}

Ideal cyclic_ideal(std::uint32_t n) {
  Ideal ideal{std::vector<Polynomial>(n), n};
  for (std::uint32_t start = 0; start < n; ++start) {
    Polynomial run = whole(1);
    for (std::uint32_t k = 0; k < n; ++k) {
      run = run * Polynomial::variable((start + k) % n);
      ideal.equations[k] = k + 1 < n ? ideal.equations[k] + run : run - whole(1);
    }
  }
  return ideal;
}

Ideal reimer_ideal(std::uint32_t n) {
  Ideal ideal{std::vector<Polynomial>(n, whole(-1)), n};
  for (std::uint32_t k = 0; k < n; ++k) {
    for (std::uint32_t v = 0; v < n; ++v) {
      ideal.equations[k] = ideal.equations[k] + whole(v % 2 == 0 ? 2 : -2) * pure_power(v, k + 2);
    }
  }
  return ideal;
}

/// An ideal whose number of roots is known without a Groebner basis. It starts triangular, with
/// equation k a polynomial in unknown k plus terms in the earlier ones, so that the degrees
/// multiply. Invertible changes of the unknowns and of the equations then hide that.
std::pair<Ideal, std::uint64_t> disguised_ideal(Random& random, std::int64_t range) {
  const auto number = [&] {
    return whole(static_cast<std::int64_t>(random.below(2 * range + 1)) - range);
  };
  const auto non_zero = [&] { return whole(1 + static_cast<std::int64_t>(random.below(range))); };
  const std::size_t n = 2 + random.below(2);
  const auto other_than = [&](std::size_t k) { return (k + 1 + random.below(n - 1)) % n; };
  std::vector<Polynomial> x;
  for (std::uint32_t k = 0; k < n; ++k) x.push_back(Polynomial::variable(k));
  // One draw to a statement, so that a seed gives the same ideal with every compiler.
  const auto add_multiple = [&](Polynomial& p, const Polynomial& q) { p = p + number() * q; };
  for (std::size_t k = 0; k < n; ++k) {
    x[k] = non_zero() * x[k];
    add_multiple(x[k], x[other_than(k)]);
  }

  Ideal ideal{{}, n};
  std::uint64_t roots = 1;
  for (std::size_t k = 0; k < n; ++k) {
    const std::uint64_t degree = 1 + random.below(3);
    Polynomial p = non_zero();
    for (std::uint64_t e = 0; e < degree; ++e) p = p * x[k] + number();
    if (k > 0) add_multiple(p, x[k - 1] * x[random.below(k)]);
    ideal.equations.push_back(p);
    roots *= degree;
  }
  for (std::size_t k = 0; k < n; ++k) {
    Polynomial factor = number();
    add_multiple(factor, x[random.below(n)]);
    ideal.equations[k] = ideal.equations[k] + factor * ideal.equations[other_than(k)];
  }
  return {ideal, roots};
}

TEST_CASE("the exact count of standard systems is the published one") {
  check_counts(cyclic_ideal(5), 70, {70, 0});
  check_counts(cyclic_ideal(6), 156, {156, 0});
  check_counts(reimer_ideal(4), 36, {36, 0});
  check_counts(reimer_ideal(5), 144, {144, 0});
}

TEST_CASE("rows that are skipped as needless do not change the count") {
  CHECK(cyclic_ideal(7).modulo().degree == 924);
}

TEST_CASE("the exact count leaves out roots at infinity") {
  check_counts(read_ideal("x*y - 1; x*y + x - 2;"), 1, {1, 0});
  check_counts(read_ideal("x^2 + y^2 - 1/3; x^2 + y^2 - 2*x/7 - 1/5;"), 2, {2, 0});
}

TEST_CASE("the exact count tells simple roots from multiple ones") {
  check_counts(read_ideal("y - x^2; y;"), 2, {0, 1});
  check_counts(read_ideal("x^2; y^2; z^2;"), 8, {0, 1});
  check_counts(read_ideal("x^2*(x - 1); y^2*(y - 1);"), 9, {1, 3});
  check_counts(read_ideal("(x^2 - 2)^3*(x - 5); y^2 - x;"), 14, {2, 4});
}

TEST_CASE("the exact count takes any number of equations") {
  const Polynomial x = Polynomial::variable(0);
  const Polynomial y = Polynomial::variable(1);
  check_counts({{x * x - whole(1), {}, y - x, x * y - whole(1), y - x}, 2}, 2, {2, 0});
  check_counts({{x * y - whole(1), x * x * y - x - whole(1)}, 2}, 0, {0, 0});
  check_counts({{x, whole(3)}, 2}, 0, {0, 0});
  check_counts({{}, 0}, 1, {1, 0});
  CHECK_FALSE(Ideal{{}, 1}.modulo().finite);
  CHECK_FALSE(Ideal{{x, {}}, 2}.modulo().finite);
}

TEST_CASE("a curve has no exact count, but its isolated roots are counted") {
  for (const Ideal& ideal : {cyclic_ideal(4), read_ideal("x*(x - 1); x*(y - 2);")}) {
    const ModularCount count = ideal.modulo();
    Budget budget;
    CHECK_FALSE(count.finite);
    CHECK(count_distinct(count, 1, budget).value().simple == (ideal.unknowns == 2 ? 1 : 0));
    CHECK_FALSE(ideal.bound(count));
  }
}

TEST_CASE("the exact count of a disguised triangular system is the product of its degrees") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto [ideal, roots] = disguised_ideal(random, seed % 4 == 0 ? 1'000'000'000 : 9);
    const ModularCount count = ideal.modulo(random_prime(ideal.equations, seed));
    REQUIRE(count.degree == roots);
    REQUIRE(ideal.bound(count) == roots);
    if (seed % 10 == 1) REQUIRE(ideal.from_primes(count).value_or(0) == roots);
  }
}

TEST_CASE("a prime that hides a root does not lower the bound") {
  const Ideal ideal = read_ideal("101*x^2 + x - 1;");
  REQUIRE(ideal.modulo(101).degree == 1);
  CHECK(ideal.bound(ideal.modulo(101)) == 2U);

  const Ideal lines = read_ideal("x + y; x + 102*y - 1;");
  REQUIRE(lines.modulo(101).degree == 0);
  CHECK(lines.bound(lines.modulo(101)) == 1U);
}

TEST_CASE("a prime that hides a curve gives no bound") {
  const Ideal ideal = read_ideal("(101*x - 1)*x; (101*x - 1)*y;");
  const ModularCount modular = ideal.modulo(101);
  REQUIRE(modular.finite);
  CHECK_FALSE(ideal.bound(modular));
}

TEST_CASE("a prime that divides the content or a denominator does no harm") {
  CHECK(read_ideal("7*x^2 - 14; y/7 - x/7 - 1/7;").modulo(7).degree == 2);
}

TEST_CASE("no small prime leads to a bound below the true count") {
  int misled = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const auto [ideal, roots] = disguised_ideal(random, 6);
    for (const std::uint32_t prime : {2U, 3U, 5U, 7U}) {
      CAPTURE(seed);
      CAPTURE(prime);
      const ModularCount modular = ideal.modulo(prime);
      if (!modular.finite) continue;
      if (modular.degree < roots) ++misled;
      REQUIRE(ideal.bound(modular).value_or(0) >= roots);
      if (modular.degree < roots) REQUIRE_FALSE(ideal.from_primes(modular));
    }
  }
  CHECK(misled > 100);  // Otherwise the primes were not unlucky.
}

TEST_CASE("many primes bound the roots, though some lie at infinity") {
  for (const auto& [ideal, roots] : {std::pair(cyclic_ideal(5), 70U), {reimer_ideal(4), 36U}})
    CHECK(ideal.from_primes(ideal.modulo()) == roots);
}

TEST_CASE("a root that hides from the guide and from each of the next primes is not lost") {
  for (const int hiding : {8, 16, 200}) {
    Integer product = large_prime;
    for (std::uint32_t p = 1U << 23U, taken = 0; std::cmp_less(taken, hiding); ++p) {
      if (!groebner::is_prime(p)) continue;
      product *= p;
      ++taken;
    }
    // The lines are parallel modulo each of those primes, and meet over the rationals.
    const Ideal lines = read_ideal("x + y; x + " + (product + 1).str() + "*y - 1;");
    REQUIRE(lines.modulo().degree == 0);
    CHECK_FALSE(lines.from_primes(lines.modulo()));
    CHECK(lines.bound(lines.modulo()) == 1U);
    Budget budget;
    CHECK(std::cmp_greater_equal(groebner::bits_of_bad_primes(lines.equations, 2, budget).value(),
                                 bit_length(product)));
  }
}

TEST_CASE("a count that cannot end in its budget says that the budget was too small") {
  const Ideal ideal = reimer_ideal(5);
  Budget budget(2'000'000);
  CHECK_FALSE(bound_over_rationals(ideal.equations, 5, ideal.modulo(), budget));
  CHECK(budget.exhausted());
}

TEST_CASE("the weights of the unknowns do not change the count") {
  const Ideal rule = read_ideal(
      "a + b + c - 2; a*x + b*y + c*z; a*x^2 + b*y^2 + c*z^2 - 2/3; a*x^3 + b*y^3 + c*z^3;"
      "a*x^4 + b*y^4 + c*z^4 - 2/5; a*x^5 + b*y^5 + c*z^5;");
  for (const std::vector<std::uint32_t>& weights :
       {std::vector<std::uint32_t>{16, 16, 16, 1, 1, 1}, {2, 5, 3, 1, 2, 1}}) {
    Budget budget;
    const ModularCount count = count_modulo(rule.equations, weights, large_prime, budget).value();
    CHECK(count.degree == 6);
    CHECK(rule.bound(count) == 6U);
    CHECK(count_distinct(count, 1, budget).value().simple == 6);
  }
}

TEST_CASE("the modular count of another system does not lower the bound") {
  const ModularCount modular = read_ideal("x*y - 1; x*y + x - 2;").modulo();
  CHECK(read_ideal("x*y - 1; x*y + x^3 - 2;").bound(modular) == 3U);
  CHECK_FALSE(read_ideal("x*y - 1; 2*x*y - 2;").bound(modular));
  CHECK_FALSE(cyclic_ideal(3).bound(modular));
}

TEST_CASE("high powers and many unknowns are counted or refused, never miscounted") {
  const auto powers = [](std::uint32_t unknowns, std::uint32_t exponent) {
    Ideal ideal{{}, unknowns};
    for (std::uint32_t v = 0; v < unknowns; ++v) {
      ideal.equations.push_back(pure_power(v, exponent) - whole(2));
    }
    return ideal;
  };
  const Ideal large = powers(5, 5000);
  CHECK(large.bound(large.modulo()) == 3'125'000'000'000'000'000U);
  Budget budget;
  CHECK_FALSE(count_distinct(large.modulo(), 1, budget));
  check_counts(powers(1000, 1), 1, {1, 0});
  CHECK_FALSE(powers(64, 2).try_modulo(large_prime, unlimited_work));
  CHECK_FALSE(powers(1, 65'537).try_modulo(large_prime, unlimited_work));

  const Polynomial xy = Polynomial::variable(0) * Polynomial::variable(1);
  const Ideal growing{{pure_power(0, 32'767) - whole(2), xy - whole(1)}, 2};
  CHECK_FALSE(growing.try_modulo(large_prime, unlimited_work));
}

TEST_CASE("each count needs exactly the work that it reports") {
  const Ideal ideal = reimer_ideal(4);
  const ModularCount modular = ideal.modulo();
  const auto check = [](const auto& count) {
    Budget ample;
    REQUIRE(count(ample));
    Budget enough(ample.spent());
    CHECK(count(enough));
    for (const Work work : {Work{0}, ample.spent() / 2, ample.spent() - 1}) {
      Budget tight(work);
      CHECK_FALSE(count(tight));
      CHECK(tight.spent() < work + 20'000);
    }
    const std::atomic<bool> flag = true;
    Budget stopped(unlimited_work, Stop(&flag, std::nullopt));
    CHECK_FALSE(count(stopped));
  };
  check([&](Budget& b) { return count_modulo(ideal.equations, 4, large_prime, b); });
  check([&](Budget& b) { return count_distinct(modular, 1, b); });
  check([&](Budget& b) { return bound_over_rationals(ideal.equations, 4, modular, b); });
}

TEST_CASE("the random prime is a large prime that depends on the seed and the coefficients") {
  const Ideal ideal = read_ideal("3*x^2 - 1/2;");
  const std::uint32_t prime = random_prime(ideal.equations, 1);
  CHECK((prime >> 30U) == 1);
  int divisors = 0;
  for (std::uint32_t d = 2; d < 50'000; ++d) divisors += prime % d == 0 ? 1 : 0;
  CHECK(divisors == 0);
  CHECK(prime == random_prime(ideal.equations, 1));
  CHECK(prime != random_prime(ideal.equations, 2));
  CHECK(prime != random_prime(read_ideal("3*x^2 - 1/5;").equations, 1));
}

TEST_CASE("a modulus that is not a prime below 2^31 is refused") {
  // 2047 and 25326001 are strong pseudoprimes to base 2.
  for (const std::uint32_t n : {0U, 1U, 91U, 2047U, 25'326'001U, 4'294'967'291U}) {
    CHECK_FALSE(cyclic_ideal(3).try_modulo(n, unlimited_work));
  }
}

}  // namespace
}  // namespace isoroot
