// Substitution and derivatives, from graph to graph.
#pragma once

#include <cstdint>
#include <map>

#include "expr/graph.hpp"

namespace isoroot::expr {

/// With each value in the place of its variable, all at once. The new nodes keep the places of the
/// old, but for those that have become constant, whose faults are the values'.
[[nodiscard]] Expr substituted(GraphBuilder& graph, Expr e,
                               const std::map<std::uint32_t, Expr>& values);

/// Defined where e is and the chain rule holds. Throws InputError for the absolute value of
/// something that depends on the variable.
[[nodiscard]] Expr derivative(GraphBuilder& graph, Expr e, std::uint32_t variable);

}  // namespace isoroot::expr
