// A run with --sweep or --values.
#pragma once

#include <span>
#include <vector>

#include "apps/cli/cluster.hpp"
#include "family/prepared_family.hpp"

namespace isoroot::cli {

/// From instances to their outcomes. Each process has one, and its threads share it.
class SweepSolver {
 public:
  /// `system` is the task's. Throws InputError.
  SweepSolver(const System& system, const Task& task, const Request& request, const Stop& stop);

  [[nodiscard]] std::size_t share_size() const { return family_.share_size(); }
  [[nodiscard]] std::vector<Outcome> solve(std::span<const Values> instances, int threads) const;

 private:
  PreparedFamily family_;
  const Request& request_;
  std::vector<ParameterValue> fixed_;
  std::optional<std::size_t> plotted_;
  Stop stop_;
};

/// Writes every answer as it comes, or else the summary; and the picture. True if every instance
/// is complete. `cluster` may be null.
[[nodiscard]] bool run_sweep(const System& system, Task task, Request& request,
                             Instances& instances, Cluster* cluster, const Stop& stop);

}  // namespace isoroot::cli
