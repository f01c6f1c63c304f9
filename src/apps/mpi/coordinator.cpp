#include <algorithm>
#include <atomic>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "apps/mpi/ranks.hpp"
#include "base/parallel.hpp"
#include "homotopy/schedule/wire.hpp"

namespace isoroot::mpi {
namespace {

// One job alone is often shorter than the time that its message travels.
constexpr std::size_t jobs_for_each_thread = 8;

[[noreturn]] void reject_answer(int rank) {
  throw std::runtime_error("rank " + std::to_string(rank) + " sent a malformed message");
}

template <class T>
T well_formed(std::optional<T> content, int rank) {
  if (!content) reject_answer(rank);
  return std::move(*content);
}

}  // namespace

Remote* Coordinator::enlist(const cli::Task& task, cli::Request& request) {
  Options& options = request.options;
  saving_ = !options.checkpoint.empty();
  send_to_all(Tag::setup, pack_setup({task, request}));
  if (options.threads != 0) threads_.assign(threads_.size(), options.threads);
  options.threads = threads_[0];
  return threads_.size() > 1 ? this : nullptr;
}

std::uint64_t Coordinator::threads() const {
  return std::accumulate(threads_.begin() + 1, threads_.end(), std::uint64_t{0});
}

void Coordinator::serve(JobQueue& queue, const Problem& problem, const Stop& stop) {
  introduce(problem);
  const Loop* const loop = queue.loop();
  share(stop, loop == nullptr ? Tag::paths : Tag::loop, [&](int rank) -> std::optional<Order> {
    std::optional<Job> job = queue.take(threads_[rank]);
    if (!job) return std::nullopt;
    return Order{
        loop == nullptr ? Wire::pack(*job) : Wire::pack(*loop, job->paths[0], job->paths.size()),
        [&, rank, job = *job](const std::vector<std::string>& parts) {
          queue.give(job,
                     well_formed(Wire::unpack_result(parts.at(0), problem.unknowns(), true), rank),
                     saving_ ? parts.at(1) : "");
        }};
  });
}

void Coordinator::serve(BoxQueue& queue, const Problem& problem, const Stop& stop) {
  introduce(problem);
  share_boxes(queue, Tag::boxes, stop);
}

void Coordinator::serve(BoxQueue& queue, const Stop& stop) {
  share_boxes(queue, Tag::graph_boxes, stop);
}

void Coordinator::share_boxes(BoxQueue& queue, Tag tag, const Stop& stop) {
  share(stop, tag, [&](int rank) -> std::optional<Order> {
    const auto range = queue.take(jobs_for_each_thread * threads_[rank]);
    if (range.first == range.second || stop.requested()) return std::nullopt;
    std::vector<std::string> jobs;
    for (std::size_t k = range.first; k < range.second; ++k) jobs.push_back(queue.jobs[k].pack());
    return Order{pack_parts(jobs), [&, rank, range](const std::vector<std::string>& parts) {
                   for (std::size_t k = range.first; k < range.second; ++k) {
                     if (!queue.jobs[k].unpack(parts.at(k - range.first))) reject_answer(rank);
                   }
                 }};
  });
}

void Coordinator::serve(cli::ShareQueue& queue, const Stop& stop) {
  const auto next_order = [&](int rank) -> std::optional<Order> {
    std::vector<cli::Share> shares;
    std::vector<std::string> parts;
    // The last shares are spread thinly, so that the ranks end together.
    const std::uint64_t fair = queue.shares_left() / (2 * (threads() + threads_[0]));
    while (shares.size() <
           std::clamp<std::uint64_t>(fair, 1, jobs_for_each_thread) * threads_[rank]) {
      std::optional<cli::Share> share = queue.take(false);
      if (!share) break;
      parts.push_back(to_bytes(share->instances));
      shares.push_back(std::move(*share));
    }
    if (shares.empty()) return std::nullopt;
    return Order{pack_parts(parts), [&queue, shares](const std::vector<std::string>& answers) {
                   for (std::size_t k = 0; k < shares.size(); ++k) {
                     queue.give({shares[k].number, shares[k].instances,
                                 cli::unpack_outcomes(answers.at(k))});
                   }
                 }};
  };
  for (; queue.shares_left() > 0; Mailbox::pause()) share(stop, Tag::instances, next_order);
}

void Coordinator::introduce(const Problem& problem) {
  if (!std::exchange(introduced_, true)) send_to_all(Tag::identity, identity_of(problem));
}

void Coordinator::share(const Stop& stop, Tag tag,
                        const std::function<std::optional<Order>(int)>& next_order) {
  // With a second order waiting, a rank never idles while its answer travels.
  constexpr std::size_t orders_at_once = 2;
  const auto hand_out = [&](int rank) {
    if (sent_[rank].size() == orders_at_once) return;
    std::optional<Order> order = next_order(rank);
    if (!order) return;
    mailbox_.send({rank, tag, std::move(order->bytes)});
    sent_[rank].push_back(std::move(*order));
    ++unanswered_;
  };
  const auto hand_out_to_all = [&] {
    for (std::size_t rank = 1; rank < sent_.size(); ++rank) hand_out(static_cast<int>(rank));
  };
  for (std::size_t turn = 0; turn < orders_at_once; ++turn) hand_out_to_all();
  for (bool cancelled = false; unanswered_ > 0;) {
    if (stop.requested() && !std::exchange(cancelled, true)) send_to_all(Tag::cancel, "");
    const std::optional<Message> message = mailbox_.poll();
    if (!message) {
      hand_out_to_all();
      Mailbox::pause();
      continue;
    }
    const Order order = std::move(sent_[message->rank].front());
    sent_[message->rank].pop_front();
    --unanswered_;
    hand_out(message->rank);
    order.take_answer(unpack_parts(message->bytes));
  }
}

// The end of MPI is mostly a wait, of about the time that a long answer takes to write.
void Coordinator::leave_during(const std::function<void()>& last_step) {
  std::atomic_flag begun;
  run_on_threads(2, [&](int thread) {
    if (thread == 0) dismiss();
    if (!begun.test_and_set()) last_step();
  });
}

void Coordinator::dismiss() {
  if (std::exchange(dismissed_, true)) return;
  if (unanswered_ > 0) send_to_all(Tag::cancel, "");
  for (; unanswered_ > 0; --unanswered_) static_cast<void>(mailbox_.wait());
  send_to_all(Tag::quit, "");
  mailbox_.flush();
  MPI_Finalize();
}

void Coordinator::send_to_all(Tag tag, const std::string& bytes) {
  for (std::size_t rank = 1; rank < sent_.size(); ++rank)
    mailbox_.send({static_cast<int>(rank), tag, bytes});
}

}  // namespace isoroot::mpi
