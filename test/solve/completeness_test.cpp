// Attacks on the claim that no root is missing.
#include <doctest/doctest.h>

#include "homotopy/schedule/scheduler.hpp"
#include "solve/solve.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

// Takes the jobs of every pass that is worth sharing, and lies about them.
class Saboteur final : public Remote {
 public:
  using Lie = std::function<void(std::vector<PathResult>&)>;
  Saboteur(const System& system, Lie lie)
      : problem_(prepare(SystemAccess::exact(system), 1, {})),
        starts_(problem_, 1, {}),
        lie_(std::move(lie)) {}
  [[nodiscard]] std::uint64_t threads() const override { return 1; }
  void serve(BoxQueue& /*queue*/, const Problem& /*problem*/, const Stop& /*stop*/) override {}
  void serve(BoxQueue& /*queue*/, const Stop& /*stop*/) override {}
  void serve(JobQueue& queue, const Problem& /*problem*/, const Stop& stop) override {
    if (queue.loop() != nullptr) return;
    while (const std::optional<Job> job = queue.take(1)) {
      JobResult result = run_job(
          {problem_, *starts_.homotopy(job->pass.start), available_kernels()[0], stop}, *job);
      lie_(result.ends);
      ++lies;
      queue.give(*job, std::move(result), "");
    }
  }
  int lies = 0;

 private:
  Problem problem_;
  Starts starts_;
  Lie lie_;
};

bool is_real(const PathResult& end) { return std::holds_alternative<ProvedRoot>(end.proof); }

void check_survives(const Saboteur::Lie& lie) {
  const System system = parse(katsura(7));
  Saboteur saboteur(system, lie);
  Options options;
  options.threads = 1;
  Result result;
  // The local thread competes for the jobs, and may get them all.
  for (int tries = 0; tries < 200 && saboteur.lies == 0; ++tries)
    result = solve_with(SystemAccess::exact(system), options, stop_for(options), &saboteur);
  CHECK(saboteur.lies > 0);
  CHECK((result.completeness == Completeness::incomplete || result.real_roots.size() == 44));
  CHECK(result.real_roots.size() <= 44);
}

TEST_CASE("a withheld path is noticed") {
  check_survives([](std::vector<PathResult>& ends) {
    if (const auto real = std::ranges::find_if(ends, is_real); real != ends.end()) ends.erase(real);
  });
}

TEST_CASE("a root that is given twice is counted once") {
  check_survives([](std::vector<PathResult>& ends) {
    const auto first = std::ranges::find_if(ends, is_real);
    const auto second = first == ends.end() ? first : std::find_if(first + 1, ends.end(), is_real);
    if (second != ends.end()) second->proof = first->proof;
  });
}

TEST_CASE("certify proves completeness only with every root") {
  const System system = parse("(x^2 - 2) (x^2 + 1); y - x");
  const std::complex<double> i(0, 1);
  const std::vector<std::complex<double>> plus = {1.414, 1.414};
  const std::vector<std::complex<double>> minus = {-1.41, -1.42};
  CHECK(certify(system, {plus, minus, {i, i}}).completeness == Completeness::proved);
  const Result twice = certify(system, {plus, {1.4142, 1.4143}, {i, i}, {-i, -i}});
  CHECK(twice.completeness == Completeness::incomplete);
  CHECK((twice.real_roots.size() == 1 && twice.nonreal_count == 2));
  CHECK(certify(system, {{0.0, 0.0}}).unresolved.at(0).kind == Unresolved::Kind::path_failure);
  CHECK(certify(system, {}).completeness == Completeness::incomplete);
  CHECK_THROWS_AS(static_cast<void>(certify(system, {{1.0}})), InputError);
}

TEST_CASE("roots in a coordinate plane are not hidden by the torus count") {
  // The torus has one root, which is its mixed volume; the line x = 0 is all roots.
  const System curve = parse("x (x + y - 3); x (x - y - 1)");
  CHECK(forecast(curve, {}).torus_mixed_volume == 1);
  Options options;
  options.prove = true;
  CHECK(solve(curve, options).completeness == Completeness::incomplete);
  CHECK(certify(curve, {{2.0, 1.0}}, options).completeness == Completeness::incomplete);
  options.start = Start::polyhedral;
  CHECK(solve(parse("x (x + y - 3); y (x - y - 1)"), options).real_roots.size() == 4);
}

TEST_CASE("a deficient system is proved by the exact count") {
  Options options;
  options.prove = true;
  const Result result =
      solve(parse("x^2 - y^2 + z^2 - 1/2; x^3 - y^3 + z^3 - 1/2; x^4 - y^4 + z^4 - 1/2"), options);
  CHECK(result.evidence == "12 distinct complex roots meet the exact count from a Groebner basis");
}

}  // namespace
}  // namespace isoroot::testing
