#include "homotopy/schedule/monodromy.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "base/random.hpp"
#include "homotopy/schedule/path_job.hpp"
#include "homotopy/schedule/prover.hpp"

namespace isoroot {
namespace {

constexpr std::size_t legs_in_loop = 3;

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
    end.path = path.index;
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

LoopLegs::LoopLegs(const Problem& problem, const Loop& loop, std::uint64_t seed)
    : problem_(problem), roots_(loop.roots) {
  Random random(seed, loop.number);
  const DyadicSystem& f = problem.forms[0].scaled;
  ConstantTerms from(f.size());
  while (legs_.size() < legs_in_loop) {
    ConstantTerms to(f.size());
    for (std::size_t i = 0; i < to.size() && legs_.size() + 1 < legs_in_loop; ++i)
      to[i] = std::polar(loop.size, 2 * std::numbers::pi * random.uniform());
    add_leg(legs_, f, from, to);
    from = std::move(to);
  }
}

JobResult LoopLegs::follow(std::span<const std::uint64_t> indices, const Kernels& kernels,
                           const Stop& stop) const {
  const Stop clock;
  LanePaths paths;
  for (const std::uint64_t index : indices) {
    paths.emplace_back().index = index;
    paths.back().end = homogeneous_root(roots_[index]);
  }
  JobResult result = follow_loop(legs_, kernels, std::move(paths), stop);
  result.tracking_seconds = clock.elapsed();
  result.work += prove_ends(problem_, kernels, stop, result.ends);
  std::erase_if(result.ends, [](const PathResult& end) { return end.proof.index() == 0; });
  result.proving_seconds = clock.elapsed() - result.tracking_seconds;
  result.cut_short = stop.requested();
  return result;
}

}  // namespace isoroot
