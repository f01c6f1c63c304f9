#include "proof/optimum/descent.hpp"

#include <map>

#include "proof/asymptotic/approach.hpp"

namespace isoroot::optimize {

std::optional<EndlessDescent> EndlessDescent::check(const NonlinearProgram& program,
                                                    const std::vector<Coordinate>& curve,
                                                    Budget& budget) try {
  constexpr double far_start = 0x1p200;
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  const auto number = [&](const Rational& q) { return graph.constant(expr::fraction_of(q)); };
  const expr::Expr s = graph.variable(0);
  std::map<std::uint32_t, expr::Expr> values;
  for (std::uint32_t j = 0; j < program.unknowns(); ++j) {
    const auto& [offset, factor, exponent] = curve.at(j);
    const expr::Expr power = graph.power(s, graph.number(exponent));
    values[j] = graph.add(number(offset), graph.multiply(number(factor), power));
  }
  std::vector<expr::Expr> outputs = copy_into(graph, program.model.graph, values);
  const expr::Expr slow = graph.call(Function::log, graph.call(Function::log, s));
  outputs.back() = graph.negate(graph.add(outputs.back(), slow));
  expr::Model along{{"s"}, {}, graph.graph_of(outputs), program.model.conditions, {}};
  along.conditions.push_back({Relation::at_least, 0});

  asymptotic::Approach approach(std::vector<Ends>{whole_line});
  approach.start = far_start;
  asymptotic::Checks checks(along, budget);
  for (const int order : asymptotic::expansion_orders) {
    if (checks.has_only_roots(approach, order)) return EndlessDescent();
  }
  return std::nullopt;
} catch (const expr::PastLimit&) {
  return std::nullopt;  // An exponent has become too large.
}

}  // namespace isoroot::optimize
