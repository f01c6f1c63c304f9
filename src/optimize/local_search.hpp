// A local minimum near a point, by sequential quadratic programming. It is never trusted.
//
// Each step minimizes the quadratic model of the Lagrangian under the linearized constraints,
// within a trust region. The model is made convex first by the squares of the active constraints,
// which do not change the step, and only then by a shift. The line search is on Han's merit
// function, with a second-order correction.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "optimize/landscape.hpp"
#include "optimize/quadratic_program.hpp"
#include "proof/optimum/derivatives.hpp"

namespace isoroot::optimize {

/// A point that about meets the constraints.
struct LocalMinimum {
  std::vector<double> point;
  std::vector<double> multipliers;  ///< For each constraint.
  double value = 0;
  bool has_converged = false;
};

class LocalSearch {
 public:
  /// The landscape must outlive it.
  LocalSearch(const Landscape& landscape, const Stop& stop);

  /// It stays inside each inequality by the margin, as a share of the scales.
  [[nodiscard]] std::optional<LocalMinimum> from(std::span<const double> start, double margin = 0);
  [[nodiscard]] Work work() const { return work_ + at_.work() + quadratic_.work(); }

 private:
  // A constraint that is no bound, in the scaled step t.
  struct Line {
    std::uint32_t constraint;
    std::vector<double> slopes;
    double value = 0, length = 0, penalty = 0;
  };

  [[nodiscard]] double violation(const Line& line, double value) const;
  [[nodiscard]] double merit_at(std::span<const double> x);
  [[nodiscard]] std::vector<double> moved(double share) const;
  [[nodiscard]] bool linearize();
  [[nodiscard]] bool factor_hessian();
  [[nodiscard]] bool solve_step();
  [[nodiscard]] bool descend();
  [[nodiscard]] bool restore();
  [[nodiscard]] double distance_to_feasible() const;
  void add_square(std::span<const double> slopes, double value, double weight);

  const Landscape& landscape_;
  const NonlinearProgram& program_;
  Stop stop_;
  std::size_t n_;
  Derivatives at_;
  QuadraticProgram quadratic_;
  std::vector<Line> lines_;
  std::vector<Ends> limits_, box_;  // Of x, and of t.
  std::vector<double> x_, scales_, gradient_, multipliers_, step_;
  std::vector<double> slopes_, matrix_, factor_;  // Of the quadratic program.
  double value_ = 0, margin_ = 0, radius_ = 1;
  bool is_flat_ = false;
  Work work_ = 0;
};

}  // namespace isoroot::optimize
