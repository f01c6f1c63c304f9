// Branch and prune on a graph: in what order, and for how long. The GraphPaving keeps the account,
// so nothing here is trusted.
//
// Far boxes go first, since one that cannot be cleared shows that the search has no end. All others
// are searched in rounds of jobs. A box that doubles cannot cut further is settled between rounds.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "boxes/cluster_point.hpp"
#include "boxes/exclusion.hpp"
#include "proof/graph/graph_paving.hpp"

namespace isoroot {

/// Unless a stop is requested, all that it finds depends only on the arguments of the calls so
/// far, and not on how the runner shares out the jobs.
class GraphSearch {
 public:
  /// Why it will not go on.
  enum class Obstacle : std::uint8_t {
    none,
    oscillation,  ///< An angle grows without bound, and roots seem to go on for ever.
    tail,         ///< An unknown could not be bounded.
    many_roots,
    many_places,  ///< Too many had to be given up, as along a curve of roots.
  };

  /// The space must outlive this. Places are located to `digits`.
  GraphSearch(const GraphSpace& space, Contractor contractor, int digits, Stop stop);

  [[nodiscard]] bool is_running() const;
  /// One round, of at most about that much work.
  void advance(Work allowance, const BoxRunner& runner);

  /// Before the first round, as the paving's.
  std::size_t split_last(const BlockCover& cover) { return paving_.split_last(cover); }
  void put_last_at(std::size_t place) { paving_.put_last_at(place); }

  /// Between rounds, while there is no obstacle and no stop.
  [[nodiscard]] std::string state() const;
  /// Before the first round, from the `state` of a search with the same arguments. Each root is
  /// proved again, but the part that was cleared is taken on trust. Other bytes change nothing.
  void resume(std::string_view state);

  [[nodiscard]] const GraphPaving& paving() const { return paving_; }
  /// A guess for each of the paving's clusters, up to the first that looks like a curve.
  [[nodiscard]] const std::vector<ClusterPoint>& places() const { return places_; }
  [[nodiscard]] Obstacle obstacle() const { return obstacle_; }
  /// In which an oscillation or a tail was met.
  [[nodiscard]] const std::vector<Ends>& far_box() const { return far_box_; }
  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] std::uint64_t boxes() const { return boxes_; }
  /// Rises from 0 to 1; a cut gives each part half.
  [[nodiscard]] double share_cleared() const;

 private:
  enum class Move : std::uint8_t {
    settle,
    clear_tails,
    try_exact_point,
    try_uniqueness,
    try_newton
  };
  /// A box around a tiny one that has gone to the search in Floats.
  struct Surrounding {
    std::vector<Ends> box;
    double margin;
  };

  /// `clear_tails`, `settle` and `try_exact_point`, noted so that `resume` can repeat them.
  [[nodiscard]] bool try_tails(const SearchBox& box);
  void note_and_settle(const SearchBox& tiny, BoxStack& stack);
  void note_and_try_exact_point(const SearchBox& box);
  /// Noted if it proves that the box holds at most one root.
  void try_uniqueness(const SearchBox& box);
  /// Noted if it finds a new root. So a search that cannot end still has some to show.
  void try_newton(const SearchBox& box);
  [[nodiscard]] std::vector<std::uint64_t> tally() const;

  /// That much, if the round has as much left.
  [[nodiscard]] Budget budget_of(Work most) const;
  void scout();
  [[nodiscard]] bool clear_half_spaces(const std::vector<Ends>& box);
  [[nodiscard]] bool clear_tails(const std::vector<Ends>& box);
  void search(Work allowance, const BoxRunner& runner);
  void finish(BoxJob& job);
  void settle(const SearchBox& tiny, BoxStack& stack);
  bool try_exact_point(const std::vector<Ends>& box);
  [[nodiscard]] Surrounding surrounding_of(const std::vector<Ends>& tiny) const;
  void search_around(const std::vector<Ends>& tiny);
  void give_up_far(const std::vector<Ends>& box);

  const GraphSpace& space_;
  const GraphSystem& system_;
  Contractor contractor_;
  int digits_;
  Stop stop_;
  GraphPaving paving_;
  std::vector<ClusterPoint> places_;
  std::vector<Surrounding> surroundings_;
  Obstacle obstacle_ = Obstacle::none;
  std::vector<Ends> far_box_;
  std::set<std::vector<Ends>> tried_;  // For tails.
  std::set<std::pair<std::size_t, bool>> tried_halves_;
  Work work_ = 0, scouting_ = 0, on_half_spaces_ = 0, fruitless_ = 0;
  Work on_failed_uniqueness_ = 0;
  Work next_newton_at_ = 200'000'000;  // Most searches end sooner.
  Work next_guess_at_ = 2'000'000;     // Until then, a search is short anyway.
  Work limit_ = unlimited_work;        // Of `work_`, in this round.
  std::optional<Work> curve_met_at_;
  std::uint64_t boxes_ = 0;
  std::vector<SearchBox> settled_;
  std::vector<Move> moves_;  // For each of those.
};

}  // namespace isoroot
