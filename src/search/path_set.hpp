// One start system's paths, and how far they have been followed.
#pragma once

#include <cstdint>
#include <vector>

#include "schedule/scheduler.hpp"
#include "search/root_set.hpp"

namespace isoroot {

/// Every path is settled (alone at a proved root), open, or judged to diverge. Diverging paths are
/// not stored: following them further means following them again, which costs little beside the
/// higher precision.
class PathSet {
 public:
  PathSet(StartChoice start, std::uint64_t paths, Scheduler& scheduler, RootSet& roots,
          JobResult& totals)
      : start_(start), paths_(paths), scheduler_(scheduler), roots_(roots), totals_(totals) {}

  /// What to do next, and about what it costs.
  struct Move {
    Pass pass;
    Selection selection;
    double work = 0;
  };
  [[nodiscard]] Move begin() const;
  /// Follows again, more carefully, the paths that ended at one point; nothing if there are none,
  /// or if care is used up. They then count as open.
  [[nodiscard]] std::optional<Move> repair_jumps();
  /// Takes the open paths one level up; nothing at the top, or if there are none.
  [[nodiscard]] std::optional<Move> deepen_open(bool endgame) const;
  /// The same for the paths that were judged to diverge.
  [[nodiscard]] std::optional<Move> deepen_diverged(bool endgame) const;
  void make(Move move);

  [[nodiscard]] const StartChoice& start() const { return start_; }
  [[nodiscard]] std::uint64_t paths() const { return paths_; }
  [[nodiscard]] std::uint64_t settled() const { return arrivals_.alone.size(); }
  [[nodiscard]] std::uint64_t diverged() const;
  [[nodiscard]] const std::vector<PathResult>& open() const { return open_; }
  /// The clusters among the open paths, with members that index `open`.
  [[nodiscard]] std::vector<Cluster> clusters() const;
  /// The level that every open path has reached; the top if there are none.
  [[nodiscard]] int open_level() const;
  /// The level that every diverging path has reached; the top if there are none.
  [[nodiscard]] int diverged_level() const {
    return diverged() == 0 ? Ladder::top : diverged_level_;
  }

 private:
  struct Refined {
    std::vector<Approach> approaches;
    std::vector<std::size_t> places;  // In open_.
  };
  [[nodiscard]] Refined refined_at(int level) const;
  [[nodiscard]] Move move_for(int level, int care, bool endgame, Selection selection) const;

  StartChoice start_;
  std::uint64_t paths_;
  Scheduler& scheduler_;
  RootSet& roots_;
  JobResult& totals_;
  RootSet::Arrivals arrivals_;
  std::vector<PathResult> open_;  // By rising path.
  Pass last_;
  int diverged_level_ = 0;
};

}  // namespace isoroot
