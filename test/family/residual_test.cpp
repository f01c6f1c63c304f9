#include <doctest/doctest.h>

#include <numeric>
#include <string>

#include "../support.hpp"
#include "base/random.hpp"
#include "family/values.hpp"
#include "homotopy/guess/saturation.hpp"
#include "proof/count/groebner/hilbert.hpp"
#include "proof/count/groebner/root_count.hpp"

namespace isoroot {
namespace {

bool residual_meets(const std::string& text, std::uint64_t roots) {
  Budget modular;
  Budget exact;
  const std::optional<Residual> residual = Residual::of(testing::equations_of(text), 1, modular);
  return residual && residual_bound(*residual, roots, 1, modular, exact);
}

TEST_CASE("the Hilbert series counts the standard monomials of each degree") {
  constexpr std::uint32_t degrees = 12;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    groebner::Monomials table(3);
    const auto make = [&](std::uint64_t a, std::uint64_t b, std::uint64_t c) {
      return table.make(
          std::vector<std::uint32_t>{std::uint32_t(a), std::uint32_t(b), std::uint32_t(c)});
    };
    std::vector<groebner::Id> leads(random.below(7));
    for (groebner::Id& lead : leads) lead = make(random.below(4), random.below(4), random.below(4));
    Budget budget;
    std::vector<Integer> series = groebner::hilbert_numerator(table, leads, budget);
    series.resize(degrees);
    for (int k = 0; k < 3; ++k) std::partial_sum(series.begin(), series.end(), series.begin());
    for (std::uint32_t d = 0; d < degrees; ++d) {
      int standard = 0;
      for (std::uint32_t a = 0; a <= d; ++a) {
        for (std::uint32_t b = 0; a + b <= d; ++b) {
          const groebner::Id m = make(a, b, d - a - b);
          standard +=
              std::ranges::none_of(leads, [&](auto lead) { return table.divides(lead, m); });
        }
      }
      REQUIRE(series[d] == standard);
    }
  }
}

TEST_CASE("the residual count leaves out what every instance has at infinity, and no more") {
  const auto check = [](const std::string& text, std::uint64_t count) {
    CAPTURE(text);
    CHECK(residual_meets(text, count));
    CHECK(!residual_meets(text, count - 1));
  };
  check("parameters a; x^2 + y = a; y^3 + x = 1", 6);
  check("parameters a, b; x^2 + y^2 = a; (x - b)^2 + y^2 = 1", 2);
  check("parameters a; x^2 + y^2 + z^2 = a; (x - 1)^2 + y^2 + z^2 = 2; x^2 + (y - a)^2 + z^2 = 3",
        2);
  check("parameters a; x + y + z = 1; x y = a; y z + z = 1", 3);
  // Each instance has one isolated root, but one has a line too.
  check("parameters c; x (x - 1); x y = c", 2);
}

TEST_CASE("no instance has more roots than the residual count, with any constants added") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const auto pick = [&](const std::vector<std::string>& words) {
      return words[random.below(words.size())];
    };
    std::string text = "variables x, y, z; parameters a";
    std::string shifted = text;
    for (int equation = 0; equation < 3; ++equation) {
      std::string sum = "; " + pick({"x", "y", "z"});
      for (int term = 0; term < 2; ++term) {
        sum += " + " + pick({"1", "-2", "a", "a^2"}) + " * " +
               pick({"x y", "y z", "(x + z)^2", "(x^2 + y^2)", "x (x^2 + y^2)", "x y z"});
      }
      text += sum;
      shifted += sum + " = " + std::to_string(1 + random.below(1000));
    }
    CAPTURE(text);
    const std::vector<Polynomial> instance =
        with_values(SystemAccess::exact(parse(shifted)), {{"a", "1.2345"}}).equations;
    Budget budget;
    const ModularCount count = count_modulo(instance, 3, random_prime(instance, 1), budget).value();
    if (count.finite && count.degree > 1) CHECK(!residual_meets(text, count.degree - 1));
  }
}

}  // namespace
}  // namespace isoroot
