// A proof that the objective has no lower bound.
//
// Theorem. If all points x(s) of a curve are feasible from some s on, and f(x(s)) <= -log log s
// there, the infimum is -inf. One-sided expansions show both.
#pragma once

#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "proof/optimum/program.hpp"

namespace isoroot::optimize {

class EndlessDescent {
 public:
  /// offset + factor s^exponent.
  struct Coordinate {
    Rational offset = {}, factor = {};
    int exponent = 0;
  };

  /// Failure says nothing.
  [[nodiscard]] static std::optional<EndlessDescent> check(const NonlinearProgram& program,
                                                           const std::vector<Coordinate>& curve,
                                                           Budget& budget);

 private:
  EndlessDescent() = default;
};

}  // namespace isoroot::optimize
