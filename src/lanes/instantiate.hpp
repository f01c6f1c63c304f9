// The kernels for W lanes.
#pragma once

#include "lanes/kernels.hpp"
#include "lanes/pruner.hpp"
#include "number/double_double.hpp"
#include "track/tracker.hpp"
#include "verify/disc_krawczyk.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
void track_in_lanes(const Homotopy<TwoDoubles>& homotopy, const TrackSettings& settings,
                    std::vector<Path<TwoDoubles>>& paths) {
  if (settings.precision <= 53) {
    Tracker<Pack<W>>(homotopy, settings).run(paths);
  } else {
    Tracker<DoubleDouble<W>>(homotopy, settings).run(paths);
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
