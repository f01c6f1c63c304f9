// The lane kernels of each instruction set, and the choice among them at run time.
#pragma once

#include <string_view>
#include <vector>

#include "lanes/box_trial.hpp"
#include "number/two_doubles.hpp"
#include "track/path.hpp"
#include "verify/chebyshev_program.hpp"
#include "verify/disc.hpp"

namespace isoroot {

struct Kernels {
  std::string_view name;
  /// In doubles if the settings ask for 53 bits, otherwise in double-doubles.
  void (*track)(const Homotopy<TwoDoubles>&, const TrackSettings&, std::vector<Path<TwoDoubles>>&);
  /// In doubles: the low parts are not read.
  void (*prove)(const RoundedSystem<TwoDoubles>&, std::vector<DiscTrial<TwoDoubles>>&);
  /// Takes one step of branch and prune for each trial that the exchange hands it.
  void (*prune)(const ChebyshevProgram&, const TrialExchange&);
};

/// Those that this processor can run, fastest first. The last has one lane.
[[nodiscard]] std::vector<Kernels> available_kernels();

Kernels avx512_kernels();
Kernels avx2_kernels();

}  // namespace isoroot
