// Box jobs: their bytes, and their independence of threads and processes.
#include <doctest/doctest.h>

#include <bit>

#include "base/bytes.hpp"
#include "exclude/excluding.hpp"

namespace isoroot::testing {
namespace {

TEST_CASE("a resumed exclusion reports what the first did, and searches only what was left") {
  const DyadicSystem f = dyadic_of(katsura(5));
  const ProofSystem proof(f);
  const Cover cover = cover_of(f, std::vector<Limits>(f.size()));
  const Contractor contractor = fastest_contractor();
  std::vector<std::string> states;
  std::size_t rounds = 0;
  const auto transcript = [&](const std::string& state, Work step) {
    Exclusion exclusion(cover, &proof, contractor);
    exclusion.resume(state);
    rounds = 0;
    std::vector<Work> seen;
    std::size_t roots = 0;
    for (ExclusionReport report; !report.cleared;) {
      report = exclusion.advance(step, {}, [&](std::span<BoxJob> jobs) {
        ++rounds;
        runner_on(contractor)(jobs);
      });
      REQUIRE(report.obstacle == Obstacle::none);
      roots += report.roots.size();
      seen.insert(seen.end(), {report.work, report.work_left, roots});
      if (state.empty() && !exclusion.state().empty()) states.push_back(exclusion.state());
    }
    CHECK(roots == 16);
    return seen;
  };
  constexpr Work step = 500'000;
  const std::vector<Work> expected = transcript("", step);
  const std::size_t all_rounds = rounds;
  REQUIRE(states.size() > 2);
  std::string halfway = states[states.size() / 2];
  CHECK((transcript(halfway, step) == expected && rounds > 0 && rounds < all_rounds));
  CHECK((transcript(states.back(), step) == expected && rounds == 0));
  CHECK((transcript(states.back(), 2 * step).size() == 3 && rounds == 0));
  halfway.pop_back();
  CHECK((transcript(halfway, step) == expected && rounds == all_rounds));

  // Without the box of the last root, nothing is believed.
  std::string lacking = states.back();
  const std::size_t last_word_of_calls = 5 * get_word(lacking, 0);
  for (std::size_t k = 5; k <= last_word_of_calls; k += 5)
    lacking[8 * k] = std::min<char>(lacking[8 * k], 15);
  transcript(lacking, step);
  CHECK(rounds > 0);
}

TEST_CASE("exclusion has the same results on any threads, and through bytes") {
  const DyadicSystem f = dyadic_of(katsura(5));
  const ProofSystem proof(f);
  const std::vector<Limits> region(f.size());
  const Cover cover = cover_of(f, region);
  const Cover rebuilt = cover_of(f, region);
  const Contractor contractor = fastest_contractor();
  std::size_t most_jobs = 0;
  const auto transcript = [&](const BoxRunner& runner) {
    std::string bytes;
    Exclusion exclusion(cover, &proof, contractor);
    const ExclusionReport report = run_to_end(exclusion, [&](std::span<BoxJob> jobs) {
      most_jobs = std::max(most_jobs, jobs.size());
      runner(jobs);
      for (const BoxJob& job : jobs) bytes += job.pack();
    });
    CHECK(report.state == ExclusionState::cleared);
    CHECK(report.roots.size() == 16);
    put_word(bytes, report.work);
    return bytes;
  };
  const std::string expected = transcript(runner_on(contractor));
  CHECK(most_jobs > 1);
  CHECK((transcript(runner_on(contractor, 3)) == expected));
  const auto remote = [&](std::span<BoxJob> jobs) {
    for (std::size_t k = jobs.size(); k-- > 0;) {
      BoxStack stack(rebuilt);
      BoxJob there{stack};
      REQUIRE(there.unpack(jobs[k].pack()));
      there.run(contractor, {});
      REQUIRE(jobs[k].unpack(there.pack()));
    }
  };
  CHECK((transcript(remote) == expected));
}

TEST_CASE("malformed bytes leave a box job as it is") {
  const Cover cover = cover_of(dyadic_of("x^2 - y^2 = 1; x*y = 3"), {{}, {}});
  BoxStack stack(cover, cover.charts());
  BoxJob job{stack, 3};
  const std::string question = job.pack();
  job.run(fastest_contractor(), {});
  const std::string answer = job.pack();
  for (const std::string& bytes : {question, answer}) {
    REQUIRE(job.unpack(bytes));
    for (std::size_t size = 0; size < bytes.size(); ++size)
      CHECK(!job.unpack(bytes.substr(0, size)));
  }
  CHECK(!job.unpack(question + '\0'));
  CHECK(!job.unpack(std::string(64, '\xff')));
  for (const Ends side : {Ends{0, 2}, Ends{-2, 0}, Ends{1, 0}, Ends{0, std::nan("")}}) {
    std::vector<SearchBox> boxes = cover.charts();
    boxes[0].sides[0] = side;
    BoxStack wrong(cover, boxes);
    CHECK(!job.unpack(BoxJob{wrong}.pack()));
  }
  CHECK((job.pack() == answer));
  Random random(1);
  for (int k = 0; k < 500; ++k) {
    std::string damaged = question;
    damaged[random.below(damaged.size())] = static_cast<char>(random.next());
    if (job.unpack(damaged)) CHECK((job.pack() == damaged));
  }
}

TEST_CASE("a stop, or a job that is not run, loses no box") {
  const DyadicSystem f = dyadic_of(katsura(3));
  const ProofSystem proof(f);
  const Cover cover = cover_of(f, std::vector<Limits>(f.size()));
  const Contractor contractor = fastest_contractor();
  const std::atomic<bool> raised = true;
  const Stop stop(&raised, {});
  BoxStack stack(cover, cover.charts());
  BoxJob{stack, 1000}.run(contractor, stop);
  CHECK(stack.open() == cover.charts());
  Exclusion stopped(cover, &proof, contractor, stop);
  CHECK(stopped.advance(unlimited_work, {}, runner_on(contractor)).boxes == 0);

  Exclusion exclusion(cover, &proof, contractor);
  const ExclusionReport idle = exclusion.advance(unlimited_work, {}, [](std::span<BoxJob>) {});
  CHECK(idle.state == ExclusionState::running);
  CHECK(idle.share_cleared == doctest::Approx(0));
  const ExclusionReport report = run_to_end(exclusion, runner_on(contractor));
  CHECK(report.state == ExclusionState::cleared);
  CHECK(idle.roots.size() + report.roots.size() == 6);
}

}  // namespace
}  // namespace isoroot::testing
