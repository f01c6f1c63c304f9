// From the roots that a paving has to the roots of its model, each once.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "proof/asymptotic/point.hpp"
#include "proof/box/narrowing.hpp"
#include "proof/graph/graph_system.hpp"

namespace isoroot {

/// What a root of a GraphSystem is to its model. All but the doubts are proved.
enum class Standing : std::uint8_t {
  root,
  no_root,          ///< It fails a condition, or the model is not defined there.
  doubt_of_border,  ///< The equations hold, and a condition may or may not.
  doubt_of_domain,
};

/// It narrows the root where it has to.
[[nodiscard]] Standing standing_of(const GraphSystem& system, ProvedRoot& root, const Stop& stop);

/// A root of the model at an exact point, with a box that meets the outer box of no other root, nor
/// the box of another such point.
struct PointRoot {
  Box<Float> place;  ///< Holds it.
  std::vector<DecimalSide> printed;
  int multiplicity;
  std::optional<std::size_t> repeats;  ///< Which of the others it is, if any.
};

/// The neighbourhood must have a root. The others are distinct roots of the model's GraphSystem.
[[nodiscard]] PointRoot point_root(const Neighbourhood& neighbourhood,
                                   std::span<const ProvedRoot> others, const Accuracy& accuracy);

}  // namespace isoroot
