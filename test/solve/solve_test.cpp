// The library as its users call it.
#include <doctest/doctest.h>

#include <cfenv>
#include <future>

#include "lanes/kernels.hpp"
#include "support.hpp"
#include "write/write.hpp"

namespace isoroot::testing {
namespace {

const char* const example_one = "x^3*y^2 + x + 3; 4*y*z^5 + 8*x^2*y^4*z^4 - 1; x + y + z - 1";

TEST_CASE("a system from code is solved") {
  auto [x, y] = variables("x", "y");
  const Result result = solve({x * x + y * y - 25, 3 * y - 4 * x});
  CHECK(result.completeness == Completeness::proved);
  REQUIRE(result.real_roots.size() == 2);
  CHECK(boxes_holding(result, {3, 4}) == 1);
  CHECK(result.real_roots[0].box[1].value() == doctest::Approx(-4));
}

TEST_CASE("each start system and instruction set gives the same counts") {
  for (const Start start : {Start::automatic, Start::total_degree, Start::polyhedral}) {
    for (const Kernels& kernels : available_kernels()) {
      Options options;
      options.start = start;
      options.instruction_set = kernels.name;
      const Result result = solve(parse(example_one), options);
      CHECK(result.real_roots.size() == 4);
      CHECK(result.nonreal_count == 24);
      CHECK(result.evidence == "28 distinct complex roots meet the mixed volume");
    }
  }
}

TEST_CASE("the answer does not depend on threads, or on calls beside it") {
  const System system = parse(katsura(7));
  const auto answer = [&](int threads) {
    Options options;
    options.threads = threads;
    options.list_nonreal = true;
    return to_json(solve(system, options));
  };
  std::future<std::string> two = std::async(std::launch::async, answer, 2);
  std::future<std::string> five = std::async(std::launch::async, answer, 5);
  const std::string one = answer(1);
  CHECK(two.get() == one);
  CHECK(five.get() == one);
}

TEST_CASE("the caller's rounding mode is neither used nor changed") {
  const System system = parse(example_one);
  const std::string expected = to_json(solve(system));
  std::fesetround(FE_UPWARD);
  const Result result = solve(system);
  const int mode = std::fegetround();
  std::fesetround(FE_TONEAREST);
  CHECK(mode == FE_UPWARD);
  CHECK(to_json(result) == expected);
}

TEST_CASE("digits and tolerance are met") {
  Options options;
  options.digits = 1000;
  const Result result = solve(parse("x^2 - 2; 3y - 1e-50"), options);
  REQUIRE(result.real_roots.size() == 2);
  const std::vector<Side>& box = result.real_roots[1].box;
  CHECK((is_narrow(box[0], 1000) && is_narrow(box[1], 1000)));
  CHECK(read_number(box[0].lower) * read_number(box[0].lower) < 2);
  CHECK(read_number(box[0].upper) * read_number(box[0].upper) > 2);
  options = {};
  options.tolerance = "1e-30";
  const Side far = solve(parse("3x - 1e40"), options).real_roots.at(0).box[0];
  CHECK(read_number(far.upper) - read_number(far.lower) <= read_number("2e-30"));
  CHECK(side_holds(far, read_number("1e40") / 3));
}

TEST_CASE("the paper's Table 1 is reproduced") {
  Options options;
  options.explain = true;
  const Result result = solve(parse(example_one), options);
  const std::vector<std::string> inverse_norms = {"2.000864", "1.192159", "1.060227", "0.874354"};
  for (std::size_t k = 0; k < inverse_norms.size(); ++k) {
    const Rational ours = read_number(result.real_roots.at(k).explanation.value().inverse_norm);
    CHECK(abs(ours - read_number(inverse_norms[k])) <=
          read_number("1e-6"));  // The paper truncates.
  }
  CHECK(result.statistics.value().nonreal_empirical == 24);
}

TEST_CASE("a region keeps its roots, and decides those on its border") {
  Options options;
  options.region = {{"x", "0", "1/3"}};
  Result result = solve(parse("x (3x - 1) (3x - 1 - 1e-30) (x + 1e-30); y - 1"), options);
  CHECK((result.real_roots.size() == 2 && result.outside_region == 2));
  CHECK((boxes_holding(result, {0, 1}) == 1 && boxes_holding(result, {ratio(1, 3), 1}) == 1));
  CHECK(std::ranges::none_of(result.real_roots, &RealRoot::on_border));
  options = {};
  options.positive = true;
  CHECK(solve(parse("x^2 - x; y - 1"), options).real_roots.size() == 1);
  result = solve(parse("x^2 - 2; y - x^2 + 2"), options);
  CHECK((result.real_roots.empty() && result.outside_region == 2));
}

TEST_CASE("non-real roots are listed to the digits asked for") {
  Options options;
  options.list_nonreal = true;
  options.digits = 40;
  const Result result = solve(parse("(x - 1/3)^2 + 1/49"), options);
  REQUIRE(result.nonreal_roots.size() == 2);
  for (const int k : {0, 1}) {
    const NonrealRoot& root = result.nonreal_roots[k];
    CHECK(side_holds(root.real[0], ratio(1, 3)));
    CHECK(side_holds(root.imaginary[0], ratio(1 - 2 * k, 7)));
    CHECK(is_narrow(root.imaginary[0], 40));
  }
}

TEST_CASE("a cancelled run keeps what is proved, and says that it stopped") {
  std::atomic<bool> cancel = false;
  Progress seen;
  Options options;
  options.threads = 1;
  options.cancel = &cancel;
  options.progress = [&](const Progress& progress) {
    seen = progress;
    cancel = true;
  };
  const Result result = solve(parse(katsura(10)), options);
  CHECK((seen.paths == 1024 && seen.paths_done > 0 && seen.paths_done < 1024));
  CHECK(result.completeness == Completeness::incomplete);
  CHECK(result.unresolved.at(0).kind == Unresolved::Kind::stopped);
  CHECK(result.real_roots.size() == seen.real_roots);
}

TEST_CASE("bad options are refused") {
  const auto refuses = [](auto change) {
    Options options;
    change(options);
    CHECK_THROWS_AS(static_cast<void>(solve(parse("x^3 - y; y^3 - 2x + 1"), options)), InputError);
  };
  refuses([](Options& o) { o.digits = 0; });
  refuses([](Options& o) { o.tolerance = "-1"; });
  refuses([](Options& o) { o.threads = -1; });
  refuses([](Options& o) { o.time_limit = std::nan(""); });
  refuses([](Options& o) { o.instruction_set = "abacus"; });
  refuses([](Options& o) { o.max_paths = 8; });
  refuses([](Options& o) { o.region = {{"w", "0", "1"}}; });
  refuses([](Options& o) { o.region = {{"x", "1", "0"}}; });
}

}  // namespace
}  // namespace isoroot::testing
