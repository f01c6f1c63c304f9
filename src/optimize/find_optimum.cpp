#include "optimize/find_optimum.hpp"

#include <utility>

#include "optimize/report.hpp"
#include "optimize/search_checkpoint.hpp"
#include "read/read.hpp"
#include "solve/listing.hpp"

namespace isoroot::optimize {
namespace {

Goal goal_for(const Options& options) {
  const Accuracy accuracy = accuracy_for(options);
  if (options.gap.empty()) return {accuracy.relative, accuracy.tolerance};
  return {Float::from(read_number(options.gap), Float::least_precision)};
}

// The share that is done is that of the digits.
Progress progress_of(const Search& search, const Goal& goal) {
  const double gap = search.gap();
  Progress progress;
  progress.stage = std::isfinite(gap)        ? "gap " + to_text(gap, 2)
                   : search.account().best() ? "seeking a bound"
                                             : "seeking a feasible point";
  const double wanted = static_cast<double>(std::min<std::int64_t>(goal.share.magnitude(), -1));
  progress.cleared = std::clamp(std::log2(gap) / wanted, 0.0, 1.0);
  return progress;
}

}  // namespace

Optimum find_optimum(const expr::Model& model, const Options& options, const Stop& stop,
                     const HeadStart& head_start) {
  const Stop clock;
  const NonlinearProgram program(model);
  const Goal goal = goal_for(options);
  HeadStart start = head_start;
  std::optional<SearchCheckpoint> checkpoint;
  if (!options.checkpoint.empty()) checkpoint.emplace(program, options.checkpoint).resume(start);

  Search search(program, goal, options, stop);
  if (start.cells) search.replace_on_trust(std::move(*start.cells));
  search.scout_from(start.points);
  while (search.run_round()) {
    if (checkpoint) checkpoint->offer(search.account(), false);
    if (options.progress && options.report_stages) options.progress(progress_of(search, goal));
  }
  search.polish();
  if (checkpoint) checkpoint->offer(search.account(), true);

  Optimum optimum =
      report_on(search, goal, options, model.objective.value().is_maximized, stop.requested());
  if (options.explain) optimum.statistics.emplace().proving_seconds = clock.elapsed();
  return optimum;
}

}  // namespace isoroot::optimize
