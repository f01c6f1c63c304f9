// The kernels for W lanes.
#pragma once

#include "lanes/kernels.hpp"
#include "lanes/pruner.hpp"
#include "number/double_double.hpp"
#include "number/expansion.hpp"
#include "track/tracker.hpp"
#include "verify/disc_krawczyk.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
void track_in_lanes(const TrackTask& task) {
  const TrackSettings& settings = task.settings;
  if (settings.precision <= 53) {
    Tracker<Pack<W>>(*task.narrow.homotopy, settings).run(*task.narrow.paths);
  } else if (task.narrow.paths != nullptr) {
    Tracker<DoubleDouble<W>>(*task.narrow.homotopy, settings).run(*task.narrow.paths);
  } else if (settings.precision <= expansion_bits(4)) {
    Tracker<Expansion<W, 4>>(*task.wide.homotopy, settings).run(*task.wide.paths);
  } else {
    Tracker<Expansion<W, 8>>(*task.wide.homotopy, settings).run(*task.wide.paths);
  }
}

template <int W>
void prove_in_lanes(const RoundedSystem<TwoDoubles>& f,
                    std::vector<DiscTrial<TwoDoubles>>& trials) {
  DiscKrawczyk<Pack<W>>(f, 0x1p-52, 0x1p-960).run(trials);
}

template <int W>
void prune_in_lanes(const ChebyshevProgram& f, const TrialExchange& exchange) {
  Pruner<W>(f).run(exchange);
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot
