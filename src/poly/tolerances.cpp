#include "poly/tolerances.hpp"

#include <map>
#include <memory>
#include <utility>

#include "expr/calculus.hpp"
#include "poly/from_model.hpp"

namespace isoroot {

void refuse_tolerances(const WrittenSystem& system, const std::string& what) {
  if (!has_tolerances(system)) return;
  const expr::Model& model = *system.model;
  throw InputError(what + " takes only exact numbers, and " +
                       model.parameters[model.parameters.size() - model.tolerances] +
                       " has a tolerance",
                   "remove each tolerance, or set that name to one value");
}

WrittenSystem at_data(const expr::Model& model, std::span<const int> ends) {
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  std::map<std::uint32_t, expr::Expr> values;
  for (std::size_t k = 0; k < model.tolerances; ++k) {
    values[static_cast<std::uint32_t>(model.variables.size() + k)] =
        graph.number(ends.empty() ? 0 : ends[k]);
  }
  const auto exact = std::make_shared<expr::Model>(
      expr::Model{model.variables, {}, {}, model.conditions, model.text, model.rates});
  exact->graph = graph.graph_of(expr::substituted(
      graph, model.graph, values, [&](expr::Expr u, expr::Expr v) { return graph.power(u, v); }));
  try {
    return system_of(exact);
  } catch (const InputError&) {
    return unexpanded(exact);  // A constant such as log(0) is no fault here: there is no root.
  }
}

}  // namespace isoroot
