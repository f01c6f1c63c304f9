// One start system's paths, and how far they have been followed.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "homotopy/schedule/scheduler.hpp"
#include "homotopy/search/root_set.hpp"
#include "proof/box/region.hpp"

namespace isoroot {

/// How far the length of a problem's coefficients can push its roots together, or out.
struct Horizon {
  /// In degree d, coefficients of b bits can hide a root, or a gap between roots, down to about
  /// t = 2^-(b d), and in contrived systems further. This rung reaches that far.
  int separating_level = 0;
  /// Coefficients that are 2^-b from special ones put roots at about 2^b. Scouts go beyond 2^reach.
  std::int64_t reach = 0;
};
/// It lies beyond every limit of the region too.
[[nodiscard]] Horizon horizon_of(const Problem& problem, const std::vector<Limits>& region);

/// Some paths to follow, and about what that costs.
struct Batch {
  Pass pass;
  Selection selection;
  Work work = 0;
  bool is_fresh = false;  ///< Its paths have not been followed before.
};

/// Every path that was followed is settled (alone at a proved root), open, or judged to diverge.
/// Diverging paths are not stored, but for a sample of scouts: following them further means
/// following them again, which costs little beside the higher precision.
class PathSet {
 public:
  PathSet(StartChoice start, std::uint64_t paths, Horizon horizon, Scheduler& scheduler,
          RootSet& roots)
      : start_(start), paths_(paths), horizon_(horizon), scheduler_(scheduler), roots_(roots) {}

  /// Paths of the first pass. The other batches need all of it to be done.
  [[nodiscard]] Batch fresh_paths(Selection selection) const;
  /// Each of these takes its lowest paths one rung up; nothing at the top, or if there are none.
  [[nodiscard]] std::optional<Batch> open_paths() const;
  [[nodiscard]] std::optional<Batch> scouts() const;
  [[nodiscard]] std::optional<Batch> diverging_paths() const;
  /// A few of many paths, for a search that knows when it has found enough.
  [[nodiscard]] Batch part_of(Batch batch) const;
  /// The paths that ended at one point, to follow with more care; nothing if there are none, or if
  /// care is used up. They then count as open.
  [[nodiscard]] std::optional<Batch> jumped_paths();
  /// Takes the ends out of the result.
  [[nodiscard]] JobResult follow(const Batch& batch);

  [[nodiscard]] const StartChoice& start() const { return start_; }
  [[nodiscard]] std::uint64_t paths() const { return paths_; }
  [[nodiscard]] std::uint64_t followed() const { return followed_; }
  [[nodiscard]] std::uint64_t settled() const { return arrivals_.alone.size(); }
  [[nodiscard]] std::uint64_t diverged() const;
  [[nodiscard]] const std::vector<PathResult>& open() const { return open_; }
  [[nodiscard]] std::size_t scout_count() const { return scouts_.size(); }
  /// The clusters among the open paths, with members that index `open`.
  [[nodiscard]] std::vector<Cluster> clusters() const;
  /// The rung that all such paths have reached; the top if there are none.
  [[nodiscard]] int open_level() const;
  [[nodiscard]] int scout_level() const;
  [[nodiscard]] int diverged_level() const;
  [[nodiscard]] int far_root_level() const { return far_root_level_; }
  [[nodiscard]] std::int32_t reach() const { return reach_; }

 private:
  using Levels = std::map<std::uint64_t, int>;  // By path.
  struct Refined {
    std::vector<Approach> approaches;
    std::vector<std::size_t> places;  // In open_.
  };
  [[nodiscard]] Refined refined_at(int level) const;
  [[nodiscard]] Batch batch_of(int level, int care, Selection selection) const;
  void note_diverging(const Batch& batch, const JobResult& result);

  StartChoice start_;
  std::uint64_t paths_, followed_ = 0;
  Horizon horizon_;
  Scheduler& scheduler_;
  RootSet& roots_;
  RootSet::Arrivals arrivals_;
  std::vector<PathResult> open_;  // By rising path.
  Pass last_;
  double difficulty_ = 1;  // The first pass against its estimate.
  int diverged_level_ = 0, far_root_level_ = 0;
  std::int32_t reach_ = INT32_MAX;
  std::map<int, double> path_work_;  // By rung, in the last pass that was large enough to tell.
  Levels ahead_;                     // Diverging paths above diverged_level_.
  Levels scouts_;
  std::set<std::uint64_t> turned_;  // Scouts that ceased to diverge, and have not landed yet.
};

}  // namespace isoroot
