// The paper's Algorithm 7, without its assumption that the tracker finds every root: track, prove,
// compare with what can be counted, and search harder until the two agree or the budget is spent.
#pragma once

#include <list>
#include <string>
#include <vector>

#include "isoroot/result.hpp"
#include "search/counter.hpp"
#include "search/path_set.hpp"

namespace isoroot {

/// What is known about completeness.
struct Conclusion {
  Completeness completeness = Completeness::incomplete;
  std::string evidence;
  std::vector<Unresolved> unresolved;
};

[[nodiscard]] Conclusion stopped_conclusion();

class Search {
 public:
  Search(const Problem& problem, const Options& options, const Stop& stop, Starts& starts,
         Scheduler& scheduler, Counter& counter, RootSet& roots)
      : problem_(problem),
        options_(options),
        stop_(stop),
        starts_(starts),
        scheduler_(scheduler),
        counter_(counter),
        roots_(roots) {}

  /// Adds the roots that it proves to the set.
  [[nodiscard]] Conclusion run(Statistics& statistics);

 private:
  // What the next move should be after.
  struct Wants {
    bool open = false;       // Following the open paths further.
    bool diverged = false;   // The same for those that were judged to diverge.
    bool endgame = false;    // Precise points, to find clusters by.
    bool new_start = false;  // Another start system may help.
    bool siblings = false;   // Roots are lacking, and may hide beside those that were found.
    bool essential = false;  // Without it a root is lost; otherwise it only adds confidence.
  };
  struct Assessment {
    Conclusion conclusion;  // The one to give if nothing more is done.
    Wants wants;
  };

  [[nodiscard]] std::optional<Conclusion> solve_directly();
  void make(PathSet& attempt, PathSet::Move move);
  void begin(StartChoice start);
  [[nodiscard]] bool find_siblings();
  [[nodiscard]] bool escalate(const Wants& wants);
  [[nodiscard]] PathSet& best();
  // In degree d, coefficients of b bits can hide a root, or a gap between roots, down to about
  // t = 2^-(b d), and in contrived systems further. This is the level that reaches that far.
  [[nodiscard]] int separating_level() const;
  [[nodiscard]] Work share(double of_tracking, Work floor) const;

  [[nodiscard]] Assessment assess();
  [[nodiscard]] Assessment assess_by_count(std::uint64_t degree);
  [[nodiscard]] Assessment assess_by_paths(bool curve_is_known);
  // The open paths that nothing explains, or one entry without a place if there are none.
  void list_failures(const std::vector<bool>& explained, Conclusion& conclusion);

  const Problem& problem_;
  const Options& options_;
  Stop stop_;
  Starts& starts_;
  Scheduler& scheduler_;
  Counter& counter_;
  RootSet& roots_;
  std::list<PathSet> attempts_;
  JobResult totals_;
  Work first_work_ = 0;
  std::uint64_t paths_followed_ = 0;
  int highest_level_ = 0;
  std::size_t reals_searched_ = 0, pairs_searched_ = 0;  // For siblings.
};

}  // namespace isoroot
