// Expansion: the pass from a graph to polynomials in its variables and calls.
#pragma once

#include <string_view>
#include <vector>

#include "expr/model.hpp"
#include "poly/call_table.hpp"

namespace isoroot::expr {

/// A sum for each output. `calls` gets every call of the graph, even one that cancels, unless its
/// value is plainly rational. Throws InputError at the node's place in `text`, and PastLimit where
/// that is only for the size. Without a text, each node has the limit on work to itself.
[[nodiscard]] std::vector<Sum> expand(const Graph& graph, std::string_view text, CallTable& calls,
                                      Meter& meter);

/// Throws as `expand` does, and for a constant that is not defined.
[[nodiscard]] WrittenSystem expand(const Model& model);

}  // namespace isoroot::expr
