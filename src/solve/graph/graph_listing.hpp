// From what a search on the graph has proved to the roots and the open places of a Result.
#pragma once

#include <span>
#include <vector>

#include "boxes/graph_search.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "proof/box/disjoint.hpp"

namespace isoroot {

struct GraphListing {
  std::vector<RealRoot> roots;  ///< Sorted.
  /// Roots of the system for which it is not known whether the model is defined there.
  std::vector<Unresolved> doubtful;
  bool is_finished = true;  ///< Otherwise a box is wider than was asked.
};

/// Narrows the roots, and lists those that are roots of the system's model, with the exact ones.
[[nodiscard]] GraphListing list_graph_roots(const GraphSystem& system, DisjointRoots& roots,
                                            const Options& options, const Stop& stop,
                                            std::span<const Neighbourhood> exact = {});

[[nodiscard]] Unresolved unresolved_at(const ClusterPoint& place, int digits);

}  // namespace isoroot
