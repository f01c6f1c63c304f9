#include "homotopy/schedule/monodromy.hpp"

#include <doctest/doctest.h>

#include <numeric>

#include "homotopy/certify/prove_point.hpp"
#include "homotopy/schedule/diverging_sample.hpp"
#include "homotopy/schedule/scheduler.hpp"
#include "homotopy/search/root_set.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

TEST_CASE("loops lead from one root to all the others") {
  const Problem problem = prepare(SystemAccess::exact(parse(katsura(4))), 1, {});
  RootSet roots(*problem.proof);
  Point known(5);
  known[0].re = power_of_two(-problem.shifts[0]);
  REQUIRE(problem.written.variables[0] == "x0");
  std::vector<PathResult> first(1);
  first[0].proof = prove_point(*problem.proof, known, 128, 128, {});
  roots.add(RootSet::no_start, first);
  Starts starts(problem, 1, {});
  const Options options;
  Scheduler scheduler(problem, starts, options, {});
  for (std::uint64_t loop = 0; loop < 40 && roots.count() < 16; ++loop) {
    std::vector<Point> points;
    for (const ProvedRoot& root : roots.reals()) points.push_back(root.centre());
    for (const ProvedPair& pair : roots.pairs()) points.push_back(pair.centre());
    JobResult result = scheduler.run_loop(points, 1, loop);
    roots.add(RootSet::no_start, result.ends);
  }
  CHECK(roots.count() == 16);
}

TEST_CASE("a loop that is stopped between its legs gives no root") {
  const Problem problem = prepare(SystemAccess::exact(parse("x^2 = 1; y^2 = 1")), 1, {});
  const Point root = {{power_of_two(-problem.shifts[0]), {}},
                      {power_of_two(-problem.shifts[1]), {}}};
  static std::atomic<bool> stopped;
  Kernels stopping = available_kernels()[0];
  stopping.track = [](const TrackTask& task) {
    available_kernels()[0].track(task);
    stopped = true;
  };
  // More than the lanes hold, so that some are never taken up.
  const std::vector<Point> roots(100, root);
  std::vector<std::uint64_t> paths(roots.size());
  std::iota(paths.begin(), paths.end(), 0);
  CHECK(LoopLegs(problem, {roots, 1, 1}, 1).follow(paths, stopping, {&stopped, {}}).ends.empty());
}

TEST_CASE("the sample keeps a rare kind whole, however the paths are cut into jobs") {
  const auto entry = [](std::uint64_t path) {
    const double valuation = path % 400 == 7 ? 1.0 / 3 : 1;
    return DivergingSample::Entry{path, DivergingSample::kind_of(valuation), path == 555 ? 3 : 20};
  };
  DivergingSample whole;
  DivergingSample joined;
  for (std::uint64_t job = 10; job-- > 0;) {
    DivergingSample part;
    for (std::uint64_t k = 0; k < 100; ++k) {
      whole.add(entry(100 * (9 - job) + k));
      part.add(entry(100 * job + k));
    }
    joined.absorb(part);
  }
  const auto path = &DivergingSample::Entry::path;
  CHECK(std::ranges::equal(whole.entries(), joined.entries(), {}, path, path));
  for (const std::uint64_t kept : {7, 407, 807, 555})
    CHECK(std::ranges::count(joined.entries(), kept, path) == 1);
  CHECK((joined.entries().size() <= 12 && joined.least_reach() == 3));
}

TEST_CASE("a far copy of every root is found") {
  const Result result = solve(parse(katsura(4) + "; (v - 1) (v - 1e60)"));
  CHECK((result.completeness == Completeness::proved && result.real_roots.size() == 24));
}

}  // namespace
}  // namespace isoroot::testing
