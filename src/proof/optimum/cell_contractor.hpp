// All that may be done to a cell. Each operation keeps the invariant of account.hpp, whatever its
// arguments and in any order, so the choice among them is not trusted.
//
// Most keep every nearly feasible point with f <= cutoff. The tests of optimality keep every point
// at which the infimum is approached: they apply only where all is smooth, and show that a small
// step along one unknown would stay feasible and lower f.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "proof/optimum/cell.hpp"
#include "proof/optimum/critical_point.hpp"
#include "proof/optimum/quadratic_model.hpp"
#include "proof/optimum/relaxation.hpp"

namespace isoroot::optimize {

class Account;

/// An operation gives false once the cell is gone, and does nothing from then on.
class CellContractor {
 public:
  /// The account must outlive it.
  explicit CellContractor(const Account& account);
  ~CellContractor();

  [[nodiscard]] const Cell& cell() const { return cell_; }
  [[nodiscard]] bool is_alive() const { return is_alive_; }
  /// Holds each step's value at the points that are kept.
  [[nodiscard]] const std::vector<Ends>& values() const { return values_; }

  /// For a cell with an unbounded side, or else with a huge one or a pole.
  bool clip_tails(Budget& budget);
  /// For a small cell at a pole or at the edge of a domain: by one-sided expansions.
  bool expand_at_point(Budget& budget);
  /// Moves the cell to that basin of the account, if the theorem of its critical point holds.
  bool try_basin(std::size_t basin);

  /// Encloses the derivatives, and applies the tests of optimality. Null unless the cell is alive
  /// and bounded, and all is smooth on it.
  [[nodiscard]] const QuadraticModel* expand();
  /// Then `QuadraticModel::bend`, whose result it gives.
  [[nodiscard]] bool bend(std::span<const double> multipliers);
  /// Then narrows by multipliers for `QuadraticModel::tangent_at`.
  bool narrow_by_tangent(std::span<const double> t, std::span<const RowMultiplier> multipliers);

  /// Builds it afresh.
  [[nodiscard]] const Relaxation& relax();
  /// Then `Relaxation::separate`, whose result it gives.
  [[nodiscard]] bool separate(std::span<const double> point);
  /// Or narrows its columns. `propagate` takes them up.
  bool narrow_by_relaxation(std::span<const RowMultiplier> multipliers);
  bool propagate();

  [[nodiscard]] Work work() const;

 private:
  friend class Account;
  struct Steps;

  void start(Cell cell);
  bool keep_if(bool condition) { return is_alive_ = is_alive_ && condition; }
  bool raise_lower(double lower);
  void narrow(std::uint32_t k, Ends x);
  void test_optimality();
  void test_stationary(std::size_t j, const std::vector<Ends>& hessian);

  const Account& account_;
  const NonlinearProgram& program_;
  std::unique_ptr<Steps> steps_;
  Derivatives over_;
  QuadraticModel quadratic_;
  Relaxation relaxation_;
  Cell cell_;
  std::vector<Ends> values_;
  // What has been worked out for this cell.
  bool is_alive_ = false, is_expanded_ = false, is_bent_ = false, is_relaxed_ = false;
  std::size_t basin_ = 0;
  std::vector<double> growth_;  // If not empty, the cell has gone to that basin.
  Work work_ = 0;
};

}  // namespace isoroot::optimize
