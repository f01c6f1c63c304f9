// Systems on which solvers lose roots, invent them or hang.
#include <doctest/doctest.h>

#include "support.hpp"

namespace isoroot::testing {
namespace {

Result solved(const std::string& text, int digits = 10) {
  Options options;
  options.digits = digits;
  return solve(parse(text), options);
}

void check_roots(const std::string& text, const std::vector<std::vector<std::string>>& roots,
                 std::uint64_t nonreal) {
  CAPTURE(text);
  const Result result = solved(text);
  CHECK(result.completeness == Completeness::proved);
  CHECK(result.real_roots.size() == roots.size());
  CHECK(result.nonreal_count == nonreal);
  for (const std::vector<std::string>& root : roots) {
    ExactPoint x;
    for (const std::string& coordinate : root)
      x.push_back(evaluate(equations_of("u + " + coordinate)[0], ExactPoint(1)));
    CHECK(boxes_holding(result, x) == 1);
  }
}

std::size_t count_of(const Result& result, Unresolved::Kind kind) {
  return std::ranges::count(result.unresolved, kind, &Unresolved::kind);
}

TEST_CASE("close, nearly real, far and tiny roots") {
  check_roots("(x + y - 1) (x + y - 1 - 1e-40); x - 2y",
              {{"2/3", "1/3"}, {"(2 + 2e-40)/3", "(1 + 1e-40)/3"}}, 0);
  check_roots("((x - 1)^2 + 1e-80) (x - 3); y - x^2", {{"3", "9"}}, 2);
  check_roots("x*y - 1; (x - 1e40) (x - 2)", {{"1e40", "1e-40"}, {"2", "1/2"}}, 0);
  check_roots("x^2 - 4e1400; x*y - 1", {{"2e700", "5e-701"}, {"-2e700", "-5e-701"}}, 0);
  check_roots("x^2 - 1; y^2 - 4; z - x + y - 1e-3000",
              {{"1", "2", "1e-3000 - 1"},
               {"1", "-2", "1e-3000 + 3"},
               {"-1", "2", "1e-3000 - 3"},
               {"-1", "-2", "1e-3000 + 1"}},
              0);
  check_roots("(x - 1) (x + 2); y - x^30", {{"1", "1"}, {"-2", "2^30"}}, 0);
  check_roots("(x - 1) (x - 1e700)", {{"1"}, {"1e700"}}, 0);
}

TEST_CASE("far roots that nearly coincide on a curved equation") {
  check_roots("x - 1e15; (y - x^2) (y - x^2 - 1); (z - y^2) (z - y^2 - 1e-30)",
              {{"1e15", "1e30", "1e60"},
               {"1e15", "1e30", "1e60 + 1e-30"},
               {"1e15", "1e30 + 1", "(1e30 + 1)^2"},
               {"1e15", "1e30 + 1", "(1e30 + 1)^2 + 1e-30"}},
              0);
}

TEST_CASE("two close multiple roots each keep their own place") {
  const Result result = solved("x^3 (x - 5e-23)^2; y - 1");
  CHECK(multiplicity_at(result, {0, 1}) == 3);
  CHECK(multiplicity_at(result, {read_number("5e-23"), 1}) == 2);
}

TEST_CASE("a multiple root keeps its place when a long coefficient hides it") {
  for (const char* text : {"(y - 5)^2; y - 5 - 1e200*(x - 1) + 1e200*x^4*(y - 5)^2",
                           "(y - 5)^2; y - 5 - 1e400*(x - 1) + 1e500*x^3*(y - 5)^2"}) {
    CHECK(multiplicity_at(solved(std::string("variables y, x\n") + text), {5, 1}) == 2);
  }
}

TEST_CASE("a very high degree does not overflow") {
  const Result result = solved("a^2 - 1.21; b - a^600");
  CHECK(result.completeness == Completeness::proved);
  const Rational power = ratio(pow(Integer(11), 600), power_of_ten(600));
  CHECK(boxes_holding(result, {ratio(-11, 10), power}) == 1);
}

TEST_CASE("a polyhedral start root that doubles cannot hold is found higher up the ladder") {
  for (const char* text : {"x^2 + x - 1; y - x^30", "x^2 + x - 1; y - x^100"}) {
    CHECK(solved(text).real_roots.size() == 2);
  }
}

TEST_CASE("without a count, a far root of short coefficients is not taken for infinity") {
  const Result result = solved("z (100a - 101) (a - 1); z (b (a - 1)^8 - 1); z (z - 1)");
  CHECK(boxes_holding(result, {ratio(101, 100), Rational(power_of_ten(16)), 1}) == 1);
}

TEST_CASE("close roots beside a curve are not called multiple") {
  const Result result = solved("y (x^30 - 2 (100x - 1)^2); y (y - 1)");
  CHECK(count_of(result, Unresolved::Kind::singular) == 0);
  CHECK(result.real_roots.size() == 4);
}

TEST_CASE("degenerate input") {
  check_roots("x + 2y - 3; 4x - y", {{"1/3", "4/3"}}, 0);
  check_roots("x", {{"0"}}, 0);
  check_roots("x + y; x - y", {{"0", "0"}}, 0);
  check_roots("x^2 - x; x*y - y + x", {{"0", "0"}}, 0);
  check_roots("x - 1; y - 2; x*y - 2", {{"1", "2"}}, 0);
  check_roots("x + y - 1; x + y - 2", {}, 0);
  check_roots("x - y; 3 = 0", {}, 0);
  check_roots("x*y - 1; x^2*y - x + 5", {}, 0);
  check_roots("x*y - 1; x^2*y - x + 5; z - z", {}, 0);
  CHECK_THROWS_WITH_AS(solved("x^2 + y^2 - 1; xy - 1"), doctest::Contains("3 unknowns (x, xy, y)"),
                       InputError);
  check_roots("x^2 - 1; y^2 - 1; x*y - 1", {{"1", "1"}, {"-1", "-1"}}, 0);
  CHECK_THROWS_AS(solved("1 = 2"), InputError);
}

TEST_CASE("multiple roots in one unknown are isolated with their multiplicities") {
  const Result result = solved("x^5 (x^2 - 2)^4 (x - 1) (x^2 + 1)^2");
  CHECK(result.completeness == Completeness::proved);
  std::vector<int> multiplicities;
  for (const RealRoot& root : result.real_roots) multiplicities.push_back(root.multiplicity);
  CHECK(multiplicities == std::vector{4, 5, 1, 4});
  CHECK(result.nonreal_count == 2);
  CHECK(solved("(x - 1)^1000").real_roots.at(0).multiplicity == 1000);
}

TEST_CASE("multiple roots in several unknowns are boxed once each") {
  check_roots("x^2 + y^2 - 1; 3x + 4y - 5", {{"3/5", "4/5"}}, 0);
  CHECK(multiplicity_at(solved("x^3; y^2 + x^2"), {0, 0}) == 6);

  const Result result = solved("(x^2 - 2)^3 (x - 5); y - x^2 - x", 300);
  REQUIRE(result.real_roots.size() == 3);
  for (const RealRoot& root : std::span(result.real_roots).first(2)) {
    const Rational lower = read_number(root.box[0].lower);
    const Rational upper = read_number(root.box[0].upper);
    CHECK((root.multiplicity == 3 && is_narrow(root.box[0], 300) && is_narrow(root.box[1], 300)));
    CHECK((lower * lower - 2) * (upper * upper - 2) < 0);
  }
}

TEST_CASE("multiple roots whose coordinates converge at different speeds") {
  CHECK(multiplicity_at(solved("(x - 1/3)^3; (y - 2)^2"), {ratio(1, 3), 2}) == 6);
  const Result result = solved("y (x^2 - 4)^3; y (y - 1)^2");
  CHECK((multiplicity_at(result, {2, 1}) == 6 && multiplicity_at(result, {-2, 1}) == 6));
  const Result tiny = solved("x (2e25y + 1 + 1e5y^3); y (1e25x*y^2 - 3x*y + 1e25y^3 + 5x)");
  CHECK(multiplicity_at(tiny, {0, 0}) == 4);
}

TEST_CASE("roots that differ only in a small coordinate stay apart") {
  const Result result = solved("y^3 (3x^3 + y); x*y^3 + 3e25x*y^2 + 5");
  CHECK((result.real_roots.size() == 2 && result.nonreal_count == 8));
}

TEST_CASE("a cluster beside a multiple root is not part of it") {
  const Result result = solved("(x - 1)^2 (x - 1 - 1e-30) (x - 1 + 1e-30); y - x^2");
  CHECK(result.real_roots.size() == 3);
  CHECK(multiplicity_at(result, {1, 1}) == 2);
}

TEST_CASE("a curve is reported once, with the isolated roots beside it") {
  Result result = solved("(x^2 + y^2 - 1) (x - 4); (x^2 + y^2 - 1) (y^2 - 9)");
  CHECK((result.unresolved.size() == 1 && count_of(result, Unresolved::Kind::not_isolated) == 1));
  CHECK((result.real_roots.size() == 2 && boxes_holding(result, {4, -3}) == 1));
  result = solved("(x + y) (x - 4)^2; (x + y) (y - 1)");
  CHECK(count_of(result, Unresolved::Kind::not_isolated) == 1);
  CHECK(multiplicity_at(result, {4, 1}) == 2);
  for (const char* text :
       {"x - y; 2x - 2y", "x^2 - y^2; x^3 - y^3", "x - x", "x^2 - 1 + y - y; x^3 - 1"}) {
    CAPTURE(text);
    result = solved(text);
    CHECK(result.completeness == Completeness::incomplete);
    CHECK(count_of(result, Unresolved::Kind::not_isolated) == 1);
  }
}

}  // namespace
}  // namespace isoroot::testing
