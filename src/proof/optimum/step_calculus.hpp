// Values and derivatives of single steps of a program, over intervals of their operands.
#pragma once

#include <array>
#include <cstdint>

#include "expr/enclosure.hpp"
#include "proof/optimum/program.hpp"

namespace isoroot::optimize {

/// For a step that is no unknown, from the values of the earlier ones. It holds the step's values
/// wherever that is defined.
[[nodiscard]] Ends step_value(const NonlinearProgram& program, std::uint32_t k, const Ends* values);
/// Of a step's own operation, for operands in u and v, over which its values lie in z. It is never
/// `nowhere`.
[[nodiscard]] expr::Domain step_domain(const Tape::Step& step, Ends u, Ends v, Ends z);

/// A unary step as a function of its argument, for intervals within the closure of its domain.
class UnaryStep {
 public:
  UnaryStep(const NonlinearProgram& program, std::uint32_t k) : tape_(program.tape), k_(k) {}

  [[nodiscard]] Ends value(Ends u) const;
  /// With its values over u in z. If both are bounded, the result holds every slope within u.
  [[nodiscard]] Ends slope(Ends u, Ends z) const;
  /// With its slopes in s. It holds the second derivative over u. Where there is a corner, an edge
  /// or a pole, it is [0, inf) for a convex function, (-inf, 0] for a concave one, or the whole
  /// line.
  [[nodiscard]] Ends bend(Ends u, Ends z, Ends s) const;

 private:
  [[nodiscard]] bool is_entropy() const { return tape_.steps[k_].is_binary(); }

  const Tape& tape_;
  std::uint32_t k_;
};

/// Of a product or a binary step, as `slopes_of_step` gives them.
[[nodiscard]] std::array<Ends, 2> binary_slopes(const Tape& tape, std::uint32_t k, Ends u, Ends v,
                                                Ends z);
[[nodiscard]] Ends binary_value(const Tape& tape, std::uint32_t k, Ends u, Ends v);
/// By u twice, by both, and by v twice; where it is smooth, and has those values and slopes.
[[nodiscard]] std::array<Ends, 3> binary_bends(const Tape& tape, std::uint32_t k, Ends u, Ends v,
                                               Ends z, const std::array<Ends, 2>& slopes);

}  // namespace isoroot::optimize
