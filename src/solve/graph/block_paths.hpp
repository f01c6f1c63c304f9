// The homotopy for a block of polynomials. It follows the paths for the middles of the inputs,
// proves each root again for their whole sides, and seeks a bound that those meet.
#pragma once

#include <optional>
#include <vector>

#include "isoroot/options.hpp"
#include "proof/graph/block_cover.hpp"

namespace isoroot {

/// A guess, from the Bezout number.
[[nodiscard]] Work work_of_paths(const BlockPolynomials& block);

/// The box has a side for each unknown of the block's model, and those of the inputs are bounded.
[[nodiscard]] std::optional<BlockCover> cover_by_paths(const BlockPolynomials& block,
                                                       const std::vector<Ends>& box,
                                                       const Options& options, const Stop& stop);

}  // namespace isoroot
