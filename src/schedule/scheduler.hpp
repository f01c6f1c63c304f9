// Runs passes on this machine's threads, and on other processes if there are any.
#pragma once

#include <memory>
#include <optional>

#include "isoroot/options.hpp"
#include "schedule/job_queue.hpp"
#include "schedule/path_job.hpp"
#include "schedule/starts.hpp"

namespace isoroot {

/// Other processes that hold the same problem.
class Remote {
 public:
  virtual ~Remote() = default;
  /// Their threads, added up.
  [[nodiscard]] virtual std::uint64_t threads() const = 0;
  /// Takes jobs for them, and gives back their results, until the queue has no more.
  /// It is called on the thread that called the solver.
  virtual void serve(JobQueue& queue, std::size_t unknowns, const Stop& stop) = 0;
};

class Scheduler {
 public:
  /// Throws InputError for an instruction set that this processor lacks.
  Scheduler(const Problem& problem, Starts& starts, const Options& options, const Stop& stop,
            Remote* remote = nullptr);

  [[nodiscard]] const Kernels& kernels() const { return kernels_; }
  [[nodiscard]] int threads() const { return threads_; }
  /// About the work of one path of that pass.
  [[nodiscard]] Work path_work(const Pass& pass);
  /// The ends, by rising path. They do not depend on who tracked which.
  [[nodiscard]] JobResult run(const Pass& pass, Selection selection, std::uint64_t real_roots,
                              bool keep_approximations = false);

 private:
  void restore(JobQueue& queue);

  const Problem& problem_;
  Starts& starts_;
  const Options& options_;
  Stop stop_;
  Remote* remote_;
  Kernels kernels_;
  int threads_;
  std::optional<Checkpoint> checkpoint_;
};

}  // namespace isoroot
