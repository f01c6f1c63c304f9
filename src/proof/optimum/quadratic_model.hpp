// A convex quadratic below the objective, on the nearly feasible points of a small box.
//
// Write x = c + r t, with each t_j in [-1, 1]. For multipliers y that are not negative for
// inequalities, f >= f - y g there, and Taylor's theorem bounds that by a quadratic in t. Two kinds
// of terms that are not positive may be added to make it convex: a multiple of l(t)^2 - e^2, where
// an equation is the linear l(t) within e; and a multiple of t_j^2 - 1 (Floudas's alpha-BB). Any
// tangent plane of the result is below f. Near a regular optimizer, the bound is off by the cube
// of the box's width.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "proof/linear/linear_program.hpp"
#include "proof/optimum/derivatives.hpp"

namespace isoroot::optimize {

class QuadraticModel {
 public:
  /// A constraint's g is value + slopes t, within the error.
  struct Line {
    std::uint32_t constraint;
    std::vector<double> slopes;
    double value, error;
  };

  /// The program must outlive it.
  explicit QuadraticModel(const NonlinearProgram& program);

  /// For a bounded box, with derivatives over all of it. False if numbers overflow.
  [[nodiscard]] bool expand(std::span<const Ends> box, const Derivatives& over);
  /// Then makes the quadratic, with any multiplier for each line. False if it cannot.
  [[nodiscard]] bool bend(Derivatives& over, std::span<const double> multipliers);
  /// Then gives a program whose columns are t and f. Its rows are the lines, and last the tangent
  /// plane at any t. The last row is missing if numbers overflow.
  [[nodiscard]] LinearProgram& tangent_at(std::span<const double> t, Ends objective);
  /// About the least value of that plane under the lines, by those multipliers.
  [[nodiscard]] double bound_by(std::span<const RowMultiplier> multipliers) const;
  /// Holds x_j for each t_j in that range.
  [[nodiscard]] Ends side_for(std::size_t j, Ends t) const {
    return just(centre_[j]) + radii_[j] * t;
  }

  [[nodiscard]] const std::vector<double>& centre() const { return centre_; }
  [[nodiscard]] const std::vector<double>& radii() const { return radii_; }
  /// Of the objective at the centre, by x.
  [[nodiscard]] const std::vector<Ends>& gradient() const { return gradient_; }
  /// For each equation and inequality that may be active in the box, and is no bound.
  [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }
  /// The quadratic is a constant + slopes t + about |factor' t|^2.
  [[nodiscard]] const std::vector<double>& slopes() const { return slopes_; }
  [[nodiscard]] const std::vector<double>& factor() const { return factor_; }
  /// About how much of the bound is lost to the width of each side.
  [[nodiscard]] const std::vector<double>& losses() const { return losses_; }
  [[nodiscard]] Work work() const { return work_ + at_centre_.work(); }

 private:
  [[nodiscard]] bool add_line(std::uint32_t i, const Derivatives& over);
  void add_penalties(std::vector<Ends>& linear);
  [[nodiscard]] bool is_convex_with(double shift);
  [[nodiscard]] bool make_convex();

  const NonlinearProgram& program_;
  Derivatives at_centre_;
  std::vector<double> centre_, radii_;
  std::vector<Ends> gradient_, square_;
  std::vector<Line> lines_;
  Ends constant_ = {0, 0};  // Its lower end counts.
  std::vector<double> slopes_, matrix_, shifts_, factor_, losses_;
  LinearProgram tangent_;
  Work work_ = 0;
};

}  // namespace isoroot::optimize
