#include "homotopy/schedule/scheduler.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "base/words.hpp"
#include "homotopy/schedule/monodromy.hpp"
#include "homotopy/schedule/prover.hpp"
#include "homotopy/schedule/wire.hpp"
#include "isoroot/system.hpp"

namespace isoroot {
namespace {

// Less work than this is not worth another thread or process.
constexpr Work least_shared_work = 400'000;

// Of everything that decides what a path is. Stored files depend on its values.
std::uint64_t fingerprint_of(const PolynomialSystem& system, const Options& options) {
  std::uint64_t hash = hash_bytes(std::to_string(options.seed) + " " +
                                  std::to_string(static_cast<int>(options.start)));
  for (const std::string& name : system.variables) hash = hash_bytes(" " + name, hash);
  for (const Polynomial& p : system.equations) {
    std::string text = ";";
    for (const Term& term : p.terms()) {
      text += " " + top(term.coefficient).str() + "/" + bottom(term.coefficient).str();
      for (const Power& power : term.monomial) {
        text += "*" + std::to_string(power.variable) + "^" + std::to_string(power.exponent);
      }
    }
    hash = hash_bytes(text, hash);
  }
  return hash;
}

// The first release had other rungs above level 1.
constexpr std::uint64_t ladder_version = 2;

// A record with another key is not mistaken for one of this pass; `saved_roots` reads it.
std::uint64_t key_of(const Pass& pass, const Selection& selection, const Problem& problem,
                     const StartHomotopy& start) {
  ByteWriter out{Wire::pack(Job{pass, selection.listed})};
  out.put(2 * selection.total + (selection.all_but_listed ? 1 : 0));
  if (pass.level > 1) out.put(ladder_version);
  for (const std::int64_t shift : problem.shifts) out.put(shift);
  for (const MovingTerm& term : start.homotopy.in_lanes().moving)
    out.put(std::llround(term.coefficient.real() * 1024));
  return hash_bytes(out.bytes);
}

// The record of a state has an empty range of paths.
bool holds_paths(const Checkpoint::Record& record) { return record.first <= record.last; }

// `serve` hands jobs to the remote, if there is one. 0 threads means the usable cores.
void run_box_jobs(std::span<BoxJob> jobs, const Contractor& contractor, int threads,
                  const Stop& stop, const Remote* remote,
                  const std::function<void(BoxQueue&)>& serve) {
  // Other processes answer after a few milliseconds at best.
  constexpr Work least_remote_work = 20'000'000;
  Work work = 0;
  for (const BoxJob& job : jobs) work += job.most_work();
  auto local = static_cast<int>(std::min<std::uint64_t>(1 + work / least_shared_work, jobs.size()));
  if (local > 1) local = std::min(local, threads > 0 ? threads : usable_cores());
  const bool shared = remote != nullptr && work > least_remote_work;
  BoxQueue queue(jobs);
  run_on_threads(local + (shared ? 1 : 0), [&](int thread) {
    if (shared && thread == 0) serve(queue);
    for (std::size_t k = 0; !stop.requested() && (k = queue.take(1).first) < jobs.size();)
      jobs[k].run(contractor, stop);
  });
}

}  // namespace

Kernels kernels_named(const std::string& name) {
  std::vector<std::string> names;
  for (const Kernels& kernels : available_kernels()) {
    if (name.empty() || name == kernels.name) return kernels;
    names.emplace_back(kernels.name);
  }
  throw InputError("this processor has no instruction set '" + name + "'",
                   "choose one of " + joined(names));
}

std::string stage_of(const Pass& pass) {
  if (pass.level == 0) return "tracking";
  return "tracking at " + std::to_string(Ladder::precision(pass.level)) + " bits";
}

Scheduler::Scheduler(const Problem& problem, Starts& starts, const Options& options,
                     const Stop& stop, Remote* remote)
    : problem_(problem),
      starts_(starts),
      options_(options),
      stop_(stop),
      remote_(remote),
      kernels_(kernels_named(options.instruction_set)),
      threads_(options.threads > 0 ? options.threads : usable_cores()) {
  if (!options.checkpoint.empty())
    checkpoint_.emplace(options.checkpoint, fingerprint_of(problem.written, options));
}

Work Scheduler::path_work(const Pass& pass) {
  const StartHomotopy* const homotopy = starts_.homotopy(pass.start);
  if (homotopy == nullptr) return 1;
  // Newton steps: about a hundred in doubles, and one for each halving of t on a higher rung.
  const Work steps = pass.level == 0 ? 100 : Ladder::depth(pass.level);
  return steps * (1 + Ladder::work(Ladder::precision(pass.level), homotopy->homotopy.operations()));
}

Work Scheduler::work_of(const Pass& pass, std::uint64_t paths) {
  // Idle lanes cost as much as busy ones.
  constexpr std::uint64_t lanes = 8;
  const std::uint64_t charged =
      pass.level <= Ladder::last_in_lanes ? std::max(paths, lanes) : paths;
  return static_cast<Work>(std::min(1e18, static_cast<double>(path_work(pass)) * charged));
}

JobResult Scheduler::run(const Pass& pass, Selection selection, std::uint64_t real_roots,
                         bool keep_approximations) {
  const StartHomotopy* const homotopy = starts_.homotopy(pass.start);
  if (homotopy == nullptr) return {.ends = {}, .cut_short = true};
  JobQueue::Setup setup;
  setup.pass = pass;
  setup.key = checkpoint_ ? key_of(pass, selection, problem_, *homotopy) : 0;
  setup.selection = std::move(selection);
  setup.path_work = path_work(pass);
  setup.progress = options_.progress;
  setup.real_roots = real_roots;
  setup.keep_approximations = keep_approximations;
  setup.stage = stage_of(pass);
  const JobContext context{problem_, *homotopy, kernels_, stop_};
  return share(std::move(setup), [&](const Job& job) { return run_job(context, job); });
}

JobResult Scheduler::run_loop(std::span<const Point> roots, double size, std::uint64_t number,
                              bool keep_approximations) {
  const Loop loop{roots, size, number};
  JobQueue::Setup setup;
  setup.loop = &loop;
  if (checkpoint_)
    setup.key = hash_bytes(to_bytes(problem_.shifts) + Wire::pack(loop, 0, roots.size()));
  setup.selection.total = roots.size();
  setup.path_work = work_of_loop(problem_, 1) - work_of_loop(problem_, 0);
  setup.keep_approximations = keep_approximations;
  const LoopLegs legs(problem_, loop, options_.seed);
  return share(std::move(setup),
               [&](const Job& job) { return legs.follow(job.paths, kernels_, stop_); });
}

JobResult Scheduler::share(JobQueue::Setup setup,
                           const std::function<JobResult(const Job&)>& follow) {
  const std::uint64_t worthwhile =
      1 + setup.selection.size() / (1 + least_shared_work / setup.path_work);
  const auto local = static_cast<int>(std::min<std::uint64_t>(threads_, worthwhile));
  const bool shared = remote_ != nullptr && worthwhile > 1;
  setup.workers = local + (shared ? remote_->threads() : 0);
  setup.checkpoint = checkpoint_ ? &*checkpoint_ : nullptr;
  setup.stop = stop_;
  JobQueue queue(std::move(setup));
  restore(queue);
  run_on_threads(local + (shared ? 1 : 0), [&](int thread) {
    try {
      if (shared && thread == 0) remote_->serve(queue, problem_, stop_);
      while (const std::optional<Job> job = queue.take(1)) {
        JobResult result = follow(*job);
        const std::string stored = queue.is_saving() ? Wire::pack(result, false) : "";
        queue.give(*job, std::move(result), stored);
      }
    } catch (...) {
      queue.close();
      throw;
    }
  });
  return queue.collect();
}

void Scheduler::run(std::span<BoxJob> jobs) {
  run_box_jobs(jobs, kernels_.contractor, threads_, stop_, remote_,
               [&](BoxQueue& queue) { remote_->serve(queue, problem_, stop_); });
}

void run_graph_jobs(std::span<BoxJob> jobs, const Options& options, const Stop& stop,
                    Remote* remote) {
  run_box_jobs(jobs, kernels_named(options.instruction_set).contractor, options.threads, stop,
               remote, [&](BoxQueue& queue) { remote->serve(queue, stop); });
}

std::vector<PathResult> Scheduler::saved_roots(const Pass& pass, const Selection& selection) {
  std::vector<PathResult> ends;
  const StartHomotopy* const homotopy = checkpoint_ ? starts_.homotopy(pass.start) : nullptr;
  if (homotopy == nullptr) return ends;
  std::vector<Checkpoint::Record> records;
  std::ranges::copy_if(checkpoint_->records(), std::back_inserter(records), holds_paths);
  const std::uint64_t key = key_of(pass, selection, problem_, *homotopy);
  std::vector<std::optional<JobResult>> results(records.size());
  parallel_for(threads_, records.size(), [&](std::size_t k) {
    if (records[k].key == key || stop_.requested()) return;
    results[k] =
        Wire::unpack_result(checkpoint_->result_of(records[k]), problem_.unknowns(), false);
    // A record with a sample is of this search, which will come to its pass by the same moves.
    if (results[k] && results[k]->sampled && records[0].key == key) results[k].reset();
    if (results[k]) prove_ends(problem_, kernels_, stop_, results[k]->ends);
  });
  for (std::optional<JobResult>& result : results) {
    if (result) std::ranges::move(result->ends, std::back_inserter(ends));
  }
  return ends;
}

std::string Scheduler::saved_state(std::uint64_t key) const {
  if (!checkpoint_) return {};
  const Checkpoint::Record* last = nullptr;
  for (const Checkpoint::Record& record : checkpoint_->records()) {
    if (record.key == key && !holds_paths(record)) last = &record;
  }
  return last == nullptr ? std::string() : checkpoint_->result_of(*last);
}

void Scheduler::save_state(std::uint64_t key, std::string_view state) {
  if (checkpoint_) checkpoint_->append(key, 1, 0, state);
}

// Nothing in the file is believed about a root: each is proved again from its approximation.
void Scheduler::restore(JobQueue& queue) {
  const std::vector<Checkpoint::Record> records = queue.saved();
  parallel_for(threads_, records.size(), [&](std::size_t k) {
    if (stop_.requested()) return;
    std::optional<JobResult> result =
        Wire::unpack_result(checkpoint_->result_of(records[k]), problem_.unknowns(), false);
    if (!result) return;
    const Stop clock;
    prove_ends(problem_, kernels_, stop_, result->ends);
    result->tracking_seconds = 0;
    result->proving_seconds = clock.elapsed();
    queue.restore(records[k], std::move(*result));
  });
}

}  // namespace isoroot
