// Hands out the paths of one pass to whoever is free, and collects the results.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "homotopy/schedule/checkpoint.hpp"
#include "homotopy/schedule/job.hpp"
#include "isoroot/options.hpp"

namespace isoroot {

struct Loop;

/// Some of the paths below `total`: those listed, or all but those. The list rises.
struct Selection {
  std::uint64_t total = 0;
  std::vector<std::uint64_t> listed;
  bool all_but_listed = true;

  [[nodiscard]] std::uint64_t size() const { return count_below(total); }
  [[nodiscard]] std::uint64_t count_below(std::uint64_t end) const;
  /// The first selected path from `index` on; `total` if there is none.
  [[nodiscard]] std::uint64_t next(std::uint64_t index) const;
  [[nodiscard]] bool holds(std::uint64_t index) const {
    return index < total && std::ranges::binary_search(listed, index) != all_but_listed;
  }
};

/// Threads may call it at once.
class JobQueue {
 public:
  struct Setup {
    Pass pass;
    Selection selection;
    std::uint64_t key = 0;      ///< Tells this pass from any other in a checkpoint.
    std::uint64_t workers = 1;  ///< Threads, over all processes.
    Work path_work = 1;         ///< An estimate, to keep jobs short.
    Checkpoint* checkpoint = nullptr;
    std::function<void(const Progress&)> progress;
    std::uint64_t real_roots = 0;  ///< Found by earlier passes.
    Stop stop;
    bool keep_approximations = false;  ///< Of proved roots, for another process to save.
    std::string stage;                 ///< For the progress.
    const Loop* loop = nullptr;        ///< If the paths are its, and not a start system's.
  };
  explicit JobQueue(Setup setup);

  /// Paths for that many threads; empty when none are left, or after a stop.
  [[nodiscard]] std::optional<Job> take(std::uint64_t threads);
  /// `stored` is the result packed without proofs, if `is_saving`.
  void give(const Job& job, JobResult result, std::string_view stored);
  [[nodiscard]] bool is_saving() const { return setup_.checkpoint != nullptr; }
  [[nodiscard]] const Loop* loop() const { return setup_.loop; }

  /// The checkpoint's records of this pass. Each is to be restored or not before any `take`.
  [[nodiscard]] std::vector<Checkpoint::Record> saved() const;
  /// Accepts a record's result, proved anew, unless it does not fit the pass.
  void restore(const Checkpoint::Record& record, JobResult result);

  /// Hands out nothing more.
  void close();
  /// Everything given, by rising path.
  [[nodiscard]] JobResult collect();

 private:
  void trim(std::vector<PathResult>& ends) const;
  void add(JobResult result, std::uint64_t paths);

  Setup setup_;
  std::mutex mutex_;
  std::map<std::uint64_t, std::uint64_t> restored_;  // First path to last path.
  std::uint64_t cursor_ = 0;
  std::uint64_t taken_ = 0;
  Progress progress_;
  std::map<std::uint64_t, std::vector<PathResult>> ends_;  // Of each job, by its first.
  JobResult result_;                                       // Without them.
};

}  // namespace isoroot
