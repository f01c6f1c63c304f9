// Verdicts about the real roots alone.
#include <doctest/doctest.h>

#include "support.hpp"
#include "write/write.hpp"

namespace isoroot::testing {
namespace {

// u'' + 1.76 (1 + u^2) = 0 at n inner points: 2 real roots among 2^n.
std::string boundary_value(int n) {
  const auto u = [&](int k) { return k < 1 || k > n ? "0" : "u" + std::to_string(k); };
  std::string text;
  for (int k = 1; k <= n; ++k) {
    text += std::to_string((n + 1) * (n + 1)) + "*(" + u(k - 1) + " - 2*" + u(k) + " + " +
            u(k + 1) + ") + 1.76*(1 + " + u(k) + "^2);";
  }
  return text;
}

Options within(const std::string& lower, const std::string& upper) {
  Options options;
  options.region = {{"", lower, upper}};
  return options;
}

TEST_CASE(
    "a complex curve without a real point spoils no proof, unless non-real roots are wanted") {
  const System system = parse("x (x^2 + y^2 + 1); (y - 1) (x^2 + y^2 + 1)");
  const Result result = solve(system);
  CHECK((result.completeness == Completeness::proved && result.real_only));
  CHECK((result.real_roots.size() == 1 && boxes_holding(result, {0, 1}) == 1));
  Options options;
  options.list_nonreal = true;
  const Result complex = solve(system, options);
  CHECK((complex.completeness == Completeness::incomplete && !complex.real_only));
}

TEST_CASE("one real point of a complex curve is not cleared") {
  for (const char* text : {"x (x^2 + y^2); (y - 1) (x^2 + y^2)", "x^2 + y^2; 2x^2 + 2y^2"})
    CHECK(solve(parse(text)).completeness == Completeness::incomplete);
  CHECK(solve(parse("x^2 + y^2 + 1; 2x^2 + 2y^2 + 2")).completeness == Completeness::proved);
}

TEST_CASE("a box is searched where the paths are too many") {
  const System system = parse(boundary_value(30));
  Options options = within("0", "20");
  options.threads = 1;
  const Result result = solve(system, options);
  CHECK((result.completeness == Completeness::proved && result.real_only));
  CHECK(result.real_roots.size() == 2);
  options.threads = 3;
  CHECK(to_json(solve(system, options)) == to_json(result));
  options.start = Start::total_degree;
  CHECK_THROWS_AS(static_cast<void>(solve(system, options)), InputError);
}

TEST_CASE("a search by exclusion alone finds what it can, and says what is left") {
  Options options = within("-3", "3");
  options.max_paths = 1;
  // The graph proves a double root at a rational point, and no other.
  const std::string in_y = "; y^2 + 3y - x^2 - x - 2";
  CHECK(solve(parse("(x - 1)^2 (x + 2)" + in_y), options).completeness == Completeness::proved);
  const Result result = solve(parse("(x^3 + x - 1)^2 (x + 2)" + in_y), options);
  REQUIRE(result.completeness == Completeness::incomplete);
  CHECK(boxes_holding(result, {-2, 1}) == 1);
  const std::vector<Side>& left = result.unresolved.at(0).box;
  REQUIRE(left.size() == 2);
  CHECK(side_holds(left[0], ratio(682'327'803'828, 1'000'000'000'000)));
  CHECK(side_holds(left[1], ratio(823'337'908'206, 1'000'000'000'000)));
  CHECK(!side_holds(left[0], -2));
}

TEST_CASE("what lies outside the region leaves the answer complete") {
  const System curve = parse("(x - 1) (x + y + 9); (y - 2) (x + y + 9)");
  CHECK(solve(curve, within("0", "3")).completeness == Completeness::proved);
  CHECK(solve(curve, within("-5", "3")).completeness == Completeness::incomplete);

  // Its real root at infinity keeps exclusion from ending.
  const System multiple = parse("(x + 1)^2 (x - 2); x*y - 1");
  Options positive;
  positive.positive = true;
  const Result result = solve(multiple, positive);
  CHECK((result.completeness == Completeness::proved && result.outside_region == 1));
  CHECK(boxes_holding(result, {2, ratio(1, 2)}) == 1);
  CHECK(multiplicity_at(solve(multiple, within("-1", "")), {-1, -1}) == 2);
}

}  // namespace
}  // namespace isoroot::testing
