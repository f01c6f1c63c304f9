#include "poly/from_model.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "expr/dependence.hpp"
#include "expr/objective.hpp"
#include "poly/angles.hpp"
#include "poly/constant_calls.hpp"
#include "poly/expand.hpp"
#include "poly/lifter.hpp"

namespace isoroot {
namespace {

// The homotopy and the counts keep dense matrices, so a larger system is left to the graph.
constexpr std::size_t most_expanded_unknowns = 1000;
// With so many, it is long sums that make an expansion too large, and the graph has no need of it.
constexpr std::size_t least_unknowns_past_a_limit = 32;

// Whether the first call that is transcendental as written, if there is one, turns out not to be,
// like exp(x - x). Most systems that have one are so spared the expansion of all the rest.
bool first_call_cancels(const expr::Model& model, const std::vector<expr::Dependence>& nodes) {
  const auto first = std::ranges::find(nodes, expr::Dependence::transcendental);
  if (first == nodes.end()) return true;
  const auto node = static_cast<std::uint32_t>(first - nodes.begin());
  const expr::Model call{
      model.variables, model.parameters, subgraph(model.graph, {&node, 1}), {}, model.text};
  return has_polynomial_form(expand(call));
}

// Whether the expansion would decline a long exponent, as in v^2.3741 or abs(1 + v)^2.3741. It does
// so by an exception, and a static program's first one takes longer than a whole search.
bool has_long_power_of_unknown(const expr::Model& model) {
  const std::vector<expr::Node>& nodes = model.graph.nodes;
  return std::ranges::any_of(nodes, [&](const expr::Node& node) {
    if (node.op != expr::Op::call || node.function != Function::power) return false;
    const expr::Fraction& exponent = model.graph.constants[node.right];
    if (std::max(exponent.above, exponent.below) <= expr::max_degree) return false;
    const expr::Node* base = &nodes[node.left];
    if (base->op == expr::Op::call && base->function == Function::abs) base = &nodes[base->left];
    const bool is_sum = base->op == expr::Op::add || base->op == expr::Op::subtract;
    if (is_sum && nodes[base->left].varies != nodes[base->right].varies)
      base = &nodes[nodes[base->left].varies ? base->left : base->right];
    return base->op == expr::Op::variable && base->left < model.variables.size();
  });
}

std::optional<WrittenSystem> expansion_with_polynomial_form(const expr::Model& model) {
  if (model.variables.size() > most_expanded_unknowns || has_long_power_of_unknown(model))
    return std::nullopt;
  const std::vector<expr::Dependence> nodes = dependences_in(model.graph, model.variables.size());
  try {
    if (!first_call_cancels(model, nodes)) return std::nullopt;
    WrittenSystem system = expand(model);
    if (has_polynomial_form(system)) return system;
  } catch (const expr::NoExpansion&) {
    return std::nullopt;
  } catch (const expr::PastLimit&) {
    if (std::ranges::max(nodes) <= expr::Dependence::algebraic &&
        std::min(model.variables.size(), model.equations()) < least_unknowns_past_a_limit)
      throw;
  }
  return std::nullopt;
}

}  // namespace

WrittenSystem unexpanded(std::shared_ptr<const expr::Model> model) {
  WrittenSystem system{
      {model->variables, std::vector<Polynomial>(model->equations()), model->parameters}};
  system.parameters.resize(system.parameters.size() - model->tolerances);
  for (const expr::Model::Condition& condition : model->conditions)
    system.conditions.push_back({{}, condition.relation});
  system.model = std::move(model);
  system.is_expanded = false;
  return system;
}

WrittenSystem system_of(const std::shared_ptr<const expr::Model>& model) {
  if (model->objective || model->tolerances > 0) return system_as_written(model);
  if (std::optional<WrittenSystem> system = expansion_with_polynomial_form(*model)) {
    system->model = model;
    return std::move(*system);
  }
  return system_as_written(model);
}

WrittenSystem system_as_written(const std::shared_ptr<const expr::Model>& model) {
  if (model->objective) {
    expr::check_constants(with_objective_as_equation(*model));
  } else {
    expr::check_constants(*model);
  }
  return unexpanded(model);
}

expr::Model model_of(const WrittenSystem& system) {
  if (system.model) return *system.model;
  return {system.variables, system.parameters, expr::graph_of(system, system.equations), {}, {}};
}

}  // namespace isoroot
