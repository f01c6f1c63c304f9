// How the nodes of a graph depend on the unknowns, as they are written: nothing is cancelled.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "expr/graph.hpp"

namespace isoroot::expr {

/// Each is the greatest that holds of a node or of any below it.
enum class Dependence : std::uint8_t {
  none,
  linear,
  algebraic,
  trigonometric,  ///< It has sines, cosines or tangents of linear expressions.
  transcendental
};

/// `earlier` has that of each earlier node. `is_unknown` is for a variable.
[[nodiscard]] Dependence dependence_of(const Node& node, std::span<const Dependence> earlier,
                                       bool is_unknown);
/// For each node, where the first variables are the unknowns.
[[nodiscard]] std::vector<Dependence> dependences_in(const Graph& graph, std::size_t unknowns);

/// For each node, whether one of these needs it.
[[nodiscard]] std::vector<bool> needed_for(const Graph& graph,
                                           std::span<const std::uint32_t> nodes);
/// The graph whose outputs are these nodes.
[[nodiscard]] Graph subgraph(const Graph& graph, std::span<const std::uint32_t> nodes);

}  // namespace isoroot::expr
