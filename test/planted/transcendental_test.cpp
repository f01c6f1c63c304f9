// Random equations of all the functions, solved from their texts. The answers are held against the
// planted roots, and against a scan with MPFR that looks for others.
#include <doctest/doctest.h>

#include <array>

#include "planted/scan.hpp"
#include "support.hpp"
#include "trials.hpp"

namespace isoroot::oracle {
namespace {

// A slow case must not hold up ten thousand others. It counts as not proved.
constexpr double seconds_for_one_plot = 0.3 * 400 / testing::trials(400);

Result answer_with(const std::vector<std::vector<Side>>& boxes) {
  Result result;
  result.completeness = Completeness::proved;
  for (const std::vector<Side>& box : boxes) result.real_roots.emplace_back().box = box;
  return result;
}

Plot plot_of(const std::vector<Shape>& equations) {
  const Place origin(equations.size());
  return {"", equations, {origin}, {}, Place(origin.size(), -2), Place(origin.size(), 2)};
}

TEST_SUITE("planted") {
  TEST_CASE("the scan finds a lost root and a false box") {
    const Shape x = unknown(0);
    const Shape y = unknown(1);
    const Shape twice = oracle::apply("*", literal("2"), x);
    const Side zero{"-1e-12", "1e-12"};
    const Side root{"1.1655611852", "1.1655611853"};
    const Side mirrored{"-1.1655611853", "-1.1655611852"};
    const Side pole{"1.5707963267", "1.5707963268"};
    const Plot line = plot_of({oracle::apply("-", oracle::apply("tan(", x), twice)});
    CHECK(fault_of(line, answer_with({{mirrored}, {zero}, {root}})).empty());
    CHECK(
        fault_of(line, answer_with({{mirrored}, {zero}})).starts_with("a root is lost at 1.1655"));
    CHECK(fault_of(line, answer_with({{mirrored}, {root}})).starts_with("the planted root"));
    CHECK(fault_of(line, answer_with({{mirrored}, {zero}, {root}, {pole}})).starts_with("no root"));
    CHECK(fault_of(line, answer_with({{zero}, {{"1.1655611853", "1.1655611854"}}}))
              .starts_with("no root"));

    const Plot plane =
        plot_of({oracle::apply("-", oracle::apply("tan(", y), twice), oracle::apply("-", x, y)});
    CHECK(fault_of(plane, answer_with({{mirrored, mirrored}, {zero, zero}, {root, root}})).empty());
    CHECK(fault_of(plane, answer_with({{zero, zero}})).starts_with("a root is lost"));
    CHECK(fault_of(plane, answer_with({{root, zero}})).starts_with("no root"));
  }

  TEST_CASE("roots beside poles, edges, corners and each other are not lost, and no box is false") {
    struct Tally {
      double proved = 0, all = 0;
    };
    std::array<Tally, 2> tallies;  // With a range, and without.
    Options options;
    options.threads = 1;
    options.time_limit = seconds_for_one_plot;
    for (const std::uint64_t seed : testing::planted_seeds(120)) {
      const Plot plot = sow(seed);
      CAPTURE(seed);
      CAPTURE(plot.text);
      Result result;
      // An unknown that cancels would otherwise have no side in the boxes.
      const std::string unknowns = std::string("x, y, z").substr(0, 3 * plot.equations.size() - 2);
      CHECK_NOTHROW(result = solve(parse("variables " + unknowns + "\n" + plot.text, Format::plain),
                                   options));
      CHECK(fault_of(plot, result) == "");
      const bool is_proved = result.completeness == Completeness::proved;
      if (!is_proved && std::getenv("PLANTED_OPEN") != nullptr) MESSAGE(result.evidence);
      Tally& tally = tallies[plot.lower.empty() ? 1 : 0];
      tally.proved += is_proved ? 1 : 0;
      ++tally.all;
    }
    // Some are stopped, and without a range many have roots that go on for ever. These floors are
    // well below what is usual, since they only show that the check is not idle.
    constexpr double slack = 3;
    CHECK(tallies[0].proved + slack >= 0.6 * tallies[0].all);
    CHECK(tallies[1].proved + slack >= 0.3 * tallies[1].all);
  }
}

}  // namespace
}  // namespace isoroot::oracle
