#include "range/whole_exponents.hpp"

#include <algorithm>
#include <cmath>

namespace isoroot::parametric {
namespace {

constexpr Work work_for_a_base = 100'000'000;

bool may_be_whole(const Interval<Float>& values) {
  const Interval<double> ends = to_doubles(values);
  return std::floor(ends.upper()) >= ends.lower();
}

}  // namespace

void refuse_whole_exponents(const Curve& curve, const Solvers& solvers, const std::string& name) {
  FamilyGraph& graph = curve.graph();
  const auto has = [&](Expr e, const auto& test) {
    return std::ranges::any_of(graph.graph_of(e).nodes, test);
  };
  const auto is_power = [](const expr::Node& node) { return node.op == expr::Op::real_power; };
  const auto is_parameter = [&](const expr::Node& node) {
    return node.op == expr::Op::variable && node.left == curve.unknowns();
  };
  for (const Expr e : graph.nodes_of(curve.roots().outputs())) {
    const expr::Node node = graph[e];
    const Expr base{node.left}, exponent{node.right};
    if (!is_power(node) || !has(exponent, is_parameter)) continue;
    const std::optional<Interval<Float>> values = graph.values_on_range(exponent);
    if (values && !may_be_whole(*values)) continue;
    const bool allows_zero = values && values->lower().sign() > 0;
    Locus added{{}, curve.roots().conditions, curve.unknowns() + 1};
    std::erase_if(added.conditions, [&](const Condition& c) { return has(c.value, is_power); });
    added.conditions.push_back(
        {graph.negate(base), allows_zero ? Relation::greater : Relation::at_least});
    const Result answer = solvers.on_graph(work_for_a_base)(graph.model_of(added, graph.range()));
    if ((lists_all(answer) && answer.real_roots.empty()) || solvers.stop().requested()) continue;
    throw InputError("an exponent holds " + name + ", and where it is whole its base may be " +
                         (allows_zero ? "negative" : "0 or negative"),
                     "add a condition that keeps the base positive, such as x > 0");
  }
}

}  // namespace isoroot::parametric
