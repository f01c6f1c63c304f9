// The coordinates of proved roots that are simple fractions.
#pragma once

#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "isoroot/result.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

/// One entry for each unknown. An empty one may still be a fraction.
using ExactCoordinates = std::vector<std::optional<Rational>>;

/// For each root, the coordinates that exact arithmetic proves within a small allowance of work.
/// Each box must hold exactly one real root of `system`.
[[nodiscard]] std::vector<ExactCoordinates> exact_coordinates(const PolynomialSystem& system,
                                                              const std::vector<RealRoot>& roots,
                                                              const Stop& stop);

}  // namespace isoroot
