// Chooses what to do to a cell, and finds the multipliers for that. It is never trusted.
#pragma once

#include <vector>

#include "boxes/simplex.hpp"
#include "optimize/landscape.hpp"
#include "optimize/quadratic_program.hpp"
#include "proof/optimum/account.hpp"

namespace isoroot::optimize {

/// What holds for all cells of a round.
struct Plan {
  double close = lane::infinity;  ///< A bound from this on meets the goal.
  bool gives_up_wild = false;     ///< Cells without bounds are set aside.
  std::vector<std::vector<double>> centres =
      {};  ///< Of each basin; empty unless it is among the best.
};

/// What was learnt on a cell, besides its bound.
struct Finding {
  Work work = 0;
  bool is_wild = false;            ///< A side or the objective has no bound.
  std::vector<double> point = {};  ///< A promising one, unless the cell is gone.
  double lower = lane::infinity;   ///< The cell's.
  double value = lane::infinity;   ///< At the point, if that seems feasible.
};

/// For one thread. What it does to a cell does not depend on earlier ones.
class Bounder {
 public:
  /// The landscape must outlive it.
  Bounder(const Landscape& landscape, const Stop& stop);

  [[nodiscard]] Advice work_on(CellContractor& cell, const Plan& plan, Finding& finding);

 private:
  [[nodiscard]] bool try_basins(CellContractor& cell, const Plan& plan);
  [[nodiscard]] bool bound_by_quadratic(CellContractor& cell);
  [[nodiscard]] bool bound_by_relaxation(CellContractor& cell, const Plan& plan);
  [[nodiscard]] bool narrow_sides(CellContractor& cell);
  [[nodiscard]] Advice advise(CellContractor& cell, const Plan& plan, Finding& finding);
  [[nodiscard]] double value_at(const std::vector<double>& point);
  [[nodiscard]] Work work() const;

  const Landscape& landscape_;
  const NonlinearProgram& program_;
  Stop stop_;
  Simplex simplex_;
  QuadraticProgram quadratic_;
  Derivatives at_;
  std::vector<std::uint32_t> nonlinear_;  // The unknowns that some nonlinear step depends on.
  // From the model that gave this cell its best bound.
  std::vector<double> point_, blame_;
  double bound_ = 0;
  Work work_ = 0;
};

}  // namespace isoroot::optimize
