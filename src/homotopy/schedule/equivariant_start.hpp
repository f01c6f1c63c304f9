// A total-degree start that has symmetries of the target, so that they permute its paths.
//
// The gamma trick needs only one random factor for all equations, so such a start is as good as
// any.
#pragma once

#include <cstdint>
#include <vector>

#include "homotopy/guess/symmetries.hpp"
#include "homotopy/track/total_degree.hpp"

namespace isoroot {

/// Its symmetries are those of the group that permute the equations as they do some unknowns.
struct EquivariantStart {
  std::vector<StartBinomial> binomials;
  std::vector<Generator> generators;
};

/// Without such symmetries, it has the binomials that are given.
[[nodiscard]] EquivariantStart equivariant_start(const std::vector<StartBinomial>& random,
                                                 const SymmetryGroup& group);

/// The first path of each orbit, rising. It takes a bit of memory for each path. A stop leaves some
/// out.
[[nodiscard]] std::vector<std::uint64_t> one_path_of_each_orbit(const EquivariantStart& start,
                                                                const Stop& stop = {});

}  // namespace isoroot
