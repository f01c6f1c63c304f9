// Does one job: tracks its paths, and proves where they land.
#pragma once

#include "lanes/kernels.hpp"
#include "prepare/problem.hpp"
#include "schedule/job.hpp"
#include "schedule/starts.hpp"

namespace isoroot {

/// What a job needs besides its paths. Threads may share one.
struct JobContext {
  const Problem& problem;
  const StartHomotopy& route;
  Kernels kernels;
  Stop stop;
};

/// The ends come in no particular order.
[[nodiscard]] JobResult run_job(const JobContext& context, const Job& job);

}  // namespace isoroot
