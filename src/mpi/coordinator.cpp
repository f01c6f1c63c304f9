#include <numeric>
#include <stdexcept>
#include <utility>

#include "mpi/ranks.hpp"
#include "schedule/wire.hpp"

namespace isoroot::mpi {
namespace {

template <class T>
T well_formed(std::optional<T> content, int rank) {
  if (!content)
    throw std::runtime_error("rank " + std::to_string(rank) + " sent a malformed message");
  return std::move(*content);
}

}  // namespace

void Coordinator::enlist(const std::string& text, cli::Request& request) {
  Options& options = request.options;
  saving_ = !options.checkpoint.empty();
  send_to_all(Tag::setup, pack_setup({text, request.format, options}));
  if (options.threads != 0) threads_.assign(threads_.size(), options.threads);
  options.threads = threads_[0];
}

std::uint64_t Coordinator::threads() const {
  return std::accumulate(threads_.begin() + 1, threads_.end(), std::uint64_t{0});
}

void Coordinator::serve(JobQueue& queue, const Problem& problem, const Stop& stop) {
  share(problem, stop, Tag::paths, [&](int rank) -> std::optional<Order> {
    std::optional<Job> job = queue.take(threads_[rank]);
    if (!job) return std::nullopt;
    return Order{
        Wire::pack(*job), [&, rank, job = *job](const std::vector<std::string>& parts) {
          queue.give(job,
                     well_formed(Wire::unpack_result(parts.at(0), problem.unknowns(), true), rank),
                     saving_ ? parts.at(1) : "");
        }};
  });
}

void Coordinator::serve(BoxQueue& queue, const Problem& problem, const Stop& stop) {
  // One job alone is often shorter than the time that its message travels.
  constexpr std::size_t jobs_for_each_thread = 8;
  share(problem, stop, Tag::boxes, [&](int rank) -> std::optional<Order> {
    const auto range = queue.take(jobs_for_each_thread * threads_[rank]);
    if (range.first == range.second || stop.requested()) return std::nullopt;
    std::vector<std::string> jobs;
    for (std::size_t k = range.first; k < range.second; ++k)
      jobs.push_back(pack_box_job(queue.jobs[k]));
    return Order{pack_parts(jobs), [&, rank, range](const std::vector<std::string>& parts) {
                   for (std::size_t k = range.first; k < range.second; ++k) {
                     queue.results[k] = well_formed(
                         unpack_box_result(queue.cover, parts.at(k - range.first)), rank);
                   }
                 }};
  });
}

void Coordinator::share(const Problem& problem, const Stop& stop, Tag tag,
                        const std::function<std::optional<Order>(int)>& next_order) {
  if (!std::exchange(introduced_, true)) send_to_all(Tag::identity, identity_of(problem));
  const auto hand_out = [&](int rank) {
    std::optional<Order> order = next_order(rank);
    if (!order) return;
    mailbox_.send({rank, tag, std::move(order->bytes)});
    sent_[rank].push_back(std::move(*order));
    ++unanswered_;
  };
  // With a second order waiting, a rank never idles while its answer travels.
  for (int turn = 0; turn < 2; ++turn) {
    for (std::size_t rank = 1; rank < sent_.size(); ++rank) hand_out(static_cast<int>(rank));
  }
  for (bool cancelled = false; unanswered_ > 0;) {
    if (stop.requested() && !std::exchange(cancelled, true)) send_to_all(Tag::cancel, "");
    const std::optional<Message> message = mailbox_.poll();
    if (!message) {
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

void Coordinator::dismiss() {
  if (unanswered_ > 0) send_to_all(Tag::cancel, "");
  for (; unanswered_ > 0; --unanswered_) static_cast<void>(mailbox_.wait());
  send_to_all(Tag::quit, "");
  mailbox_.flush();
}

void Coordinator::send_to_all(Tag tag, const std::string& bytes) {
  for (std::size_t rank = 1; rank < sent_.size(); ++rank)
    mailbox_.send({static_cast<int>(rank), tag, bytes});
}

}  // namespace isoroot::mpi
