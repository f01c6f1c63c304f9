#include "poly/lifter.hpp"

#include <utility>

namespace isoroot::expr {

Expr Lifter::symbol(std::uint32_t k) {
  if (k < first_call_ || k - first_call_ >= calls_.size()) return graph_.variable(k);
  if (const auto known = lifted_.find(k); known != lifted_.end()) return known->second;
  const Call& call = calls_[k - first_call_];
  const std::size_t outer = std::exchange(graph_.at, call.place.at);
  const Expr argument = (*this)(call.argument);
  const Expr value = graph_.apply(call.function, fraction_of(call.exponent), argument);
  graph_.at = outer;
  return lifted_[k] = value;
}

Expr Lifter::operator()(const Polynomial& p) {
  Expr sum{};
  for (const Term& term : p.terms()) {
    Expr value = graph_.constant(fraction_of(term.coefficient));
    for (const auto& [k, exponent] : term.monomial) {
      const Expr base = symbol(k);
      const Expr factor = graph_.power(base, graph_.constant({exponent}));
      value = value == graph_.number(1) ? factor : graph_.multiply(value, factor);
    }
    sum = sum == Expr{} ? value : graph_.add(sum, value);
  }
  return sum;
}

Graph graph_of(const WrittenSystem& system, std::span<const Polynomial> outputs) {
  Meter unlimited = Meter::unlimited();
  GraphBuilder graph(unlimited);
  Lifter lifter(graph, system);
  std::vector<Expr> lifted;
  for (const Polynomial& p : outputs) lifted.push_back(lifter(p));
  return graph.graph_of(lifted);
}

}  // namespace isoroot::expr
