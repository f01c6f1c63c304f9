// Branch and prune for a sum of squares, which cuts only the unknowns that do not occur linearly.
// It leaves a few small boxes, which the search for any optimum then finishes. It is never trusted:
// the boxes are those of a SublevelCover.
#pragma once

#include <cstdint>

#include "base/budget.hpp"
#include "isoroot/options.hpp"
#include "optimize/find_optimum.hpp"

namespace isoroot::squares {

struct FitBoxes {
  optimize::HeadStart start;  ///< For the sum of the squares.
  std::uint64_t visits = 0;   ///< Of cells.
};

/// The model's equations are the residuals. It has no parameters. With too many unknowns, the
/// result is empty. It is the same at any number of threads.
[[nodiscard]] FitBoxes boxes_of_fit(const expr::Model& model, const Options& options,
                                    const Stop& stop);

}  // namespace isoroot::squares
