#include "homotopy/schedule/monodromy.hpp"

#include <algorithm>
#include <deque>
#include <numbers>
#include <utility>

#include "base/parallel.hpp"
#include "homotopy/schedule/path_job.hpp"
#include "homotopy/schedule/prover.hpp"

namespace isoroot {
namespace {

constexpr std::size_t legs_in_loop = 3;
constexpr std::size_t roots_in_share = 256;  // Enough to keep the lanes full.

using ConstantTerms = std::vector<std::complex<double>>;

// F + to + t / (1 - t) (from - to), which is F + from at t = 1/2.
void add_leg(std::deque<HomotopyFamily>& legs, const DyadicSystem& f, const ConstantTerms& from,
             const ConstantTerms& to) {
  ComplexSystem target{f, DyadicSystem(f.size())};
  StartEquations moving;
  for (std::size_t i = 0; i < f.size(); ++i) {
    target.real[i].push_back({{}, to[i].real()});
    target.imaginary[i].push_back({{}, to[i].imag()});
    moving.push_back({{{}, from[i] - to[i]}});
  }
  legs.emplace_back(target, moving);
}

JobResult follow_loop(const std::deque<HomotopyFamily>& legs, const Kernels& kernels,
                      LanePaths paths, const Stop& stop) {
  JobResult result;
  const TrackSettings settings{.stop = stop};
  for (const HomotopyFamily& leg : legs) {
    for (Path<TwoDoubles>& path : paths) {
      path.x = std::move(path.end);
      path.t = {0.5};
      path.status = PathStatus::fresh;  // After a stop, the tracker leaves some as they are.
    }
    kernels.track({.settings = settings, .narrow = {&leg.in_lanes(), &paths}});
    for (Path<TwoDoubles>& path : paths) {
      result.newton_steps += path.newton_steps;
      result.work += std::exchange(path.newton_steps, 0) *
                     (1 + Ladder::work(settings.precision, leg.operations()));
    }
    std::erase_if(paths, [](const auto& path) { return path.status != PathStatus::landed; });
  }
  for (const Path<TwoDoubles>& path : paths) {
    PathResult& end = result.ends.emplace_back();
    end.kind = PathResult::Kind::landed;
    end.doubles = affine_doubles(path.end);
  }
  return result;
}

}  // namespace

Work work_of_loop(const Problem& problem, std::size_t roots) {
  constexpr Work steps_in_leg = 80;
  constexpr Work work_to_build_a_term = 400;
  const Work size = problem.unknowns() + 1;
  const Work terms = problem.proof->exact().program.summands.size();
  const Work step = Ladder::work(Ladder::precision(0), 3 * terms + 2 * size * size * (size + 10));
  return legs_in_loop * (terms * work_to_build_a_term + (roots + 8) * steps_in_leg * step);
}

JobResult run_loop(const Problem& problem, const Kernels& kernels, const std::vector<Point>& roots,
                   double size, Random random, int threads, const Stop& stop) {
  const DyadicSystem& f = problem.forms[0].scaled;
  std::deque<HomotopyFamily> legs;
  ConstantTerms from(f.size());
  while (legs.size() < legs_in_loop) {
    ConstantTerms to(f.size());
    for (std::size_t i = 0; i < to.size() && legs.size() + 1 < legs_in_loop; ++i)
      to[i] = std::polar(size, 2 * std::numbers::pi * random.uniform());
    add_leg(legs, f, from, to);
    from = std::move(to);
  }
  std::vector<JobResult> shares((roots.size() + roots_in_share - 1) / roots_in_share);
  parallel_for(threads, shares.size(), [&](std::size_t k) {
    if (stop.requested()) return;
    const Stop clock;
    LanePaths paths;
    for (std::size_t i = k * roots_in_share; i < roots.size() && paths.size() < roots_in_share; ++i)
      paths.emplace_back().end = homogeneous_root(roots[i]);
    JobResult& share = shares[k] = follow_loop(legs, kernels, std::move(paths), stop);
    share.tracking_seconds = clock.elapsed();
    share.work += prove_ends(problem, kernels, stop, share.ends);
    std::erase_if(share.ends, [](const PathResult& end) { return end.proof.index() == 0; });
    share.proving_seconds = clock.elapsed() - share.tracking_seconds;
  });
  JobResult result;
  for (JobResult& share : shares) result.absorb(std::move(share));
  return result;
}

}  // namespace isoroot
