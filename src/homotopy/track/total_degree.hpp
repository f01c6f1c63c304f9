// The total-degree start, with equations that the caller chooses.
#pragma once

#include "homotopy/track/start_system.hpp"

namespace isoroot {

/// gamma (x^degree - b) for one unknown x, with the arguments of gamma and b in turns. Its root
/// number k has the argument (b + k) / degree.
struct StartBinomial {
  std::uint32_t unknown = 0, degree = 1;
  double gamma = 0, b = 0;
};

/// Equation i has the unknown i.
[[nodiscard]] std::vector<StartBinomial> random_binomials(const std::vector<std::uint32_t>& degrees,
                                                          Random random);

/// Each unknown must be in one of them. The numbers of a path's roots are the digits of its index,
/// with the first equation's as the lowest.
[[nodiscard]] std::unique_ptr<StartRoots> total_degree_start(std::vector<StartBinomial> binomials);

}  // namespace isoroot
