// A point that is proved to meet the constraints exactly as written, and so an upper bound.
//
// Theorem (after Hansen and Kearfott). Give all unknowns but k exact values. Let Krawczyk's test
// show that k of the constraints vanish at a point of a box. That point is feasible if every node
// is defined throughout the box, and each other constraint either holds throughout it, or differs
// from a combination of those k by an exact constant for which it holds. The second case takes in
// redundant equations, and products with an unknown that is exactly 0.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "proof/optimum/critical_point.hpp"

namespace isoroot::optimize {

class FeasiblePoint {
 public:
  struct Guess {
    std::vector<Rational> point;
    /// As many of each. These unknowns move until these constraints vanish.
    std::vector<std::uint32_t> unknowns, constraints;
    int precision = Float::least_precision;
  };

  /// Failure says nothing, in all three.
  [[nodiscard]] static std::optional<FeasiblePoint> prove(const NonlinearProgram& program,
                                                          const Guess& guess, const Stop& stop);
  /// For k = 0, and in doubles.
  [[nodiscard]] static std::optional<FeasiblePoint> at(const NonlinearProgram& program,
                                                       std::span<const double> point);
  [[nodiscard]] static std::optional<FeasiblePoint> at(const CriticalPoint& point);

  /// Holds it.
  [[nodiscard]] const Box<Float>& box() const { return box_; }
  /// At least its f.
  [[nodiscard]] const Float& value() const { return value_; }

 private:
  FeasiblePoint(Box<Float> box, Float value) : box_(std::move(box)), value_(std::move(value)) {}

  Box<Float> box_;
  Float value_;
};

}  // namespace isoroot::optimize
