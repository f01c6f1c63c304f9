#include "apps/cli/sweep.hpp"

#include <unistd.h>

#include <algorithm>
#include <utility>

#include "apps/cli/destination.hpp"
#include "apps/cli/progress_bar.hpp"
#include "base/bytes.hpp"
#include "base/parallel.hpp"
#include "base/random.hpp"
#include "homotopy/schedule/checkpoint.hpp"
#include "homotopy/schedule/scheduler.hpp"
#include "poly/algebra.hpp"
#include "poly/angles.hpp"
#include "poly/system_access.hpp"
#include "solve/stability/stable_roots.hpp"
#include "write/words.hpp"

namespace isoroot::cli {
namespace {

// An instance that is solved afresh may take as long as this many shares.
constexpr std::uint64_t window_for_each_thread = 32;

bool has_region(const Options& options) { return options.positive || !options.region.empty(); }

CsvColumns csv_columns(const WrittenSystem& system, const Options& options) {
  return {options.list_nonreal, true, has_region(options), has_all_rates(system)};
}

// Of everything that decides an outcome.
std::uint64_t fingerprint_of_sweep(const System& system, const Task& task, const Request& request,
                                   const Instances& instances) {
  const Options& options = request.options;
  std::vector<std::string> parts = {"sweep " ISOROOT_VERSION, system.to_string(),
                                    options.tolerance};
  for (const std::uint64_t number : std::initializer_list<std::uint64_t>{
           instances.fingerprint(), options.seed, options.max_paths, options.prove, options.explain,
           options.list_nonreal, options.positive, static_cast<std::uint64_t>(options.digits),
           static_cast<std::uint64_t>(options.start), static_cast<std::uint64_t>(request.output),
           task.plotted.value_or(SIZE_MAX)}) {
    parts.push_back(std::to_string(number));
  }
  for (const Range& range : options.region)
    parts.insert(parts.end(), {range.variable, range.lower, range.upper});
  for (const auto& [name, value] : request.fixed) parts.insert(parts.end(), {name, value});
  return hash_bytes(pack_parts(parts));
}

// Takes the outcomes in order, and writes what is asked for.
class SweepOutput {
 public:
  SweepOutput(const System& system, const Request& request, const Instances& instances)
      : request_(request),
        instances_(instances.size()),
        summary_(instances.parameters(), instances_,
                 has_region(request.options) || !SystemAccess::exact(system).conditions.empty()),
        shows_progress_(isatty(STDERR_FILENO) == 1 &&
                        (request.output == Request::Output::text || !request.output_file.empty() ||
                         isatty(STDOUT_FILENO) != 1)) {
    if (!request.plot_file.empty())
      plot_.emplace(instances.parameters(), system, request.options, request.plot_axes,
                    request.logarithmic_axes);
    if (request.output != Request::Output::csv) return;
    std::vector<std::string> names = system.parameters();
    for (const ParameterValue& fixed : request.fixed) names.push_back(fixed.name);
    lines_ = sweep_csv_header(names, system.variables(),
                              csv_columns(SystemAccess::exact(system), request.options));
  }

  [[nodiscard]] std::optional<std::size_t> plotted() const {
    return plot_ ? plot_->unknown() : std::nullopt;
  }
  [[nodiscard]] std::uint64_t done() const { return summary_.done(); }

  void add(const Share& share) {
    for (std::size_t k = 0; k < share.outcomes.size(); ++k) {
      const Outcome& outcome = share.outcomes[k];
      lines_ += outcome.lines;
      real_roots_ += outcome.digest.real_roots;
      summary_.add(share.instances[k], outcome.digest);
      if (plot_) plot_->add(share.instances[k], outcome.digest);
    }
    if (!lines_.empty()) write(lines_);
    lines_.clear();
    if (shows_progress_) bar_->update({done(), instances_, real_roots_, "sweep"});
  }

  bool finish() {
    bar_.reset();
    const std::uint64_t incomplete = summary_.count(Completeness::incomplete);
    if (request_.output == Request::Output::text) {
      write(summary_.text());
    } else if (done() < instances_) {
      say("isoroot: warning: the run was stopped at instance " + std::to_string(done()) + " of " +
          std::to_string(instances_) + "\n");
    } else if (incomplete > 0 && request_.output == Request::Output::csv) {
      say("isoroot: warning: " + std::to_string(incomplete) + " of the instances " +
          (incomplete == 1 ? "is" : "are") + " incomplete; see the last column\n");
    }
    if (destination_) destination_->commit();
    if (plot_) write_file(request_.plot_file, plot_->svg());
    return incomplete == 0;
  }

 private:
  void write(std::string_view bytes) {
    if (!destination_) destination_.emplace(request_.output_file);
    destination_->write(bytes);
  }

  const Request& request_;
  std::uint64_t instances_, real_roots_ = 0;
  SweepSummary summary_;
  std::optional<SweepPlot> plot_;
  std::optional<Destination> destination_;
  std::string lines_;
  bool shows_progress_;
  std::optional<ProgressBar> bar_{std::in_place, "instances"};
};

// The keys of a checkpoint's records. Those of the first kind cut each range that conditions give
// an angle down to one turn, so with such a condition their instances are solved again.
enum RecordKey : std::uint8_t { one_turn_key, written_turns_key };

bool limits_an_angle(const WrittenSystem& system, const Options& options) {
  if (system.calls.empty()) return false;
  const std::vector<std::optional<AngleUnit>> units = periodic_unknowns(system);
  const auto is_angle = [&](std::uint32_t k) { return k < units.size() && units[k]; };
  if (options.positive &&
      std::any_of(units.begin(), units.end(), [](const auto& unit) { return unit.has_value(); }))
    return true;
  return std::ranges::any_of(system.conditions,
                             [&](const Inequality& c) { return any_variable(c.p, is_angle); });
}

void restore(const Checkpoint& checkpoint, bool has_limited_angle, Instances& instances,
             SweepOutput& output) {
  for (const Checkpoint::Record& record : checkpoint.records()) {
    if (record.key == one_turn_key && has_limited_angle) continue;
    Share share{0, {}, unpack_outcomes(checkpoint.result_of(record))};
    if (record.first != output.done() || share.outcomes.size() > instances.size() - output.done())
      continue;
    while (share.instances.size() < share.outcomes.size())
      share.instances.push_back(instances.next());
    output.add(share);
  }
}

// An instance that a stop cut short is the last one to be written, and is not saved.
bool deliver(Share& share, std::optional<Checkpoint>& checkpoint, SweepOutput& output) {
  std::vector<Outcome>& outcomes = share.outcomes;
  const std::size_t whole = std::ranges::find_if(outcomes, &Outcome::stopped) - outcomes.begin();
  if (checkpoint && whole > 0) {
    checkpoint->append(written_turns_key, output.done(), output.done() + whole - 1,
                       pack_outcomes(std::span(outcomes).first(whole)));
  }
  const bool goes_on = whole == outcomes.size();
  if (!goes_on) outcomes.resize(whole + 1);
  output.add(share);
  return goes_on;
}

}  // namespace

SweepSolver::SweepSolver(const System& system, const Task& task, const Request& request,
                         const Stop& stop)
    : family_(SystemAccess::exact(system), request.options, task.typical, task.instances, stop),
      request_(request),
      plotted_(task.plotted),
      stop_(stop) {
  for (const auto& [name, value] : request.fixed)
    fixed_.push_back({name, ExactValue(value).text()});
}

std::vector<Outcome> SweepSolver::solve(std::span<const Values> instances, int threads) const {
  std::vector<Outcome> outcomes;
  outcomes.reserve(instances.size());
  for (Result& result : family_.solve(instances, threads, stop_)) {
    result.parameters.insert(result.parameters.end(), fixed_.begin(), fixed_.end());
    Outcome& outcome = outcomes.emplace_back();
    if (request_.output == Request::Output::json) outcome.lines = to_json_line(result);
    if (request_.output == Request::Output::csv)
      outcome.lines = sweep_csv_rows(result, csv_columns(family_.system(), request_.options));
    outcome.digest = {result.real_roots.size(), result.completeness};
    outcome.digest.words = result.completeness == Completeness::incomplete
                               ? result.evidence
                               : write::words_on_turns(result.turns);
    for (std::size_t k = 0; plotted_ && k < result.real_roots.size(); ++k)
      outcome.digest.heights.push_back(result.real_roots[k].box[*plotted_].value());
    for (const RealRoot& root : result.real_roots) {
      if (has_all_rates(family_.system()))
        outcome.digest.stability += !root.stable.has_value() ? '?' : *root.stable ? 's' : 'u';
    }
    outcome.stopped = has_unresolved(result, Unresolved::Kind::stopped);
  }
  return outcomes;
}

bool run_sweep(const System& system, Task task, Request& request, Instances& instances,
               Cluster* cluster, const Stop& stop) {
  const FloatEnvironment environment;
  SweepOutput output(system, request, instances);
  task.typical = instances.typical();
  task.instances = instances.size();
  task.plotted = output.plotted();
  std::optional<Checkpoint> checkpoint;
  try {
    if (!request.options.checkpoint.empty())
      checkpoint.emplace(request.options.checkpoint,
                         fingerprint_of_sweep(system, task, request, instances));
  } catch (const InputError&) {
    // The file holds the heights of one unknown, which may be the first even if that is fixed.
    if (!request.plot_axes.empty() || task.plotted.value_or(0) == 0) throw;
    request.plot_axes = {system.variables()[0]};
    return run_sweep(system, std::move(task), request, instances, cluster, stop);
  }
  if (checkpoint) {
    restore(*checkpoint, limits_an_angle(SystemAccess::exact(system), request.options), instances,
            output);
  }
  const std::uint64_t left = instances.size() - output.done();
  if (left == 0) return output.finish();

  const Remote* const remote = cluster != nullptr ? cluster->enlist(task, request) : nullptr;
  const SweepSolver solver(system, task, request, stop);
  const int threads = request.options.threads > 0 ? request.options.threads : usable_cores();
  const std::uint64_t all_threads = threads + (remote != nullptr ? remote->threads() : 0);
  const std::size_t share_size =
      std::clamp<std::uint64_t>(left / all_threads, 1, solver.share_size());
  ShareQueue queue(instances, left, share_size, window_for_each_thread * all_threads,
                   [&](Share& share) { return deliver(share, checkpoint, output); });
  // With fewer instances than threads, each instance gets several.
  const auto local = static_cast<int>(std::min<std::uint64_t>(threads, left));
  run_on_threads(local + (remote != nullptr ? 1 : 0), [&](int thread) {
    try {
      if (remote != nullptr && thread == 0) cluster->serve(queue, stop);
      while (std::optional<Share> share = queue.take(true)) {
        share->outcomes = solver.solve(share->instances, threads / local);
        queue.give(std::move(*share));
      }
    } catch (...) {
      queue.close();
      throw;
    }
  });
  return output.finish();
}

}  // namespace isoroot::cli
