#include "homotopy/schedule/formulation.hpp"

#include <doctest/doctest.h>

#include "base/random.hpp"
#include "proof/count/bounds.hpp"
#include "proof/reduce/isotropic.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

std::optional<Formulation> formulation_of(const std::string& text, Coordinates coordinates) {
  return formulate(prepare(SystemAccess::exact(parse(text)), 1, {}), coordinates, {});
}

std::uint64_t mixed_volume_of(const Formulation& formulation) {
  Budget budget;
  return mixed_cells(supports_of(formulation.supports.polynomials(), true), 1, budget)
      .value()
      .mixed_volume;
}

// Every node coupled to every other, with the last one's angle fixed. `stretch` scales the sines.
std::string oscillators(int nodes, const std::string& stretch, std::uint64_t seed) {
  Random random(seed);
  const auto c = [&](int k) { return k + 1 == nodes ? "1" : "p" + std::to_string(k); };
  const auto s = [&](int k) {
    return k + 1 == nodes ? "0" : "(" + stretch + "*a" + std::to_string(nodes - k) + ")";
  };
  std::string text;
  for (int i = 0; i + 1 < nodes; ++i) {
    text += c(i) + "^2 + " + s(i) + "^2 - 1; " + std::to_string(1 + random.below(999)) + "/1000";
    for (int j = 0; j < nodes; ++j) {
      text += " + " + std::to_string(500 + random.below(999)) + "/1000*(" + s(i) + "*" + c(j) +
              " - " + c(i) + "*" + s(j) + ")";
    }
    text += ";";
  }
  return text;
}

TEST_CASE("isotropic coordinates make the mixed volume of coupled oscillators sharp") {
  for (const char* stretch : {"1", "3/2"}) {
    const std::string text = oscillators(5, stretch, 1);
    CHECK(mixed_volume_of(formulation_of(text, Coordinates::isotropic).value()) == 70);
    const Result result = solve(parse(text));
    CHECK(result.evidence ==
          "70 distinct complex roots meet the mixed volume in isotropic coordinates");
  }
}

TEST_CASE("the two parts of a complex equation are joined") {
  // One harmonic of Duffing's oscillator: (|z|^2 - 2 + i) z = 1 has 3 roots.
  const std::string text = "(x^2 + y^2 - 2)*x - y - 1; (x^2 + y^2 - 2)*y + x";
  const Formulation joined = formulation_of(text, Coordinates::isotropic).value();
  CHECK(joined.supports.polynomials()[0].terms().size() == 3);
  CHECK(mixed_volume_of(joined) == 3);
}

TEST_CASE("only sums of squares give isotropic coordinates") {
  for (const char* text :
       {"x^2 - y^2 - 1; x*y - 3", "x^2 + x*y + y^2 - 1; x^3 - y", "x^2 + 2y^2 - 1; x - y^3"})
    CHECK_FALSE(formulation_of(text, Coordinates::isotropic).has_value());
}

TEST_CASE("no formulation has a mixed volume below the number of roots") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const auto pick = [&](std::vector<std::string> words) {
      return words[random.below(words.size())];
    };
    std::string text;
    for (int i = 0; i < 4; ++i) {
      text +=
          pick({"x^2 + y^2", "4u^2 + v^2", "x*(4u^2 + v^2)", "x*v - 2y*u", "2x*u + y*v", "x - 2v"});
      for (const char* name : {"x", "y", "u", "v", "1"})
        text += " + " + pick({"0", "0", "1", "2", "(-3)"}) + "*" + name;
      text += ";";
    }
    CAPTURE(text);
    const Problem problem = prepare(SystemAccess::exact(parse(text)), 1, {});
    if (problem.shape != Problem::Shape::square) continue;
    Options options;
    options.start = Start::total_degree;
    options.list_nonreal = true;
    const Result dense = solve(parse(text), options);
    const std::uint64_t roots = dense.real_roots.size() + dense.nonreal_count;
    for (const Coordinates coordinates : {Coordinates::reduced, Coordinates::isotropic}) {
      if (const auto formulation = formulate(problem, coordinates, {}))
        CHECK(mixed_volume_of(*formulation) >= roots);
    }
    options.start = Start::polyhedral;
    const Result sparse = solve(parse(text), options);
    CHECK(sparse.real_roots.size() + sparse.nonreal_count == roots);
  }
}

TEST_CASE("unknowns that linear equations give are not tracked") {
  std::string text = "u0^2 - 4; u40^3 - u40 - u0";
  for (int k = 1; k < 40; ++k) {
    text += "; u" + std::to_string(k - 1) + " - 2*u" + std::to_string(k) + " + u" +
            std::to_string(k + 1) + " + 1/100";
  }
  CHECK(formulation_of(text, Coordinates::reduced).value().supports.polynomials().size() == 2);
  const Result result = solve(parse(text));
  CHECK((result.completeness == Completeness::proved && result.real_roots.size() == 2));
}

TEST_CASE("terms of rounding noise do not set the scale") {
  const auto equations = [](const std::string& text) {
    std::vector<Polynomial> all = equations_of(text);
    for (Polynomial& p : all) p = primitive(p);
    return all;
  };
  const auto noisy = equations(
      "x^2 + y^2 + x + y - 1 + 1e-40*x^3; x*y + x - y - 2 + 1e-40*x^2*y + 1e-40*x^3 + 1e-40*x^4");
  const std::vector<std::int64_t> plain = balancing_shifts(noisy, 2);
  REQUIRE(std::abs(plain[0]) > 20);
  for (const std::int64_t shift : robust_shifts(noisy, plain)) CHECK(std::abs(shift) <= 2);
}

}  // namespace
}  // namespace isoroot::testing
