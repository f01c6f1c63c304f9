// Substitution and derivatives, from graph to graph.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <vector>

#include "expr/graph.hpp"

namespace isoroot::expr {

/// With each value in the place of its variable, all at once. The new nodes keep the places of the
/// old, but for those that have become constant, whose faults are the values'.
[[nodiscard]] Expr substituted(GraphBuilder& graph, Expr e,
                               const std::map<std::uint32_t, Expr>& values);

/// The same for each output of another graph. `raise` makes each real power.
[[nodiscard]] std::vector<Expr> substituted(GraphBuilder& graph, const Graph& source,
                                            const std::map<std::uint32_t, Expr>& values,
                                            const std::function<Expr(Expr, Expr)>& raise);

/// Defined where e is and the chain rule holds. Throws InputError for the absolute value or
/// the maximum of what depends on the variable.
[[nodiscard]] Expr derivative(GraphBuilder& graph, Expr e, std::uint32_t variable);

}  // namespace isoroot::expr
