// Exclusion as a move of the search: branch and prune over the real points of the region.
#pragma once

#include <optional>

#include "boxes/exclusion.hpp"
#include "homotopy/schedule/scheduler.hpp"
#include "homotopy/search/evidence.hpp"
#include "homotopy/search/root_set.hpp"
#include "proof/box/region.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// The same in every process of a run.
[[nodiscard]] Cover cover_of(const Problem& problem, const Region& region, const Stop& stop);

class RealSearch {
 public:
  RealSearch(const Problem& problem, const Region& region, Scheduler& scheduler, RootSet& roots,
             const Stop& stop)
      : problem_(problem), region_(region), scheduler_(scheduler), roots_(roots), stop_(stop) {}

  /// Whether the system is small enough to be tried.
  [[nodiscard]] bool applies() { return !cover().is_too_large(); }
  /// Whether the region is so far out that paths will cost far more than their estimate.
  [[nodiscard]] bool is_far_out() const;
  /// Where nothing else can search the region, it goes on past the places that it cannot settle.
  void search_alone() { undecided_ = Undecided::set_aside; }
  /// Adds the roots that it meets to the set. Returns a proof once the region is cleared.
  [[nodiscard]] std::optional<CompletenessProof> advance(Work allowance,
                                                         ExclusionEvidence& evidence);
  /// Of the work so far, the share that this run has done, and no checkpoint has spared it.
  [[nodiscard]] double own_share(const ExclusionEvidence& evidence) const;

 private:
  [[nodiscard]] const Cover& cover();
  [[nodiscard]] std::uint64_t key_in_checkpoint() const;
  void save_if_due(const ExclusionReport& report);

  const Problem& problem_;
  const Region& region_;
  Scheduler& scheduler_;
  RootSet& roots_;
  Stop stop_;
  Undecided undecided_ = Undecided::give_way;
  std::optional<Cover> cover_;
  std::optional<Exclusion> exclusion_;
  Work saved_work_ = 0, resumed_work_ = 0;  // What the checkpoint holds of it, and what it held.
};

}  // namespace isoroot
