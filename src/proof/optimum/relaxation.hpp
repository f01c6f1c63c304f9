// The linear relaxation of a program over intervals of its steps (McCormick; Smith and Pantelides).
//
// There is a column for each unknown, for each nonlinear step, and last for the objective.
// Invariant: at any point where each step is defined and lies in its interval, the values of those
// steps meet every row.
//
// A product gets McCormick's four rows. A unary step z(u) gets its secant, from which it differs by
// -z''(u - a)(b - u)/2, and tangents, from which it differs by z''(u - p)^2/2. For a convex
// function these are its envelope, with no case of its own.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "proof/linear/linear_program.hpp"
#include "proof/optimum/program.hpp"

namespace isoroot::optimize {

class Relaxation {
 public:
  /// The program must outlive it.
  explicit Relaxation(const NonlinearProgram& program);

  /// For an interval of each step, within its range and not empty.
  void build(std::span<const Ends> values);
  /// Adds tangents that cut off a point, which has any value for each column. False if it adds
  /// none.
  bool separate(std::span<const double> point);
  [[nodiscard]] bool narrow(std::span<const RowMultiplier> multipliers) {
    return narrow_by_combination(linear_, multipliers);
  }

  [[nodiscard]] const LinearProgram& linear_program() const { return linear_; }
  /// The step of each column but the last.
  [[nodiscard]] const std::vector<std::uint32_t>& steps() const { return steps_; }
  /// The step that each row describes.
  [[nodiscard]] const std::vector<std::uint32_t>& owners() const { return owners_; }
  /// About the value that a step has at such a point.
  [[nodiscard]] double value_at(std::uint32_t k, std::span<const double> point) const;
  [[nodiscard]] Work work() const { return work_; }

 private:
  // A step is the sum of its offset and of its terms, which are multiples of columns.
  struct Form {
    struct Term {
      std::uint32_t column;
      Ends factor;
    };
    std::vector<Term> terms;
    Ends offset;
  };
  struct Summand {
    std::uint32_t step;
    double factor;
  };

  void add_row(std::uint32_t owner, std::initializer_list<Summand> summands, Ends range);
  void add_product(std::uint32_t owner, std::uint32_t z, std::uint32_t u, std::uint32_t v);
  void add_unary(std::uint32_t k);
  void add_tangent(std::uint32_t k, double p);
  void add_binary(std::uint32_t k);

  const NonlinearProgram& program_;
  std::vector<Form> forms_;  // For each step, and then for the objective's column.
  std::vector<std::uint32_t> steps_, owners_;
  std::vector<Ends> values_, slopes_, bends_;  // Of each step.
  LinearProgram linear_;
  Work work_ = 0;
};

}  // namespace isoroot::optimize
