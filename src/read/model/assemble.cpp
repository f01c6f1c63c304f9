#include "read/model/assemble.hpp"

#include <algorithm>

#include "expr/calculus.hpp"
#include "read/model/conditions.hpp"
#include "read/model/misreadings.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

// Of the variables in `graph`, it leaves out each that must occur to count, and cancels everywhere.
std::set<std::uint32_t> occurring_in(Grammar& g, const Graph& graph,
                                     const std::vector<Expr>& outputs) {
  std::set<std::uint32_t> occurring;
  std::set<std::uint32_t> doubtful;
  for (const Node& node : graph.nodes) {
    if (node.op == Op::variable)
      (g.unknowns.must_occur(node.left) ? doubtful : occurring).insert(node.left);
  }
  for (std::size_t k = 0; k < outputs.size() && !doubtful.empty(); ++k) {
    for (const std::uint32_t j : g.graph.unknowns_in(outputs[k]))
      occurring.insert(doubtful.extract(j));
  }
  return occurring;
}

}  // namespace

Model assemble(Grammar& g, std::vector<Item>& equations, std::vector<Item> conditions) {
  std::vector<Expr> outputs;
  for (std::vector<Item>* const items : {&equations, &conditions}) {
    for (Item& item : *items) {
      g.require_real(item);
      outputs.push_back(item.expr);
    }
  }
  Model model{{}, {}, g.graph.graph_of(outputs), {}, std::string(g.source.text())};
  g.graph.take_note_of(std::ranges::max(outputs));
  std::set<std::uint32_t> occurring = occurring_in(g, model.graph, outputs);
  apply_assumptions(g, conditions, occurring);
  outputs.resize(equations.size());
  for (const Item& item : conditions) {
    outputs.push_back(item.expr);
    model.conditions.push_back({item.relation.value_or(Relation::greater), item.at});
  }
  std::map<std::uint32_t, Expr> cancelled;  // Any value will do for them.
  for (std::uint32_t k = 0; k < g.unknowns.size(); ++k) cancelled[k] = {};
  std::vector<std::uint32_t> numbers(g.unknowns.size());
  const auto enter = [&](std::vector<std::string>& names, std::uint32_t k) {
    numbers[k] = static_cast<std::uint32_t>(model.variables.size() + model.parameters.size());
    names.push_back(g.unknowns.name(k));
    cancelled.erase(k);
  };
  for (const std::uint32_t k : g.unknowns.order(occurring)) enter(model.variables, k);
  for (const std::uint32_t k : g.unknowns.parameters(occurring)) enter(model.parameters, k);
  if (outputs.size() > model.graph.outputs.size()) model.graph = g.graph.graph_of(outputs);
  if (std::ranges::any_of(model.graph.nodes, [&](const Node& node) {
        return node.op == Op::variable && cancelled.contains(node.left);
      })) {
    for (Expr& output : outputs) output = substituted(g.graph, output, cancelled);
    model.graph = g.graph.graph_of(outputs);
  }
  model.graph.renumber(numbers);
  for (std::size_t k = 0; k < equations.size(); ++k) {
    const std::optional<std::uint32_t> unknown = equations[k].rate_of;
    if (unknown && !cancelled.contains(*unknown) && !g.unknowns.is_parameter(*unknown))
      model.rates.push_back({numbers[*unknown], k});
  }
  return model;
}

void judge_expansion(Grammar& g, const std::vector<Item>& equations, const WrittenSystem& system) {
  for (std::size_t k = 0; k < equations.size(); ++k) {
    const Item& item = equations[k];
    const auto has_variable = [&](const Term& term) {
      return !term.monomial.empty() && term.monomial[0].variable < system.first_call();
    };
    if (std::ranges::any_of(system.equations[k].terms(), has_variable)) continue;
    g.working_at = item.at;
    const Node& node = g.graph[item.expr];
    if (system.is_expanded ? node.has_call && g.graph.has_unknown(item.expr) : node.varies)
      continue;
    if (g.parting_signs.contains(item.at)) refuse_parting_blank(g, item.at, "with no unknown");
    warn_of_constant(g, item);
  }
  if (g.dialect.language != language::singular) return;
  const std::vector<Node>& nodes = system.model->graph.nodes;
  const auto call = std::ranges::find_if(nodes, &Node::has_call);
  if (system.is_expanded ? !system.calls.empty() : call != nodes.end()) {
    g.source.fail(system.is_expanded ? system.calls[0].place.at : call->at,
                  "Singular has only polynomials, and drops a remainder",
                  "write the equations as plain text");
  }
}

}  // namespace isoroot::read
