#include <numeric>
#include <stdexcept>
#include <utility>

#include "mpi/ranks.hpp"
#include "schedule/wire.hpp"

namespace isoroot::mpi {

void Coordinator::enlist(const std::string& text, cli::Request& request) {
  Options& options = request.options;
  saving_ = !options.checkpoint.empty();
  std::string setup;
  append_word(setup, options.seed);
  append_word(setup, static_cast<std::uint64_t>(options.threads));
  append_word(setup, static_cast<std::uint64_t>(request.format));
  append_word(setup, saving_ ? 1 : 0);
  send_to_all(Tag::setup, setup + options.instruction_set);
  send_to_all(Tag::text, text);
  if (options.threads != 0) threads_.assign(threads_.size(), options.threads);
  options.threads = threads_[0];
}

std::uint64_t Coordinator::threads() const {
  return std::accumulate(threads_.begin() + 1, threads_.end(), std::uint64_t{0});
}

void Coordinator::serve(JobQueue& queue, std::size_t unknowns, const Stop& stop) {
  // With a second job waiting, a rank never idles while its result travels.
  for (int turn = 0; turn < 2; ++turn) {
    for (std::size_t rank = 1; rank < sent_.size(); ++rank) hand_out(queue, static_cast<int>(rank));
  }
  for (bool cancelled = false; unanswered_ > 0;) {
    if (stop.requested() && !std::exchange(cancelled, true)) send_to_all(Tag::cancel, "");
    const std::optional<Message> message = mailbox_.poll();
    if (!message) {
      Mailbox::pause();
      continue;
    }
    std::string stored;
    const Job job = job_answered_by(*message, stored);
    hand_out(queue, message->rank);
    std::optional<JobResult> result = Wire::unpack_result(message->bytes, unknowns, true);
    if (!result)
      throw std::runtime_error("rank " + std::to_string(message->rank) +
                               " sent a malformed message");
    queue.give(job, std::move(*result), stored);
  }
}

void Coordinator::dismiss() {
  if (unanswered_ > 0) send_to_all(Tag::cancel, "");
  for (std::string stored; unanswered_ > 0;) job_answered_by(mailbox_.wait(), stored);
  send_to_all(Tag::quit, "");
  mailbox_.flush();
}

void Coordinator::send_to_all(Tag tag, const std::string& bytes) {
  for (std::size_t rank = 1; rank < sent_.size(); ++rank)
    mailbox_.send({static_cast<int>(rank), tag, bytes});
}

void Coordinator::hand_out(JobQueue& queue, int rank) {
  std::optional<Job> job = queue.take(threads_[rank]);
  if (!job) return;
  mailbox_.send({rank, Tag::job, Wire::pack(*job)});
  sent_[rank].push_back(std::move(*job));
  ++unanswered_;
}

Job Coordinator::job_answered_by(const Message& result, std::string& stored) {
  if (saving_) stored = mailbox_.wait(result.rank).bytes;
  Job job = std::move(sent_[result.rank].front());
  sent_[result.rank].pop_front();
  --unanswered_;
  return job;
}

}  // namespace isoroot::mpi
