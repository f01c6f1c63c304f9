#include "solve/graph/graph_checkpoint.hpp"

#include <algorithm>

#include "base/random.hpp"
#include "poly/system_access.hpp"

namespace isoroot {
namespace {

// It changes whenever the search would settle a saved box in another way.
constexpr std::uint64_t graph_record_key = 1;
// Each record holds the whole state, so they come ever more rarely: some 150 in four hours.
constexpr double least_seconds_unsaved = 0.2, share_unsaved = 0.05;

std::uint64_t fingerprint_of_search(const WrittenSystem& system, const Options& options) {
  std::vector<std::string> parts = {"graph", SystemAccess::make(system).to_string(),
                                    std::to_string(options.digits),
                                    options.positive ? "positive" : ""};
  for (const Range& range : options.region)
    parts.insert(parts.end(), {range.variable, range.lower, range.upper});
  return hash_bytes(pack_parts(parts));
}

}  // namespace

GraphCheckpoint::GraphCheckpoint(const WrittenSystem& system, const Options& options)
    : file_(options.checkpoint, fingerprint_of_search(system, options)) {}

void GraphCheckpoint::resume(GraphSearch& search) const {
  const std::vector<Checkpoint::Record>& records = file_.records();
  if (!records.empty() && records.back().key == graph_record_key)
    search.resume(file_.result_of(records.back()));
}

void GraphCheckpoint::offer(const GraphSearch& search) {
  const double now = clock_.elapsed();
  const bool is_due = now - saved_at_ > std::max(least_seconds_unsaved, share_unsaved * now);
  if (search.obstacle() != GraphSearch::Obstacle::none || (search.is_running() && !is_due)) return;
  file_.append(graph_record_key, 0, 0, search.state());
  saved_at_ = now;
}

}  // namespace isoroot
