// Hands out the jobs of one round of exclusion to whoever is free.
#pragma once

#include <algorithm>
#include <atomic>
#include <span>
#include <utility>

#include "boxes/box_job.hpp"

namespace isoroot {

/// Threads may call `take` at once, and run what they took.
class BoxQueue {
 public:
  explicit BoxQueue(std::span<BoxJob> round) : jobs(round) {}

  /// The jobs [first, second), at most that many; empty when none are left.
  [[nodiscard]] std::pair<std::size_t, std::size_t> take(std::size_t most) {
    const std::size_t first = std::min(next_.fetch_add(most), jobs.size());
    return {first, std::min(first + most, jobs.size())};
  }

  const std::span<BoxJob> jobs;

 private:
  std::atomic<std::size_t> next_ = 0;
};

}  // namespace isoroot
