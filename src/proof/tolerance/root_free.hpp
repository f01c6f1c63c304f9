// Parts of the space of unknowns and data that hold no root, by branch and prune on the graph.
//
// For equations that are polynomials in the unknowns, with coefficients in the data: at a root
// with a greatest |x_j| / s_j above R, the homogenised equations vanish at y = x / (x_j / s_j),
// w = s_j / x_j. There y_j = s_j, each |y_i| <= s_i, and |w| < 1/R. So if those n bounded charts
// hold no root, every root has each |x_j| <= R s_j.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "proof/graph/graph_paving.hpp"
#include "proof/tolerance/varied_system.hpp"

namespace isoroot {

/// Paves a space, with at most about that much work; or gives null. It is not trusted.
using Paver = std::function<std::shared_ptr<const GraphPaving>(const GraphSpace&, Work)>;

/// The points with their data in `data`, their unknowns in `within` unless that is empty, and in
/// the interior of none of the holes.
struct PiercedBox {
  Box<Float> data, within;
  std::vector<Box<Float>> holes;
};

/// True proves that the model has no root there.
[[nodiscard]] bool is_root_free(const VariedSystem& system, const PiercedBox& part,
                                const Paver& paver, Work work);

/// Holds every root for all data; or is empty. `sizes` are the s_j, which are positive.
[[nodiscard]] Box<Float> bound_on_all_roots(const VariedSystem& system,
                                            const std::vector<Float>& sizes, const Paver& paver,
                                            Work work);

}  // namespace isoroot
