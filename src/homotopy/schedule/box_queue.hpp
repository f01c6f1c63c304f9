// Hands out the jobs of one round of exclusion to whoever is free, and collects the results.
#pragma once

#include <algorithm>
#include <atomic>
#include <utility>
#include <vector>

#include "boxes/box_job.hpp"

namespace isoroot {

/// Threads may call `take` at once, and fill in the results of what they took.
class BoxQueue {
 public:
  BoxQueue(const Cover& region, std::vector<BoxJob> round)
      : cover(region), jobs(std::move(round)), results(jobs.size()) {}

  /// The jobs [first, second), at most that many; empty when none are left.
  [[nodiscard]] std::pair<std::size_t, std::size_t> take(std::size_t most) {
    const std::size_t first = std::min(next_.fetch_add(most), jobs.size());
    return {first, std::min(first + most, jobs.size())};
  }

  const Cover& cover;
  const std::vector<BoxJob> jobs;
  std::vector<BoxResult> results;

 private:
  std::atomic<std::size_t> next_ = 0;
};

}  // namespace isoroot
