// Rank 0 runs the command line and the search. The other ranks do the jobs that it sends them.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "mpi/mailbox.hpp"
#include "schedule/scheduler.hpp"

namespace isoroot::mpi {

class Coordinator final : public Remote {
 public:
  /// Each rank's default number of threads, from rank 0 on.
  explicit Coordinator(std::vector<int> threads)
      : threads_(std::move(threads)), sent_(threads_.size()) {}

  /// Sends the system and the options to the other ranks.
  void enlist(const std::string& text, cli::Request& request);
  [[nodiscard]] std::uint64_t threads() const override;
  void serve(JobQueue& queue, std::size_t unknowns, const Stop& stop) override;
  /// Ends the other ranks, also in the middle of a job.
  void dismiss();

 private:
  void send_to_all(Tag tag, const std::string& bytes);
  void hand_out(JobQueue& queue, int rank);
  Job job_answered_by(const Message& result, std::string& stored);

  Mailbox mailbox_;
  std::vector<int> threads_;
  std::vector<std::deque<Job>> sent_;  // Not yet answered, by rank.
  std::size_t unanswered_ = 0;
  bool saving_ = false;
};

/// The life of every rank but 0.
void work_for_coordinator(int default_threads);

}  // namespace isoroot::mpi
