#include <doctest/doctest.h>

#include "base/random.hpp"
#include "support.hpp"
#include "trials.hpp"

namespace isoroot::testing {
namespace {

// A letter for each root: stable, unstable, or neither is proved.
std::string stability_letters(const Result& result) {
  std::string letters;
  for (const RealRoot& root : result.real_roots)
    letters += !root.stable.has_value() ? '?' : *root.stable ? 's' : 'u';
  return letters;
}

std::string stability_letters(const std::string& text) {
  return stability_letters(solve(parse(text)));
}

}  // namespace

TEST_CASE("each steady state is stable or unstable, if that can be proved") {
  CHECK(stability_letters("x' = x - x^3") == "sus");
  CHECK(stability_letters("dx/dt = 2 - exp(x)") == "s");
  CHECK(stability_letters("v' = -sin(t) - v/10; t' = v") == "su");
  CHECK(stability_letters("v' = -sin(t); t' = v") == "?u");
  CHECK(stability_letters("x' = -x^3") == "?");
  CHECK(stability_letters("x' = y - 1e-40*x; y' = -x") == "s");
  CHECK(stability_letters("x' = y + 1e-40*x; y' = -x") == "u");
  CHECK(stability_letters("x' = 1 - x; y = x") == "?");
  CHECK(stability_letters("-2*x' = 1 - x") == "u");
}

TEST_CASE("the instances of a family, and given zeros, have their stability") {
  // The Lorenz system has a Hopf point at r = 470/19 = 24.7368...
  const Family lorenz(parse("x' = 10(y - x); y' = x*(r - z) - y; z' = x*y - 8/3*z"), {"r"});
  CHECK(stability_letters(lorenz.solve({"0.5"})) == "s");
  CHECK(stability_letters(lorenz.solve({"24.7368"})) == "sus");
  CHECK(stability_letters(lorenz.solve({"470/19"})) == "?u?");
  CHECK(stability_letters(lorenz.solve({"24.7369"})) == "uuu");
  CHECK(stability_letters(certify(parse("x' = 2 - x^2"), {{{-1.4, 0}}, {{1.4, 0}}})) == "us");
}

TEST_CASE("planted eigenvalues decide the stability" * doctest::test_suite("planted")) {
  for (const std::uint64_t seed : planted_seeds(trials(100))) {
    Random random(seed);
    const std::size_t n = 2 + random.below(5);
    const auto small = [&] { return Rational(static_cast<int>(random.below(7)) - 3); };
    // Block triangular, with one pair of eigenvalues that may be close to the axis.
    std::vector<std::vector<Rational>> a(n, std::vector<Rational>(n));
    const int sign = static_cast<int>(random.below(3)) - 1;
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = i + 1; j < n; ++j) a[i][j] = small();
      a[i][i] = -1 - abs(small());
    }
    a[0][0] = a[1][1] = ratio(sign, power_of_ten(static_cast<int>(random.below(25))));
    a[0][1] = 2;
    a[1][0] = -3;
    for (std::size_t shears = 0; shears < 3 * n; ++shears) {
      const std::size_t i = random.below(n), j = (i + 1 + random.below(n - 1)) % n;
      const Rational factor = small();
      for (std::size_t k = 0; k < n; ++k) a[i][k] += factor * a[j][k];
      for (std::size_t k = 0; k < n; ++k) a[k][j] -= factor * a[k][i];
    }
    std::string text;
    for (std::size_t i = n; i-- > 0;) {
      text.append("x").append(std::to_string(i)).append("' = 1");
      for (std::size_t j = 0; j < n; ++j)
        text.append(" + (").append(number_text(a[i][j])).append(")*x").append(std::to_string(j));
      text += '\n';
    }
    CAPTURE(text);
    CHECK(stability_letters(text) == (sign < 0 ? "s" : sign > 0 ? "u" : "?"));
  }
}

}  // namespace isoroot::testing
