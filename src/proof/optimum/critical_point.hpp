// A point that meets the conditions of Karush, Kuhn and Tucker, and boxes in which nothing is
// better.
//
// Choose some equations and inequalities g. Krawczyk's test gives a point p and multipliers y with
// g(p) = 0 and L'(p) = 0, for L = f - y g. Those of the inequalities are positive.
//
// Theorem. Let all be smooth on a box that holds p, and let x be nearly feasible in it. With
// d = x - p, Taylor's theorem gives f(x) - f(p) = d'Hd/2 + y g(x), for a Hessian H of L in the box.
// Each y_i g_i(x) is at least w_i g_i(x)^2: with any w_i for an equation, and with w_i <= y_i/max
// g_i for an inequality. And g_i(x) = a_i d for a gradient a_i in the box. So if all the matrices
// H/2 + sum of w_i a_i a_i' are at least diag(s), then f(x) >= f(p) + sum of s_j d_j^2.
//
// The other constraints play no part, so they may be active at p, or depend on the chosen ones.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "proof/box/krawczyk.hpp"
#include "proof/graph/model_roots.hpp"
#include "proof/optimum/derivatives.hpp"

namespace isoroot::optimize {

/// Exactly.
[[nodiscard]] Box<Float> box_at(std::span<const double> point);

class CriticalPoint {
 public:
  /// An approximate point, with a multiplier for each chosen constraint.
  struct Guess {
    std::vector<double> point;
    std::vector<std::uint32_t> chosen;
    std::vector<double> multipliers;
  };

  /// Failure says nothing. The program must outlive the result.
  [[nodiscard]] static std::optional<CriticalPoint> prove(const NonlinearProgram& program,
                                                          const Guess& guess, const Stop& stop);

  /// Holds p.
  [[nodiscard]] const Box<Float>& box() const { return box_; }
  /// Holds f(p).
  [[nodiscard]] const Interval<Float>& value() const { return value_; }
  /// `root` if p is proved to be feasible, and `no_root` if it is proved not to be.
  [[nodiscard]] Standing standing() const { return standing_; }
  /// Narrows the box and the value to about so many bits.
  void narrow(int precision, const Stop& stop);

  /// The s of the theorem, all positive, for the hull of p and a box. Empty if that fails.
  [[nodiscard]] std::vector<double> growth_on(std::span<const Ends> box, Derivatives& over) const;

 private:
  struct Conditions;
  CriticalPoint(const NonlinearProgram& program, std::shared_ptr<const Conditions> conditions,
                ProvedRoot root);
  void enclose();

  const NonlinearProgram* program_;
  std::shared_ptr<const Conditions> conditions_;
  ProvedRoot root_;
  Box<Float> box_;
  Interval<Float> value_;
  Standing standing_ = Standing::doubt_of_border;
  std::vector<Ends> place_, multipliers_;  // Hold p, and a y for each constraint.
  std::vector<double> constant_growth_;    // Of a quadratic, where doubles show none.
};

}  // namespace isoroot::optimize
