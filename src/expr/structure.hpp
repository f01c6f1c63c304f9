// Which unknowns each equation holds as it is written, and the blocks that this gives. No claim
// rests on either.
#pragma once

#include <cstdint>
#include <vector>

#include "expr/model.hpp"

namespace isoroot::expr {

/// For each output, the variables below it, in rising order.
using Incidence = std::vector<std::vector<std::uint32_t>>;

/// Empty if that would take millions of steps more than the graph has nodes.
[[nodiscard]] Incidence incidence_of(const Graph& graph);

/// For each unknown, the others with which it shares a short equation.
[[nodiscard]] Incidence neighbours_in(const Model& model);

/// As many equations as unknowns. They and the conditions hold no unknown of a later block.
struct Block {
  std::vector<std::uint32_t> unknowns, equations;
  std::vector<std::uint32_t> conditions = {};  ///< As outputs. Each holds one of the unknowns.
  bool has_inputs = false;                     ///< An unknown of an earlier block occurs.
};

/// The finest block-triangular form (Dulmage and Mendelsohn). Empty unless each equation can be
/// matched with an unknown of its own, and none is left over.
[[nodiscard]] std::vector<Block> blocks_of(const Model& model);

}  // namespace isoroot::expr
