// A model with an objective, as a tape: minimize f subject to constraints.
//
// A point is feasible if every node of the model is defined there, and every constraint holds. Then
// each step of the tape has a value in its range. A point is *nearly feasible* if that is so with
// `>` read as `>=`, and `!=` left out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "expr/model.hpp"
#include "proof/graph/tape.hpp"
#include "proof/linear/ends_arithmetic.hpp"

namespace isoroot::optimize {

/// On g = factor * step + offset, which is an output of the model.
struct Constraint {
  std::uint32_t step;
  Ends factor, offset;
  std::optional<Relation> relation;  ///< Of g to 0. An equation has none.
  std::optional<Rational> bound;     ///< If the step is an unknown: its value where g is 0.

  [[nodiscard]] bool is_equation() const { return !relation; }
  /// Whether it says that g >= 0, or g > 0.
  [[nodiscard]] bool is_inequality() const { return relation && relation != Relation::unequal; }
  [[nodiscard]] Ends value_for(Ends of_step) const { return factor * of_step + offset; }
};

/// What a step is to derivatives and to relaxations.
enum class Shape : std::uint8_t {
  unknown,
  fixed,
  linear,  ///< A sum, or a product with a fixed step.
  unary,   ///< A power, a call, or u log u.
  product,
  binary,  ///< Any other.
};

struct NonlinearProgram {
  /// The model has an objective and no parameters.
  explicit NonlinearProgram(const expr::Model& model);

  /// The model's equations and conditions. The graph has one more output, the last, which is f.
  expr::Model model;
  Tape tape;
  std::uint32_t objective = 0;          ///< Its step. It is negated if it was to be maximized.
  std::vector<Constraint> constraints;  ///< One for each output but f.

  std::vector<Shape> shapes;
  std::vector<std::uint32_t> arguments;  ///< Of each unary step, and of each linear product.
  std::vector<std::uint32_t> entropies;  ///< The steps that are u log u.

  [[nodiscard]] std::size_t unknowns() const { return tape.unknowns; }
  /// They are the first of the constraints.
  [[nodiscard]] std::size_t equations() const {
    return constraints.size() - model.conditions.size();
  }
  /// The unknowns that a step depends on, in rising order.
  [[nodiscard]] std::span<const std::uint32_t> support(std::size_t k) const {
    return {supports.data() + support_starts[k], supports.data() + support_starts[k + 1]};
  }
  std::vector<std::uint32_t> supports;
  std::vector<std::size_t> support_starts;

  /// Gives each operand of a linear step with its factor. The step is their sum plus its `number`.
  template <class Visit>
  void for_each_term(std::uint32_t k, Visit visit) const {
    const Tape::Step& step = tape.steps[k];
    if (step.kind == Tape::Kind::product)
      return visit(arguments[k], tape.steps[step.left + step.right - arguments[k]].value);
    for (const Tape::Term& term : tape.terms_of(step))
      visit(term.step, from_lane(lane::scaled(in_lane({1, 1}), term.factor)));
  }

  /// With further conditions, which keep each call's argument inside its domain by that much. So
  /// its feasible points are feasible here, with the same values. Empty if no call has an edge.
  [[nodiscard]] std::optional<NonlinearProgram> inside_edges(const Rational& distance) const;
  /// A model whose roots are the feasible points with f <= cutoff.
  [[nodiscard]] expr::Model level_set(double cutoff) const;
};

/// The outputs of a graph, made again in a builder with those values for some unknowns. A power
/// keeps its domain, even if its exponent becomes whole.
[[nodiscard]] std::vector<expr::Expr> copy_into(
    expr::GraphBuilder& builder, const expr::Graph& graph,
    const std::map<std::uint32_t, expr::Expr>& values = {});

}  // namespace isoroot::optimize
