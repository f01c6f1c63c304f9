// Box jobs: their bytes, and their independence of threads and processes.
#include <doctest/doctest.h>

#include <bit>

#include "base/bytes.hpp"
#include "exclude/excluding.hpp"

namespace isoroot::testing {
namespace {

TEST_CASE("exclusion has the same results on any threads, and through bytes") {
  const DyadicSystem f = dyadic_of(katsura(5));
  const ProofSystem proof(f);
  const std::vector<Limits> region(f.size());
  const Cover cover = cover_of(f, region);
  const Cover rebuilt = cover_of(f, region);
  const Kernels kernels = available_kernels()[0];
  std::size_t most_jobs = 0;
  const auto transcript = [&](const BoxRunner& runner) {
    std::string bytes;
    Exclusion exclusion(cover, &proof, kernels);
    const ExclusionReport report = run_to_end(exclusion, [&](std::vector<BoxJob> jobs) {
      most_jobs = std::max(most_jobs, jobs.size());
      std::vector<BoxResult> results = runner(std::move(jobs));
      for (const BoxResult& result : results) bytes += pack_box_result(result);
      return results;
    });
    CHECK(report.state == ExclusionState::cleared);
    CHECK(report.roots.size() == 16);
    put_word(bytes, report.work);
    return bytes;
  };
  const std::string expected = transcript(runner_on(cover, kernels));
  CHECK(most_jobs > 1);
  CHECK((transcript(runner_on(cover, kernels, 3)) == expected));
  const auto remote = [&](const std::vector<BoxJob>& jobs) {
    std::vector<BoxResult> results(jobs.size());
    for (std::size_t k = jobs.size(); k-- > 0;) {
      const BoxJob job = unpack_box_job(rebuilt, pack_box_job(jobs[k])).value();
      const std::string reply = pack_box_result(run_box_job(rebuilt, kernels, {}, job));
      results[k] = unpack_box_result(cover, reply).value();
    }
    return results;
  };
  CHECK((transcript(remote) == expected));
}

TEST_CASE("malformed bytes give no box job and no result") {
  const Cover cover = cover_of(dyadic_of("x^2 - y^2 = 1; x*y = 3"), {{}, {}});
  const Kernels kernels = available_kernels()[0];
  const BoxJob job{cover.charts(), 3};
  const std::string question = pack_box_job(job);
  const std::string answer = pack_box_result(run_box_job(cover, kernels, {}, job));
  REQUIRE(unpack_box_job(cover, question));
  REQUIRE(unpack_box_result(cover, answer));
  for (std::size_t size = 0; size < question.size(); ++size) {
    CHECK(!unpack_box_job(cover, question.substr(0, size)));
  }
  for (std::size_t size = 0; size < answer.size(); ++size) {
    CHECK(!unpack_box_result(cover, answer.substr(0, size)));
  }
  CHECK(!unpack_box_job(cover, question + '\0'));
  CHECK(!unpack_box_result(cover, std::string(64, '\xff')));
  for (const Ends side : {Ends{0, 2}, Ends{-2, 0}, Ends{1, 0}, Ends{0, std::nan("")}}) {
    BoxJob wrong = job;
    wrong.boxes[0].sides[0] = side;
    CHECK(!unpack_box_job(cover, pack_box_job(wrong)));
  }
  Random random(1);
  for (int k = 0; k < 500; ++k) {
    std::string damaged = question;
    damaged[random.below(damaged.size())] = static_cast<char>(random.next());
    if (const std::optional<BoxJob> read = unpack_box_job(cover, damaged)) {
      CHECK((pack_box_job(*read) == damaged));
    }
  }
}

TEST_CASE("a stop, or a job that is not run, loses no box") {
  const DyadicSystem f = dyadic_of(katsura(3));
  const ProofSystem proof(f);
  const Cover cover = cover_of(f, std::vector<Limits>(f.size()));
  const Kernels kernels = available_kernels()[0];
  const std::atomic<bool> raised = true;
  const Stop stop(&raised, {});
  CHECK(run_box_job(cover, kernels, stop, {cover.charts(), 1000}).left == cover.charts());
  Exclusion stopped(cover, &proof, kernels, stop);
  CHECK(stopped.advance(unlimited_work, {}, runner_on(cover, kernels)).boxes == 0);

  Exclusion exclusion(cover, &proof, kernels);
  std::size_t roots = 0;
  for (const std::size_t results : {0, 1}) {
    const auto idle = [&](const std::vector<BoxJob>&) { return std::vector<BoxResult>(results); };
    const ExclusionReport report = exclusion.advance(unlimited_work, {}, idle);
    CHECK(report.state == ExclusionState::running);
    CHECK(report.share_cleared == doctest::Approx(0));
    roots += report.roots.size();
  }
  const ExclusionReport report = run_to_end(exclusion, runner_on(cover, kernels));
  CHECK(report.state == ExclusionState::cleared);
  CHECK(roots + report.roots.size() == 6);
}

}  // namespace
}  // namespace isoroot::testing
