#include <atomic>
#include <chrono>
#include <future>
#include <utility>

#include "base/float_environment.hpp"
#include "mpi/ranks.hpp"
#include "poly/system_access.hpp"
#include "schedule/wire.hpp"

namespace isoroot::mpi {
namespace {

// Jobs run on another thread, so that this one can hear of a cancellation and move messages along.
void do_jobs(Mailbox& mailbox, Starts& starts, Scheduler& scheduler, bool saving,
             std::atomic<bool>& cancel) {
  const auto work = [&](const std::string& bytes) {
    const FloatEnvironment environment;
    Job job = Wire::unpack_job(bytes).value();
    const auto total = starts.paths(job.pass.start).convert_to<std::uint64_t>();
    const JobResult result =
        scheduler.run(job.pass, {total, std::move(job.paths), false}, 0, saving);
    return std::pair(Wire::pack(result, true), saving ? Wire::pack(result, false) : "");
  };
  std::deque<std::string> waiting;
  std::future<std::pair<std::string, std::string>> running;
  for (;;) {
    while (std::optional<Message> message = mailbox.poll(0)) {
      if (message->tag == Tag::quit) return;
      if (message->tag == Tag::cancel) cancel = true;
      if (message->tag == Tag::job) waiting.push_back(std::move(message->bytes));
    }
    if (!running.valid() && !waiting.empty()) {
      running = std::async(std::launch::async, work, std::move(waiting.front()));
      waiting.pop_front();
    }
    if (!running.valid()) {
      Mailbox::pause();
    } else if (running.wait_for(std::chrono::milliseconds(2)) == std::future_status::ready) {
      auto [result, stored] = running.get();
      mailbox.send({0, Tag::result, std::move(result)});
      if (saving) mailbox.send({0, Tag::stored, std::move(stored)});
    }
  }
}

}  // namespace

void work_for_coordinator(int default_threads) {
  Mailbox mailbox;
  const Message setup = mailbox.wait(0);
  if (setup.tag == Tag::quit) return;
  const std::string text = mailbox.wait(0).bytes;
  // A run that needs no help, or whose input is refused, sends no job.
  if (mailbox.peek(0) == Tag::quit) {
    static_cast<void>(mailbox.wait(0));
    return;
  }
  Options options;
  options.seed = word_at(setup.bytes, 0);
  options.threads = static_cast<int>(word_at(setup.bytes, 8));
  if (options.threads == 0) options.threads = default_threads;
  options.instruction_set = setup.bytes.substr(32);
  const System system = parse(text, static_cast<Format>(word_at(setup.bytes, 16)));

  const FloatEnvironment environment;
  std::atomic<bool> cancel = false;
  const Stop stop(&cancel, std::nullopt);
  const Problem problem = prepare(SystemAccess::exact(system), options.seed, stop);
  Starts starts(problem, options.seed, stop);
  Scheduler scheduler(problem, starts, options, stop);
  do_jobs(mailbox, starts, scheduler, word_at(setup.bytes, 24) != 0, cancel);
  mailbox.flush();
}

}  // namespace isoroot::mpi
