// Does one job: tracks its paths, and proves where they land.
#pragma once

#include "homotopy/schedule/job.hpp"
#include "homotopy/schedule/starts.hpp"
#include "lanes/kernels.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// What a job needs besides its paths. Threads may share one.
struct JobContext {
  const Problem& problem;
  const StartHomotopy& homotopy;
  Kernels kernels;
  Stop stop;
};

/// Leaves projective space: the real and imaginary parts of x_j / x_0 in turn.
[[nodiscard]] std::vector<double> affine_doubles(const std::vector<TwoDoubles>& x);
/// The other way: with x_0 first, and no coordinate much above 1.
[[nodiscard]] std::vector<TwoDoubles> homogeneous_root(const Point& root);

/// The ends come in no particular order.
[[nodiscard]] JobResult run_job(const JobContext& context, const Job& job);

/// What following some paths in doubles takes, and how many of them land. Nothing is proved.
struct Pilot {
  Work work = 0;
  std::size_t landed = 0;
};
[[nodiscard]] Pilot run_pilot(const JobContext& context, const std::vector<std::uint64_t>& paths);

}  // namespace isoroot
