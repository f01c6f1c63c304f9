// Which outputs of a graph are linear. The coefficients are for the eye, and prove nothing.
#pragma once

#include <vector>

#include "expr/graph.hpp"
#include "poly/polynomial.hpp"

namespace isoroot::write {

/// The polynomial of each output that is linear as it is written, and 0 for any other. `depth` is
/// that of the deepest window.
[[nodiscard]] std::vector<Polynomial> linear_outputs(const expr::Graph& graph, int depth);

}  // namespace isoroot::write
