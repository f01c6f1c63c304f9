// Does one job: tracks its paths, and proves where they land.
#pragma once

#include "lanes/kernels.hpp"
#include "solve/job.hpp"
#include "solve/problem.hpp"
#include "solve/starts.hpp"

namespace isoroot {

/// What a job needs besides its paths. Threads may share one.
struct Workshop {
  const Problem& problem;
  const Route& route;
  Kernels kernels;
  Stop stop;
};

/// The endings come in no particular order.
[[nodiscard]] Harvest work_on(const Workshop& workshop, const Job& job);

}  // namespace isoroot
