#include "solve/graph/unwritten_turns.hpp"

#include <algorithm>
#include <memory>
#include <optional>

#include "expr/dependence.hpp"
#include "expr/model.hpp"
#include "poly/angles.hpp"
#include "poly/expand.hpp"
#include "poly/from_model.hpp"
#include "poly/lifter.hpp"
#include "poly/tolerances.hpp"
#include "solve/ranges.hpp"

namespace isoroot {
namespace {

using expr::Expr;
using expr::Op;

expr::Graph graph_of_conditions(const expr::Model& model) {
  return subgraph(model.graph, std::span(model.graph.outputs).subspan(model.equations()));
}

// Whether it is linear in its operands that vary.
bool is_linear_step(const expr::Graph& graph, const expr::Node& node) {
  if (node.op == Op::multiply)
    return !graph.nodes[node.left].varies || !graph.nodes[node.right].varies;
  return node.op == Op::negate || node.op == Op::add || node.op == Op::subtract ||
         node.op == Op::within;
}

// Takes the unit from each unknown that is under any other step, and not under a sine or the like.
void drop_nonlinear_angles(const expr::Graph& conditions,
                           std::vector<std::optional<AngleUnit>>& units) {
  std::vector<bool> is_bare(conditions.nodes.size());
  std::vector<bool> is_nonlinear(is_bare.size());
  for (const std::uint32_t output : conditions.outputs) is_bare[output] = true;
  for (std::size_t k = is_bare.size(); k-- > 0;) {
    const expr::Node& node = conditions.nodes[k];
    if (!is_bare[k] || takes_an_angle(node.function)) continue;
    if (node.op == Op::variable && is_nonlinear[k] && node.left < units.size())
      units[node.left].reset();
    for (int side = 0; side < node.operands(); ++side) {
      const std::uint32_t operand = side == 0 ? node.left : node.right;
      is_bare[operand] = true;
      if (is_nonlinear[k] || !is_linear_step(conditions, node)) is_nonlinear[operand] = true;
    }
  }
}

// A system with a polynomial form that has the same angles, and the same limits on them. Of any
// other varying part of a limit it matters only that it varies, so a power of a cosine stands for
// each.
expr::Model model_of_limits(const expr::Model& model, const expr::Graph& conditions,
                            const std::vector<std::optional<AngleUnit>>& units) {
  expr::Meter meter;
  expr::GraphBuilder g(meter);
  std::vector<Expr> outputs;
  for (std::uint32_t j = 0; j < units.size(); ++j) {
    const std::optional<AngleUnit>& unit = units[j];
    if (!unit) continue;
    const Expr angle = g.multiply(g.constant(expr::fraction_of(unit->factor)), g.variable(j));
    outputs.push_back(
        g.call(Function::cos, unit->has_pi ? g.multiply(angle, g.call(Function::pi)) : angle));
  }
  std::vector<Expr> images;
  std::vector<bool> has_angle;
  int others = 0;
  for (const expr::Node& node : conditions.nodes) {
    const bool is_angle = node.op == Op::variable && node.left < units.size() && units[node.left];
    const bool is_linear = is_linear_step(conditions, node);
    has_angle.push_back(
        is_angle ||
        (is_linear && (has_angle[node.left] || (node.operands() > 1 && has_angle[node.right]))));
    if (is_angle) {
      images.push_back(g.variable(node.left));
    } else if (node.varies && !has_angle.back()) {
      images.push_back(g.power(outputs[0], g.number(++others)));
    } else if (node.op == Op::constant) {
      images.push_back(g.constant(conditions.constants[node.left]));
    } else if (node.op == Op::negate) {
      images.push_back(g.negate(images[node.left]));
    } else if (node.op == Op::power) {
      images.push_back(g.power(images[node.left], g.constant({node.right})));
    } else if (node.op == Op::call) {
      const expr::Fraction exponent =
          has_exponent(node.function) ? conditions.constants[node.right] : expr::Fraction();
      images.push_back(g.apply(node.function, exponent, images[node.left]));
    } else {
      images.push_back(g.binary(node.op, images[node.left], images[node.right]));
    }
  }
  expr::Model limits{model.variables, {}, {}, {}, {}};
  for (std::size_t k = 0; k < model.conditions.size(); ++k) {
    const Relation relation = model.conditions[k].relation;
    if (!has_angle[conditions.outputs[k]] || relation == Relation::unequal) continue;
    outputs.push_back(images[conditions.outputs[k]]);
    limits.conditions.push_back({relation, 0});
  }
  limits.graph = g.graph_of(outputs);
  return limits;
}

// The conditions that are left are constant limits of one unknown each. The others become
// equations.
WrittenSystem with_only_limits(expr::Model model) {
  constexpr std::uint32_t several = ~std::uint32_t{0};
  const std::vector<expr::Node>& nodes = model.graph.nodes;
  std::vector<std::uint32_t> sole;  // The unknown of each node that varies.
  for (const expr::Node& node : nodes) {
    std::optional<std::uint32_t> found;
    if (node.op == Op::variable) found = node.left;
    for (int side = 0; side < node.operands(); ++side) {
      const std::uint32_t operand = side == 0 ? node.left : node.right;
      if (nodes[operand].varies) found = !found || found == sole[operand] ? sole[operand] : several;
    }
    sole.push_back(found.value_or(several));
  }
  const std::vector<expr::Dependence> dependences =
      dependences_in(model.graph, model.variables.size());
  const std::size_t equations = model.equations();
  std::vector<std::uint32_t> limits;
  std::vector<std::uint32_t> outputs = model.graph.outputs;
  outputs.resize(equations);
  const auto conditions = std::exchange(model.conditions, {});
  for (std::size_t k = 0; k < conditions.size(); ++k) {
    const std::uint32_t node = model.graph.outputs[equations + k];
    const bool is_limit = conditions[k].relation != Relation::unequal && sole[node] != several &&
                          dependences[node] == expr::Dependence::linear;
    (is_limit ? limits : outputs).push_back(node);
    if (is_limit) model.conditions.push_back(conditions[k]);
  }
  outputs.insert(outputs.end(), limits.begin(), limits.end());
  model.graph.outputs = std::move(outputs);
  return unexpanded(std::make_shared<const expr::Model>(std::move(model)));
}

}  // namespace

UnwrittenTurns unwritten_turns(const WrittenSystem& given, const Options& options,
                               expr::GraphBuilder& graph, TurnsFor purpose) {
  std::optional<WrittenSystem> limited;
  if (purpose == TurnsFor::optimum) limited = with_only_limits(model_of(given));
  const WrittenSystem& system = limited ? *limited : given;
  std::vector<std::optional<AngleUnit>> units = periodic_unknowns(system);
  if (system.model == nullptr) return {};  // A plain polynomial.
  const expr::Model& model = *system.model;
  expr::Graph conditions = graph_of_conditions(model);
  drop_nonlinear_angles(conditions, units);
  if (std::ranges::none_of(units, &std::optional<AngleUnit>::has_value)) return {};
  // A limit with a tolerance decides the turn as its centre would.
  if (has_tolerances(system)) conditions = graph_of_conditions(*at_data(model).model);
  std::optional<Recasting> recasting;
  try {
    recasting = recasting_for(expand(model_of_limits(model, conditions, units)), options,
                              {.most_degree = 1,
                               .keeps_angles_apart = false,
                               .wants_whole_turns = purpose == TurnsFor::optimum});
  } catch (const InputError&) {
    return {};  // A limit is too large, or is not defined.
  }
  if (!recasting) return {};
  UnwrittenTurns unwritten;
  expr::Lifter lifter(graph, recasting->system);
  for (const Recasting::Angle& angle : recasting->angles) {
    if (angle.range.text.empty()) continue;
    unwritten.turns.push_back(
        {system.variables[angle.unknown], angle.range.text, angle.unit.turn().text()});
    for (const Inequality& end : angle.range.unwritten)
      unwritten.conditions.emplace_back(lifter(end.p), end.relation);
  }
  return unwritten;
}

}  // namespace isoroot
