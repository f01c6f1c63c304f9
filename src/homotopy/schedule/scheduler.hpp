// Runs paths and boxes on this machine's threads, and on other processes if there are any.
#pragma once

#include <memory>
#include <optional>

#include "homotopy/schedule/box_queue.hpp"
#include "homotopy/schedule/job_queue.hpp"
#include "homotopy/schedule/path_job.hpp"
#include "homotopy/schedule/starts.hpp"
#include "isoroot/options.hpp"

namespace isoroot {

/// Other processes that hold the same problem.
class Remote {
 public:
  virtual ~Remote() = default;
  /// Their threads, added up.
  [[nodiscard]] virtual std::uint64_t threads() const = 0;
  /// Takes jobs for them, and gives back their results, until the queue has no more.
  /// It is called on the thread that called the solver.
  virtual void serve(JobQueue& queue, const Problem& problem, const Stop& stop) = 0;
  virtual void serve(BoxQueue& queue, const Problem& problem, const Stop& stop) = 0;
  /// For boxes of the search on the graph, whose space each process makes from the system and the
  /// options.
  virtual void serve(BoxQueue& queue, const Stop& stop) = 0;
};

/// The fastest for an empty name. Throws InputError for a set that this processor lacks.
[[nodiscard]] Kernels kernels_named(const std::string& name);

/// One round of the search on the graph, on the threads and with the instruction set that the
/// options ask for. After a stop some jobs are not run.
void run_graph_jobs(std::span<BoxJob> jobs, const Options& options, const Stop& stop,
                    Remote* remote = nullptr);

/// A pass in words, for the progress and the times.
[[nodiscard]] std::string stage_of(const Pass& pass);

class Scheduler {
 public:
  /// Throws InputError for an instruction set that this processor lacks.
  Scheduler(const Problem& problem, Starts& starts, const Options& options, const Stop& stop,
            Remote* remote = nullptr);

  [[nodiscard]] const Kernels& kernels() const { return kernels_; }
  [[nodiscard]] int threads() const { return threads_; }
  /// About the work of that many paths of a pass.
  [[nodiscard]] Work work_of(const Pass& pass, std::uint64_t paths);
  /// The ends, by rising path. They do not depend on who tracked which.
  [[nodiscard]] JobResult run(const Pass& pass, Selection selection, std::uint64_t real_roots,
                              bool keep_approximations = false);
  /// Takes the roots round the monodromy loop of that size and number. The ends are the roots that
  /// came back and were proved, and a path's number is the place of the root that it began at.
  [[nodiscard]] JobResult run_loop(std::span<const Point> roots, double size, std::uint64_t number,
                                   bool keep_approximations = false);
  /// One round of exclusion. After a stop some jobs are not run.
  void run(std::span<BoxJob> jobs);
  /// The checkpoint's ends that a search which begins with that pass will not restore, proved
  /// again.
  [[nodiscard]] std::vector<PathResult> saved_roots(const Pass& pass, const Selection& selection);

  /// Whether there is a checkpoint.
  [[nodiscard]] bool is_saving() const { return checkpoint_.has_value(); }
  /// The last state of an exclusion that it holds under that key; empty if there is none.
  [[nodiscard]] std::string saved_state(std::uint64_t key) const;
  void save_state(std::uint64_t key, std::string_view state);

 private:
  // Completes the setup, and has every job done: here by `follow`, or elsewhere.
  [[nodiscard]] JobResult share(JobQueue::Setup setup,
                                const std::function<JobResult(const Job&)>& follow);
  [[nodiscard]] Work path_work(const Pass& pass);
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
