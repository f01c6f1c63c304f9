#include "expr/objective.hpp"

#include <utility>

#include "expr/calculus.hpp"
#include "expr/dependence.hpp"

namespace isoroot::expr {
namespace {

std::vector<Expr> outputs_copied(GraphBuilder& graph, const Graph& source) {
  return substituted(graph, source, {}, [&](Expr u, Expr v) { return graph.power(u, v); });
}

}  // namespace

Model with_objective_as_equation(const Model& model) {
  Model joined = model;
  if (!model.objective) return joined;
  Meter meter = Meter::unlimited();
  GraphBuilder graph(meter);
  std::vector<Expr> outputs = outputs_copied(graph, model.graph);
  outputs.insert(outputs.end() - std::ssize(model.conditions),
                 outputs_copied(graph, model.objective->graph)[0]);
  joined.graph = graph.graph_of(outputs);
  joined.objective.reset();
  return joined;
}

Model with_last_equation_as_objective(Model model, bool is_maximized) {
  std::vector<std::uint32_t> outputs = model.graph.outputs;
  const auto last = outputs.end() - std::ssize(model.conditions) - 1;
  model.objective = {is_maximized, subgraph(model.graph, {&*last, 1})};
  outputs.erase(last);
  model.graph = subgraph(model.graph, outputs);
  return model;
}

Model least_squares_of(const Model& model) {
  Meter meter = Meter::unlimited();
  GraphBuilder graph(meter);
  const std::vector<Expr> outputs = outputs_copied(graph, model.graph);
  Expr sum{};
  for (std::size_t k = 0; k < model.equations(); ++k) {
    const Expr square = graph.power(outputs[k], graph.number(2));
    sum = k == 0 ? square : graph.add(sum, square);
  }
  Model fit{model.variables, model.parameters,
            graph.graph_of(std::span(outputs).subspan(model.equations())), model.conditions,
            model.text};
  fit.objective = {false, graph.graph_of(sum)};
  return fit;
}

std::optional<Model> residuals_of(const Model& model) {
  if (!model.objective || model.objective->is_maximized || model.equations() > 0)
    return std::nullopt;
  Model fit = with_objective_as_equation(model);
  const std::vector<Node>& nodes = fit.graph.nodes;
  std::vector<std::uint32_t> outputs;
  // A part that recurs is counted each time, so the terms could be exponentially many.
  for (std::vector<std::uint32_t> terms = {fit.graph.outputs[0]}; !terms.empty();) {
    const Node& term = nodes[terms.back()];
    terms.pop_back();
    if (term.op == Op::add) {
      terms.insert(terms.end(), {term.right, term.left});
    } else if (term.op == Op::power && term.right == 2 && outputs.size() < nodes.size()) {
      outputs.push_back(term.left);
    } else {
      return std::nullopt;
    }
  }
  outputs.insert(outputs.end(), fit.graph.outputs.begin() + 1, fit.graph.outputs.end());
  fit.graph = subgraph(fit.graph, outputs);
  return fit;
}

}  // namespace isoroot::expr
