// The paper's Algorithm 7, without its assumption that the tracker finds every root: gather the
// evidence, make the next move, and repeat until there is none.
#pragma once

#include <list>
#include <string>

#include "homotopy/search/algebraic_roots.hpp"
#include "homotopy/search/close_roots.hpp"
#include "homotopy/search/counter.hpp"
#include "homotopy/search/first_start.hpp"
#include "homotopy/search/next_move.hpp"
#include "homotopy/search/orbits.hpp"
#include "homotopy/search/path_set.hpp"
#include "homotopy/search/portions.hpp"
#include "homotopy/search/real_search.hpp"
#include "proof/box/region.hpp"

namespace isoroot {

[[nodiscard]] Budgets budgets_for(const Options& options);

class Search {
 public:
  Search(Evidence::Task task, const Problem& problem, const Options& options,
         const Budgets& budgets, const Region& region, const Stop& stop, Starts& starts,
         Scheduler& scheduler, RootSet& roots, ExactRoots& exact, Statistics& statistics);

  /// Adds the roots that it proves to the two sets.
  [[nodiscard]] Evidence run(const Rival& rival = {});
  /// For roots that are in the set already: only the counts and exclusion, with the budgets that
  /// paths of that work would earn. Nothing in the evidence counts but its proof.
  [[nodiscard]] Evidence prove_complete(Work work);

 private:
  [[nodiscard]] Work work_for_rival(const Move& move);
  void solve_linear_system();
  void choose_first_start();
  void plan_first_pass();
  void gather();
  void gather_paths();
  void make(const Move& move);
  void begin_next_start();
  void follow_portion();
  void follow(PathSet& paths, Batch batch);
  void complete_orbits();
  [[nodiscard]] std::optional<BoundMet> bound_met() const;
  void loop();
  void exclude(Work allowance);
  void account_for(const JobResult& result, Work estimate);
  void run_endgame(Work allowance);
  void find_exact_roots(WhichRoots which, Work allowance);
  void prove_rational_roots(Work allowance);
  void find_curve_point(Work allowance);
  [[nodiscard]] PathSet& best();
  [[nodiscard]] StartChoice next_start();
  /// Names the stage to the progress, and adds its time to the statistics. Returns that time.
  template <class Step>
  double stage(const std::string& name, Step step);

  const Problem& problem_;
  const Options& options_;
  const Region& region_;
  Stop stop_;
  Starts& starts_;
  Scheduler& scheduler_;
  RootSet& roots_;
  ExactRoots& exact_;
  Statistics& statistics_;
  Budgets budgets_;
  Horizon horizon_;
  Counter counter_;
  CloseRoots close_roots_;
  AlgebraicRoots algebraic_roots_;
  RealSearch real_search_;
  PricedStart first_;
  std::optional<Portions> portions_;
  std::optional<Orbits> orbits_;
  std::vector<UnknownSet> symmetric_sets_;
  std::optional<RootBound> symmetric_bound_;
  std::list<PathSet> path_sets_;
  Evidence evidence_;
  int highest_level_ = 0, loops_ = 0;
};

}  // namespace isoroot
