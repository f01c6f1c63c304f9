// A proved real root of a polynomial system, whichever proof it had.
#pragma once

#include <functional>

#include "proof/box/enclosed_system.hpp"
#include "proof/exact/exact_roots.hpp"

namespace isoroot {

/// In the unknowns as they were written. It refers to the root that it was made from.
struct RealSolution {
  /// It holds no other real root, and has this one in its interior.
  Box<Float> alone;
  /// Holds the root, after narrowing it at about that precision; or as it is, for 0 and perhaps
  /// after a stop.
  std::function<Box<Float>(int precision)> enclosure;
  int multiplicity = 1;
};

[[nodiscard]] RealSolution solution_of(ProvedRoot& root, const Problem& problem, const Stop& stop);
[[nodiscard]] RealSolution solution_of(ProvedRoot& root, const EnclosedSystem& f,
                                       const std::vector<std::int64_t>& shifts, const Stop& stop);
/// `alone` is within reach / 128 of the root.
[[nodiscard]] RealSolution solution_of(ExactRoot& root, const Problem& problem, const Stop& stop);

}  // namespace isoroot
