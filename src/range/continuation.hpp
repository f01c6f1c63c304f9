// Follows a regular root as the parameter moves, by tangents and Newton's method in doubles.
#pragma once

#include <optional>
#include <vector>

#include "proof/graph/graph_system.hpp"
#include "proof/range/curve.hpp"

namespace isoroot::parametric {

/// The unknowns and then the parameter.
using CurvePoint = std::vector<double>;

class Continuation {
 public:
  /// `scales` has the usual size of each unknown's changes.
  Continuation(const Curve& curve, std::vector<double> scales);
  Continuation(const Continuation&) = delete;
  Continuation& operator=(const Continuation&) = delete;

  /// From a root towards one end of a piece of that width, in steps that shrink as they near it. It
  /// stops just short of the end, and sooner if the root escapes or is lost.
  [[nodiscard]] std::vector<CurvePoint> towards(CurvePoint from, double end, double width) const;
  /// The root at the value that the guess has.
  [[nodiscard]] std::optional<CurvePoint> corrected(CurvePoint guess) const;
  /// In the unknowns, each against its scale or else its size.
  [[nodiscard]] double distance(const CurvePoint& p, const CurvePoint& q) const;

 private:
  /// The change of all variables that makes the linearised equations and the parameter change so.
  [[nodiscard]] std::optional<CurvePoint> step_for(const CurvePoint& at,
                                                   const std::vector<double>& change) const;
  [[nodiscard]] double longest_step(double a) const;

  expr::Model model_;  // With the parameter as one more equation.
  GraphSystem system_;
  std::vector<double> scales_;
  double lower_, upper_;
};

}  // namespace isoroot::parametric
