// Good points for a fit: Levenberg and Marquardt's method with variable projection. It is never
// trusted.
#pragma once

#include "proof/fit/sublevel_cover.hpp"

namespace isoroot::squares {

struct Trial {
  Vector point;
  double norm = lane::infinity;  ///< Of its residuals, approximately.
};

/// The point, with the linear unknowns at their best within the sides. It stays finite.
[[nodiscard]] Trial projected(const Residuals& residuals, Vector point,
                              const std::vector<Ends>& sides);

/// Downhill from the start, through points that may meet the conditions. It gives up early on a
/// valley that is well above the level, and adds what it did to `work`.
[[nodiscard]] Trial local_fit(const SublevelCover& cover, const Vector& start, Work& work,
                              const Stop& stop);

}  // namespace isoroot::squares
