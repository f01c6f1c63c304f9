// The equations of a model as residuals, and their Taylor forms over a box.
//
// The residuals are affine in some unknowns a, whose sides may be unbounded, and not in the others,
// t. A row of the form is one of these two, whichever is tighter:
//
//   order 0   r(a, t) = r(c_a, t) + phi(t) . (a - c_a), with r and phi enclosed over the sides of
//   t; order 2   Taylor's theorem at the centre c, step by step. It needs each step of the row to
//   be
//             defined at c and to have bounded slopes. No step has a square of a - c_a.
//
// Either holds at every point of the box where the model is defined.
#pragma once

#include <cstdint>
#include <vector>

#include "proof/fit/residual_form.hpp"
#include "proof/graph/tape.hpp"

namespace isoroot::squares {

/// Sets of unknowns are bits of a word.
inline constexpr std::size_t most_unknowns = 32;
using Unknowns = std::uint32_t;
[[nodiscard]] inline bool has(Unknowns set, std::size_t j) { return ((set >> j) & 1U) != 0; }

/// Approximations, for guesses. They are NaN where they have no bounds, and mean nothing outside
/// the domain.
struct Linearization {
  Vector values;
  std::vector<Vector> slopes;  ///< A column for each unknown.
};

class Residuals {
 public:
  /// The model has no parameters, and at most `most_unknowns`. Its conditions are passed over.
  explicit Residuals(const expr::Model& model);

  [[nodiscard]] std::size_t rows() const { return tape_.equations.size(); }
  /// The residuals are affine in all of these together.
  [[nodiscard]] Unknowns linear() const { return linear_; }
  [[nodiscard]] Unknowns nonlinear() const {
    return static_cast<Unknowns>((std::uint64_t{1} << tape_.unknowns) - 1) & ~linear_;
  }

  /// For guesses: the greatest slope of any row in each unknown, the greatest bend in each pair,
  /// and the sum of the rows' rounding errors at the centre.
  struct Steepness {
    Vector slopes;
    std::vector<Vector> bends;
    double rounding = 0;
  };
  struct Expansion {
    ResidualForm::Parts parts;
    Steepness steepness;
  };
  /// The centre is finite, and is moved into the sides.
  [[nodiscard]] Expansion expansion(const std::vector<Ends>& sides, Vector centre) const;
  [[nodiscard]] Linearization linearization(const Vector& point) const;

  /// About that of an expansion.
  [[nodiscard]] Work work() const { return work_; }

 private:
  class Jets;
  [[nodiscard]] bool is_affine_in(Unknowns set) const;

  Tape tape_;
  std::vector<std::uint32_t> needed_;  // The steps of the equations, but for the unknowns.
  std::vector<Unknowns> uses_;         // Of each step.
  Unknowns linear_ = 0;
  Work work_ = 0;
};

}  // namespace isoroot::squares
