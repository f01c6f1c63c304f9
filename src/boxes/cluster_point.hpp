// A guess at what is in a box that the search in Floats has left. Nothing here is proved.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "proof/graph/graph_system.hpp"

namespace isoroot {

struct ClusterPoint {
  enum class Look : std::uint8_t {
    singular,  ///< An isolated root.
    curve,     ///< A root among others without end.
    neither,   ///< A pole, an edge of a domain, or the work ran out. The point is the box's middle.
  };
  Look look = Look::neither;
  std::vector<Float> point;
};

/// A root in x or beside it, to about so many bits of its greatest coordinate, or of 1 around the
/// origin.
[[nodiscard]] ClusterPoint locate_in_cluster(const GraphSystem& f, const Box<Float>& x, int bits,
                                             Budget& budget);

}  // namespace isoroot
