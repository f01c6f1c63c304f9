// The account of branch and bound: the best feasible point, and the cells that are left.
//
// The cutoff is the value of that point. Call a sequence of feasible points minimizing if its
// values are at most the cutoff, and tend to the infimum. An optimizer is a constant one.
//
// Invariant. For each minimizing sequence there is a cell whose `lower` is at most the infimum, and
// which holds a subsequence; or, if the cell `is_tested`, the limit of one, at which all is smooth.
// Cells are open, set aside, or in a basin. So every optimizer lies in a cell, the least bound of a
// cell is a bound on the infimum, and without a cell there is no feasible point.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "proof/optimum/cell_contractor.hpp"
#include "proof/optimum/feasible_point.hpp"

namespace isoroot::optimize {

class Account {
 public:
  /// A critical point, and the cells on which its theorem holds.
  struct Basin {
    CriticalPoint point;
    std::optional<Cell> hull = {};    ///< Of those cells, if there are any.
    std::vector<double> growth = {};  ///< Holds on each of them.
  };
  /// Works on cell k of a round, on one of the threads. It advises `tiny` to set the cell aside.
  using Strategy = std::function<Advice(CellContractor&, std::size_t k, int thread)>;

  /// With one cell, the whole space. The program must outlive it, and all points that it is given
  /// must be of that program, or feasible ones of its `inside_edges`.
  explicit Account(const NonlinearProgram& program);
  /// Takes these for all its cells, and believes the invariant of them.
  void replace_on_trust(std::vector<Cell> cells);

  /// Keeps it if it is the best so far, and says so.
  bool offer(FeasiblePoint point);
  void add(CriticalPoint point);
  /// Narrows the critical point of a basin.
  void narrow(std::size_t basin, int precision, const Stop& stop);
  /// Takes up to `count` open cells, those with the least bounds up to that value, and puts back
  /// what is left of them. The outcome does not depend on the threads.
  void advance(std::size_t count, double below, int threads, const Strategy& strategy);
  /// Opens the cells that were set aside.
  void reopen();

  [[nodiscard]] const NonlinearProgram& program() const { return program_; }
  [[nodiscard]] const std::optional<FeasiblePoint>& best() const { return best_; }
  /// Rounded up, and infinite without a point.
  [[nodiscard]] double cutoff() const { return cutoff_; }
  /// The first has the least bound.
  [[nodiscard]] const std::vector<Cell>& open() const { return open_; }
  [[nodiscard]] const std::vector<Cell>& set_aside() const { return set_aside_; }
  [[nodiscard]] const std::vector<Basin>& basins() const { return basins_; }
  /// Whether a basin may hold an optimizer.
  [[nodiscard]] bool is_live(const Basin& basin) const {
    return basin.hull && (!best_ || basin.point.value().lower() <= best_->value());
  }
  /// At most the infimum, and +inf only if no cell is left.
  [[nodiscard]] double lower() const;

 private:
  void push(Cell cell);
  void put_back(Cell cell, const Advice& advice);
  void absorb(std::size_t basin, const Cell& cell, const std::vector<double>& growth);

  const NonlinearProgram& program_;
  std::optional<FeasiblePoint> best_;
  double cutoff_ = lane::infinity;
  std::vector<Cell> open_, set_aside_;
  std::vector<Basin> basins_;
  std::vector<std::unique_ptr<CellContractor>> contractors_;  // One for each thread.
};

}  // namespace isoroot::optimize
