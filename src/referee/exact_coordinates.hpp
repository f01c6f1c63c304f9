// The coordinates of proved roots that are simple fractions.
#pragma once

#include <vector>

#include "poly/written_system.hpp"
#include "write/write.hpp"

namespace isoroot {

/// For each root, the coordinates that exact arithmetic proves within a small allowance of work.
/// Each box must hold exactly one real root of `system`. Empty if that has a call.
[[nodiscard]] std::vector<ExactCoordinates> exact_coordinates(const WrittenSystem& system,
                                                              const std::vector<RealRoot>& roots,
                                                              const Stop& stop);

}  // namespace isoroot
