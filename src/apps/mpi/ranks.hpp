// Rank 0 runs the command line and the search. The other ranks do the jobs that it sends them.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "apps/cli/cluster.hpp"
#include "apps/mpi/mailbox.hpp"
#include "apps/mpi/messages.hpp"
#include "homotopy/schedule/scheduler.hpp"

namespace isoroot::mpi {

class Coordinator final : public Remote, public cli::Cluster {
 public:
  /// Each rank's default number of threads, from rank 0 on.
  explicit Coordinator(std::vector<int> threads)
      : threads_(std::move(threads)), sent_(threads_.size()) {}

  [[nodiscard]] Remote* enlist(const cli::Task& task, cli::Request& request) override;
  [[nodiscard]] std::uint64_t threads() const override;
  void serve(JobQueue& queue, const Problem& problem, const Stop& stop) override;
  void serve(BoxQueue& queue, const Problem& problem, const Stop& stop) override;
  void serve(BoxQueue& queue, const Stop& stop) override;
  void serve(cli::ShareQueue& queue, const Stop& stop) override;
  void leave_during(const std::function<void()>& last_step) override;
  /// Ends the other ranks, also in the middle of a job, and MPI. A second call does nothing.
  void dismiss();

 private:
  // Work for one rank, and what to do with the parts of its answer.
  struct Order {
    std::string bytes;
    std::function<void(const std::vector<std::string>&)> take_answer;
  };
  // Keeps every rank busy until `next_order` has no more for it.
  void share(const Stop& stop, Tag tag, const std::function<std::optional<Order>(int)>& next_order);
  void share_boxes(BoxQueue& queue, Tag tag, const Stop& stop);
  void introduce(const Problem& problem);
  void send_to_all(Tag tag, const std::string& bytes);

  Mailbox mailbox_;
  std::vector<int> threads_;
  std::vector<std::deque<Order>> sent_;  // Not yet answered, by rank.
  std::size_t unanswered_ = 0;
  bool saving_ = false, introduced_ = false, dismissed_ = false;
};

/// The life of every rank but 0.
void work_for_coordinator(int default_threads);

}  // namespace isoroot::mpi
