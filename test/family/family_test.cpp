// Sweeps through singular instances, against the exact numbers of roots and against separate runs.
#include <doctest/doctest.h>

#include <atomic>
#include <string>
#include <vector>

#include "../support.hpp"
#include "base/parallel.hpp"
#include "base/random.hpp"
#include "referee/referee.hpp"
#include "write/sweep.hpp"

namespace isoroot {
namespace {

std::vector<Values> one_each(const std::vector<Rational>& values) {
  std::vector<Values> instances;
  instances.reserve(values.size());
  for (const Rational& value : values) instances.push_back({number_text(value)});
  return instances;
}

// On a value, and ever closer to it from both sides.
std::vector<Rational> values_about(const Rational& special) {
  std::vector<Rational> values = {special};
  for (const int digits : {0, 3, 9, 25}) {
    for (const int sign : {-1, 1}) values.push_back(special + ratio(sign, power_of_ten(digits)));
  }
  return values;
}

Options seeded_options(std::uint64_t seed) {
  Options options;
  options.seed = seed;
  options.threads = 1;
  return options;
}

// Every box is also checked in exact arithmetic, for the instance's own equations.
std::vector<Result> checked_sweep(const std::string& text, const std::vector<Values>& instances,
                                  const Options& options) {
  const System system = parse(text);
  const Family family(system, system.parameters(), options, instances);
  std::vector<Result> results = family.solve_all(instances);
  for (std::size_t k = 0; k < results.size(); ++k) {
    CAPTURE(instances[k][0]);
    const System instance = family.instance(instances[k]);
    const Result alone = solve(instance, options);
    CHECK(results[k].real_roots.size() == alone.real_roots.size());
    CHECK(results[k].completeness <= alone.completeness);
    CHECK(referee::check(SystemAccess::exact(instance), to_json_line(results[k]), {}).accepted);
  }
  return results;
}

TEST_CASE("a sweep across a fold has the exact number of roots on each side") {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    CAPTURE(seed);
    // (x + y)^2 = w + 2k and (x - y)^2 = w - 2k.
    const Rational k = ratio(1 + Random(seed).below(50), 7);
    const std::vector<Rational> values = values_about(2 * k);
    const std::vector<Result> results =
        checked_sweep("parameters w; x^2 + y^2 = w; x y = " + number_text(k), one_each(values),
                      seeded_options(seed));
    for (std::size_t j = 0; j < values.size(); ++j) {
      CHECK(results[j].real_roots.size() == (j == 0 ? 2 : values[j] > 2 * k ? 4 : 0));
      CHECK(results[j].completeness == Completeness::proved);
    }
  }
}

TEST_CASE("a root that leaves for infinity is found until it is gone") {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    CAPTURE(seed);
    const Rational pole = ratio(Random(seed).below(50), 3);
    const std::vector<Rational> values = values_about(pole);
    const std::vector<Result> results = checked_sweep(
        "parameters a; ((a - " + number_text(pole) + ") x - 1) (x - 3) = y - x; y = x",
        one_each(values), seeded_options(seed));
    for (std::size_t j = 0; j < values.size(); ++j) {
      CHECK(results[j].completeness == Completeness::proved);
      CHECK(results[j].real_roots.size() == (j == 0 ? 1 : 2));
      const Rational far = j == 0 ? Rational(3) : 1 / (values[j] - pole);
      CHECK(testing::boxes_holding(results[j], {far, far}) == 1);
    }
  }
}

TEST_CASE("a curve beside all the generic roots leaves its instance incomplete") {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    CAPTURE(seed);
    const Rational special = ratio(Random(seed).below(50), 9);
    const std::string c = "(c - " + number_text(special) + ")";
    const std::vector<Rational> values = values_about(special);
    for (const std::string& equations :
         {"x (x - 1); x y = " + c, "x (x^2 + y^2 - 2); x (y - 1) = " + c + " (x + 3)"}) {
      CAPTURE(equations);
      const std::vector<Result> results =
          checked_sweep("parameters c; " + equations, one_each(values), seeded_options(seed));
      CHECK(results[0].completeness == Completeness::incomplete);
      CHECK(std::ranges::count(results[0].unresolved, Unresolved::Kind::not_isolated,
                               &Unresolved::kind) == 1);
      for (std::size_t j = 1; j < values.size(); ++j)
        CHECK(results[j].completeness == Completeness::proved);
    }
  }
}

TEST_CASE("random families agree with separate runs, at values that are often special") {
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    Random random(seed);
    const auto pick = [&](const std::vector<std::string>& words) {
      return words[random.below(words.size())];
    };
    std::string text = "variables x, y; parameters a, b";
    for (int equation = 0; equation < 2; ++equation) {
      text += "; " + pick({"1", "a", "b"});
      for (int term = 0; term < 3; ++term) {
        text += " + " + pick({"1", "2", "-3", "a", "b", "(a - b)", "a b"}) + " * " +
                pick({"x", "y", "x y", "x^2", "(x^2 + y^2)", "x^2 y"});
      }
    }
    CAPTURE(text);
    std::vector<Values> instances;
    while (instances.size() < 6)
      instances.push_back({pick({"0", "1", "-1", "0.37", "2/3"}), pick({"1", "0.37", "-2.5"})});
    static_cast<void>(checked_sweep(text, instances, seeded_options(seed)));
  }
}

TEST_CASE("instances are solved by their own paths, and meet the family's bound") {
  Options options = seeded_options(1);
  options.explain = true;
  const auto check = [&](const std::string& text, std::uint64_t paths, const std::string& bound) {
    CAPTURE(text);
    const Result result = Family(parse(text), {"a"}, options).solve({"0.7"});
    CHECK(result.statistics.value().start_system == "parameter");
    CHECK(result.statistics.value().paths == paths);
    CHECK(result.evidence.ends_with(bound));
  };
  check("x^3 - x = a", 3, "the Bezout number");
  check("x^2 + y = a; y^2 + x = 3", 4, "the Bezout number");
  check("x y + x = a; x y + y^2 = 3 + y", 3, "the mixed volume");
  check("x (x^2 - 2y^2) + y = a; y (x^2 - 2y^2) = x a", 5, "the family's residual count");
  check("x (x - 1); x y = a", 1, "exact count from a Groebner basis");
}

TEST_CASE("a path that doubles cannot follow is not a reason to solve afresh") {
  Options options = seeded_options(1);
  options.explain = true;
  // Two roots 1e-6 apart that hardly move.
  const Family family(parse("(x - y) (x - y - 1e-6) = 1e-14 a; y^3 + x = 3"), {"a"}, options);
  CHECK(family.solve({"0.3"}).statistics.value().start_system == "parameter");
}

TEST_CASE("an answer depends on its own values alone, whoever asks") {
  const System system = parse("parameters a, b; x^3 + a y = 1; y^2 + x y = b");
  Options options;
  options.threads = 2;
  const Family family(system, {"b", "a"}, options);
  std::vector<Values> instances;
  for (int k = -20; k < 20; ++k) instances.push_back({std::to_string(k) + "/8", "0.50"});
  const std::vector<Result> together = family.solve_all(instances);
  std::vector<std::string> alone(instances.size());
  parallel_for(3, alone.size(),
               [&](std::size_t k) { alone[k] = to_json_line(family.solve(instances[k])); });
  for (std::size_t k = 0; k < alone.size(); ++k) CHECK(alone[k] == to_json_line(together[k]));
  CHECK(alone[0].starts_with(R"({"format": 1, "parameters": {"b": "-2.5", "a": "0.5"}, )"));
}

TEST_CASE("values beyond the range of doubles are exact") {
  const Family family(parse("x^2 = a; y = x"), {"a"});
  for (const int exponent : {-400, 400}) {
    const Result result = family.solve({"1e" + std::to_string(exponent)});
    const Rational root = read_number("1e" + std::to_string(exponent / 2));
    CHECK(result.completeness == Completeness::proved);
    CHECK(testing::boxes_holding(result, {root, root}) == 1);
  }
}

TEST_CASE("a family refuses what cannot be used, and a stop gives incomplete answers") {
  const System system = parse("parameters a, b; x^2 = a + b");
  CHECK_THROWS_AS(static_cast<void>(solve(system)), InputError);
  CHECK_THROWS_AS(Family(system, {"a"}), InputError);
  CHECK_THROWS_AS(Family(system, {"a", "b", "c"}), InputError);
  CHECK_THROWS_AS(Family(parse("x + y = a"), {"a"}), InputError);
  std::atomic<bool> cancel = false;
  Options options;
  options.cancel = &cancel;
  const Family family(system, {"a", "b"}, options);
  CHECK_THROWS_AS(static_cast<void>(family.solve({"1"})), InputError);
  CHECK_THROWS_AS(static_cast<void>(family.solve({"1", "two"})), InputError);
  CHECK(family.solve({"1", "1"}).real_roots.size() == 2);
  const Result huge = Family(parse("x = a^1000"), {"a"}).solve({"1e10000"});
  CHECK(huge.completeness == Completeness::incomplete);
  CHECK(huge.evidence.ends_with("limit of 20000"));
  cancel = true;
  CHECK(family.solve({"1", "1"}).unresolved.at(0).kind == Unresolved::Kind::stopped);
}

}  // namespace
}  // namespace isoroot
