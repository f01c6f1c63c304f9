#include "solve/graph/searched_model.hpp"

#include <utility>

#include "expr/calculus.hpp"
#include "poly/from_model.hpp"
#include "solve/ranges.hpp"

namespace isoroot {

SearchedModel searched_model(const WrittenSystem& system, const Options& options,
                             TurnsFor purpose) {
  using expr::Expr;
  SearchedModel searched{model_of(system)};
  expr::Model& model = searched.model;
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  std::vector<Expr> outputs =
      expr::substituted(graph, model.graph, {},
                        [&](Expr base, Expr exponent) { return graph.power(base, exponent); });
  const auto require = [&](Expr e, Relation relation) {
    outputs.push_back(e);
    model.conditions.push_back({relation, 0});
  };
  for (std::uint32_t j = 0; j < model.variables.size(); ++j) {
    const Expr x = graph.variable(j);
    if (options.positive) require(x, Relation::greater);
    const WrittenLimits limits = limits_for(model.variables[j], options);
    for (const std::size_t side : {0U, 1U}) {
      for (const PiMultiple& limit : limits.at(side)) {
        Expr end = graph.constant(expr::fraction_of(limit.factor));
        if (limit.has_pi) end = graph.multiply(end, graph.call(Function::pi));
        require(side == 0 ? graph.subtract(x, end) : graph.subtract(end, x), Relation::at_least);
      }
    }
  }
  UnwrittenTurns unwritten = unwritten_turns(system, options, graph, purpose);
  for (const auto& [end, relation] : unwritten.conditions) require(end, relation);
  searched.turns = std::move(unwritten.turns);
  model.graph = graph.graph_of(outputs);
  return searched;
}

}  // namespace isoroot
