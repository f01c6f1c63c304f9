// Best-first branch and bound: the order of the work, and when to end. It is never trusted.
//
// First it closes the gap. Then, unless a gap was asked for, it goes on until each cell is gone or
// in a basin. Where that cannot be, as on a curve of optimizers, an allowance of work ends it.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "isoroot/options.hpp"
#include "optimize/bounder.hpp"
#include "optimize/scout.hpp"
#include "proof/optimum/conclusion.hpp"

namespace isoroot::optimize {

class Search {
 public:
  /// The program and the options must outlive it.
  Search(const NonlinearProgram& program, const Goal& goal, const Options& options,
         const Stop& stop);

  /// Before the first round. It believes the invariant of account.hpp of the cells.
  void replace_on_trust(std::vector<Cell> cells) { account_.replace_on_trust(std::move(cells)); }
  /// Before the first round: local searches from these points, and from some of its own.
  void scout_from(const std::vector<std::vector<double>>& points);
  /// False once the search has ended. What a round does depends on no clock and no thread.
  bool run_round();
  /// After the last round.
  void polish() { scout_.approach_minima(); }

  [[nodiscard]] const Account& account() const { return account_; }
  [[nodiscard]] const Landscape& landscape() const { return landscape_; }
  [[nodiscard]] const Scout& scout() const { return scout_; }
  [[nodiscard]] std::uint64_t boxes() const { return boxes_; }
  /// The distance of the bounds, as the goal measures it.
  [[nodiscard]] double gap() const;
  /// Whether a cell outside the basins holds a regular minimum that may be global.
  [[nodiscard]] bool has_unparted_minimum() const;

 private:
  [[nodiscard]] Work work() const { return cell_work_ + scout_.work(); }
  [[nodiscard]] double close_bound() const;
  void advance(double below);
  void follow(const std::vector<Finding>& findings);
  [[nodiscard]] bool has_stalled();
  [[nodiscard]] bool take_second_look();

  const Goal goal_;
  const Options& options_;
  Stop stop_;
  Account account_;
  Landscape landscape_;
  Scout scout_;
  std::vector<std::unique_ptr<Bounder>> bounders_;  // One for each thread.
  int threads_;
  std::uint64_t boxes_ = 0;
  Work cell_work_ = 0, wild_work_ = 0;
  Work fruitful_work_ = 0;               // The scout's, in searches that gained something.
  std::optional<Work> last_work_;        // Once the bounds can come no closer: when to end.
  Work gained_at_ = 0;                   // When the gap last shrank by much,
  double gap_then_ = lane::infinity;     // and to what.
  double reopened_at_ = lane::infinity;  // The cutoff, when cells were last taken up again,
  std::size_t basins_then_ = 0;          // and the basins.
  int second_looks_ = 0;
};

}  // namespace isoroot::optimize
