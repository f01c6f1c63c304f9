#include "schedule/scheduler.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "base/words.hpp"
#include "isoroot/system.hpp"
#include "schedule/prover.hpp"
#include "schedule/wire.hpp"

namespace isoroot {
namespace {

// Less work than this is not worth another thread or process.
constexpr Work least_shared_work = 400'000;

Kernels kernels_named(const std::string& name) {
  std::vector<std::string> names;
  for (const Kernels& kernels : available_kernels()) {
    if (name.empty() || name == kernels.name) return kernels;
    names.emplace_back(kernels.name);
  }
  throw InputError("this processor has no instruction set '" + name + "'",
                   "choose one of " + joined(names));
}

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

// Records with another key are passed over, so a release that chooses its paths otherwise tracks
// them again and does not mistake them for its own.
std::uint64_t key_of(const Pass& pass, const Selection& selection, const Problem& problem,
                     const StartHomotopy& route) {
  std::string bytes = Wire::pack(Job{pass, selection.listed});
  append_word(bytes, 2 * selection.total + (selection.all_but_listed ? 1 : 0));
  for (const std::int64_t shift : problem.shifts)
    append_word(bytes, static_cast<std::uint64_t>(shift));
  for (const MovingTerm& term : route.homotopy.in_lanes().moving) {
    append_word(bytes, static_cast<std::uint64_t>(std::llround(term.coefficient.real() * 1024)));
  }
  return hash_bytes(bytes);
}

}  // namespace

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
  const StartHomotopy* const route = starts_.route(pass.start);
  const Work steps = pass.level == 0 ? 100 : 100 + 2 * Ladder::depth(pass.level);
  return route == nullptr ? 1
                          : steps * (1 + Ladder::work(pass.level, route->homotopy.operations()));
}

JobResult Scheduler::run(const Pass& pass, Selection selection, std::uint64_t real_roots,
                         bool keep_approximations) {
  const StartHomotopy* const route = starts_.route(pass.start);
  if (route == nullptr) return {.ends = {}, .cut_short = true};
  const Work work = path_work(pass);
  const std::uint64_t worthwhile = 1 + selection.size() / (1 + least_shared_work / work);
  const auto local = static_cast<int>(std::min<std::uint64_t>(threads_, worthwhile));
  const bool shared = remote_ != nullptr && worthwhile > 1;
  const std::uint64_t key = checkpoint_ ? key_of(pass, selection, problem_, *route) : 0;
  JobQueue queue({pass, std::move(selection), key, local + (shared ? remote_->threads() : 0), work,
                  checkpoint_ ? &*checkpoint_ : nullptr, options_.progress, real_roots, stop_,
                  keep_approximations});
  restore(queue);
  const JobContext context{problem_, *route, kernels_, stop_};
  run_on_threads(local + (shared ? 1 : 0), [&](int thread) {
    try {
      if (shared && thread == 0) remote_->serve(queue, problem_.unknowns(), stop_);
      while (const std::optional<Job> job = queue.take(1)) {
        JobResult result = run_job(context, *job);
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
