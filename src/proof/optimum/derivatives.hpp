// The values of a program's steps over a box, their gradients, and Hessians of their combinations.
//
// The gradients come by forward mode. A Hessian is the sum, over the nonlinear steps, of the step's
// adjoint times its own second derivatives, applied to the gradients of its operands.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "expr/enclosure.hpp"
#include "proof/optimum/program.hpp"

namespace isoroot::optimize {

/// Each result holds the exact one at every point of the box.
class Derivatives {
 public:
  /// The program must outlive it.
  explicit Derivatives(const NonlinearProgram& program);

  /// Of all steps together. If it is `in_part`, the values are those where all are defined.
  [[nodiscard]] expr::Domain evaluate(std::span<const Ends> box);
  [[nodiscard]] expr::Domain evaluate_at(std::span<const double> point);
  [[nodiscard]] const std::vector<Ends>& values() const { return values_; }
  [[nodiscard]] Ends objective() const { return values_[program_.objective]; }
  [[nodiscard]] Ends value(const Constraint& g) const { return g.value_for(values_[g.step]); }

  /// After an evaluation that was `smooth`.
  void differentiate();
  /// With an entry for each unknown of the step's support.
  [[nodiscard]] std::span<const Ends> gradient(std::size_t k) const {
    return {gradients_.data() + program_.support_starts[k], program_.support(k).size()};
  }
  /// Adds the gradient of a step times a factor, to one entry for each unknown.
  void add_gradient(std::uint32_t k, Ends factor, std::span<Ends> sum) const;

  /// After `differentiate`: that of the Lagrangian, f less each constraint's g times its
  /// multiplier. Missing multipliers are 0. It has n rows of n, and lasts until the next call.
  [[nodiscard]] const std::vector<Ends>& hessian(std::span<const Ends> multipliers);

  [[nodiscard]] Work work() const { return work_; }

 private:
  [[nodiscard]] expr::Domain evaluate_steps();
  void add_square(std::uint32_t k, Ends factor);
  void add_product(std::uint32_t a, std::uint32_t b, Ends factor);

  const NonlinearProgram& program_;
  std::vector<Ends> values_, gradients_, sums_, adjoints_, hessian_;
  std::vector<std::array<Ends, 2>> slopes_;
  bool has_hessian_of_objective_ = false;
  Work work_of_values_ = 0, work_ = 0;
};

}  // namespace isoroot::optimize
