// The lane kernels of each instruction set, and the choice among them at run time.
#pragma once

#include <string_view>
#include <vector>

#include "lanes/track/path.hpp"
#include "number/many_doubles.hpp"
#include "number/two_doubles.hpp"
#include "proof/box/disc.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot {

/// Paths to follow, in the shortest numbers that have the bits that the settings ask for.
template <class Scalar>
struct LaneTask {
  const Homotopy<Scalar>* homotopy = nullptr;
  std::vector<Path<Scalar>>* paths = nullptr;
};
/// One of the two is set.
struct TrackTask {
  const TrackSettings& settings;
  LaneTask<TwoDoubles> narrow = {};  ///< Doubles or double-doubles.
  LaneTask<ManyDoubles> wide = {};   ///< Expansions of four or eight doubles.
};

struct Kernels {
  std::string_view name;
  void (*track)(const TrackTask&);
  /// Up to 53 bits in doubles, which read no low parts. Otherwise in double-doubles, after Newton
  /// steps that move the centres.
  void (*prove)(const RoundedSystem<TwoDoubles>&, int precision,
                std::vector<DiscTrial<TwoDoubles>>&);
  Contractor contractor;
};

/// Those that this processor can run, fastest first. The last has one lane.
[[nodiscard]] std::vector<Kernels> available_kernels();

Kernels avx512_kernels();
Kernels avx2_kernels();

}  // namespace isoroot
