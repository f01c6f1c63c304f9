#include <atomic>
#include <chrono>
#include <future>
#include <mutex>
#include <stdexcept>
#include <utility>

#include "apps/cli/sweep.hpp"
#include "apps/mpi/ranks.hpp"
#include "base/float_environment.hpp"
#include "base/parallel.hpp"
#include "homotopy/schedule/monodromy.hpp"
#include "homotopy/schedule/wire.hpp"
#include "homotopy/search/real_search.hpp"
#include "poly/system_access.hpp"
#include "proof/graph/graph_space.hpp"
#include "solve/graph/searched_model.hpp"
#include "solve/solve.hpp"

namespace isoroot::mpi {
namespace {

// Only rank 0 writes the checkpoint.
Question question_of(const Setup& setup, const Stop& stop) {
  Options options = setup.request.options;
  options.checkpoint.clear();
  return first_question(SystemAccess::exact(cli::system_of(setup.task, setup.request)), options,
                        stop);
}

// Runs the packed jobs of boxes, and packs them again.
std::vector<std::string> searched_boxes(const std::string& bytes, const SearchSpace& space,
                                        const BoxRunner& runner) {
  std::vector<std::string> parts = unpack_parts(bytes);
  std::vector<BoxStack> stacks(parts.size(), BoxStack(space));
  std::vector<BoxJob> jobs;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    jobs.push_back({stacks[k]});
    if (!jobs[k].unpack(parts[k])) throw std::runtime_error("a job of boxes is malformed");
  }
  runner(jobs);
  for (std::size_t k = 0; k < parts.size(); ++k) parts[k] = jobs[k].pack();
  return parts;
}

// One rank's own copy of the problem.
class Worker {
 public:
  Worker(const Setup& setup, const Stop& stop)
      : saving_(!setup.request.options.checkpoint.empty()),
        question_(question_of(setup, stop)),
        problem_(question_.problem),
        starts_(problem_, question_.options.seed, stop),
        scheduler_(problem_, starts_, question_.options, stop) {}

  void confirm(const std::string& identity) const {
    if (identity != identity_of(problem_)) {
      throw std::runtime_error(
          "this rank scales the system otherwise than rank 0; run the same build on every machine");
    }
  }

  std::string answer(const Message& order) {
    if (order.tag == Tag::boxes) return pack_parts(search_boxes(order.bytes));
    const JobResult result =
        order.tag == Tag::paths ? follow_paths(order.bytes) : follow_loop(order.bytes);
    return pack_parts({Wire::pack(result, true), saving_ ? Wire::pack(result, false) : ""});
  }

 private:
  JobResult follow_paths(const std::string& bytes) {
    Job job = Wire::unpack_job(bytes).value();
    const auto total = starts_.paths(job.pass.start).convert_to<std::uint64_t>();
    return scheduler_.run(job.pass, {total, std::move(job.paths), false}, 0, saving_);
  }

  JobResult follow_loop(const std::string& bytes) {
    Loop loop;
    std::vector<Point> roots;
    const std::uint64_t first = Wire::unpack_loop(bytes, loop, roots).value();
    JobResult result = scheduler_.run_loop(roots, loop.size, loop.number, saving_);
    for (PathResult& end : result.ends) end.path += first;
    return result;
  }

  std::vector<std::string> search_boxes(const std::string& bytes) {
    if (!cover_) cover_.emplace(cover_of(problem_, question_.region, {}));
    return searched_boxes(bytes, *cover_, [&](std::span<BoxJob> jobs) { scheduler_.run(jobs); });
  }

  bool saving_;
  Question question_;
  const Problem& problem_;
  Starts starts_;
  Scheduler scheduler_;
  std::optional<Cover> cover_;
};

// A run may use either engine or both, so each is prepared when it is first asked for.
class RunWorker {
 public:
  RunWorker(const Setup& setup, const Stop& stop) : setup_(setup), stop_(stop) {}

  std::string answer(const Message& order) {
    const FloatEnvironment environment;
    if (order.tag == Tag::identity) {
      polynomial_.emplace(setup_, stop_).confirm(order.bytes);
      return "";
    }
    if (order.tag != Tag::graph_boxes) return polynomial_.value().answer(order);
    const Options& options = setup_.request.options;
    if (!graph_)
      graph_.emplace(SystemAccess::exact(cli::system_of(setup_.task, setup_.request)), options);
    return pack_parts(searched_boxes(order.bytes, graph_->space, [&](std::span<BoxJob> jobs) {
      run_graph_jobs(jobs, options, stop_);
    }));
  }

 private:
  struct OwnGraph {
    OwnGraph(const WrittenSystem& written, const Options& options)
        : searched(searched_model(written, options)), system(searched.model), space(system) {}
    SearchedModel searched;
    GraphSystem system;
    GraphSpace space;
  };

  const Setup& setup_;
  Stop stop_;
  std::optional<Worker> polynomial_;
  std::optional<OwnGraph> graph_;
};

// One rank's own copy of a family. Its answers are text, so it need not be the same as rank 0's.
class SweepWorker {
 public:
  SweepWorker(const Setup& setup, const Stop& stop) : setup_(setup), stop_(stop) {}

  std::string answer(const Message& order) {
    if (!solver_)
      solver_.emplace(cli::system_of(setup_.task, setup_.request), setup_.task, setup_.request,
                      stop_);
    std::vector<std::string> parts = unpack_parts(order.bytes);
    const int threads = setup_.request.options.threads;
    const int each = std::max(1, threads / static_cast<int>(parts.size()));
    parallel_for(threads, parts.size(), [&](std::size_t k) {
      std::vector<Values> instances;
      ByteReader in(parts[k]);
      in.get(instances);
      in.finish();
      parts[k] = cli::pack_outcomes(solver_->solve(instances, each));
    });
    return pack_parts(parts);
  }

 private:
  const Setup& setup_;
  Stop stop_;
  std::optional<cli::SweepSolver> solver_;
};

// Messages from one thread to another.
class Tray {
 public:
  void put(Message message) {
    const std::scoped_lock lock(mutex_);
    messages_.push_back(std::move(message));
  }
  std::optional<Message> take() {
    const std::scoped_lock lock(mutex_);
    if (messages_.empty()) return std::nullopt;
    Message first = std::move(messages_.front());
    messages_.pop_front();
    return first;
  }

 private:
  std::mutex mutex_;
  std::deque<Message> messages_;
};

// Jobs run on another thread, so that this one can hear of a cancellation and move messages along.
// That thread lasts while orders wait, and so keeps its core.
template <class AnyWorker>
void do_jobs(Mailbox& mailbox, AnyWorker& worker, std::atomic<bool>& cancel) {
  Tray orders;
  Tray answers;
  const auto work_from = [&](std::optional<Message> order) {
    for (; order; order = orders.take()) {
      std::string bytes = worker.answer(*order);
      if (order->tag != Tag::identity) answers.put({0, Tag::answer, std::move(bytes)});
    }
  };
  std::future<void> running;
  for (;;) {
    while (std::optional<Message> message = mailbox.poll(0)) {
      if (message->tag == Tag::quit) return;
      if (message->tag == Tag::cancel) {
        cancel = true;
      } else {
        orders.put(std::move(*message));
      }
    }
    if (running.valid()) {
      if (running.wait_for(std::chrono::milliseconds(1)) == std::future_status::ready)
        running.get();
    } else if (std::optional<Message> order = orders.take()) {
      running = std::async(std::launch::async, work_from, std::move(order));
    } else {
      Mailbox::pause();
    }
    while (std::optional<Message> answer = answers.take()) mailbox.send(std::move(*answer));
  }
}

}  // namespace

void work_for_coordinator(int default_threads) {
  Mailbox mailbox;
  const Message first = mailbox.wait(0);
  if (first.tag == Tag::quit) return;
  Setup setup = unpack_setup(first.bytes);
  if (setup.request.options.threads == 0) setup.request.options.threads = default_threads;
  const FloatEnvironment environment;
  std::atomic<bool> cancel = false;
  const Stop stop(&cancel, std::nullopt);
  if (setup.request.is_sweep()) {
    SweepWorker worker(setup, stop);
    do_jobs(mailbox, worker, cancel);
  } else {
    RunWorker worker(setup, stop);
    do_jobs(mailbox, worker, cancel);
  }
  mailbox.flush();
}

}  // namespace isoroot::mpi
