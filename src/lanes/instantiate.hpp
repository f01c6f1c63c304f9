// The kernels for W lanes.
#pragma once

#include "base/float_environment.hpp"
#include "boxes/bisector.hpp"
#include "boxes/graph_guide.hpp"
#include "boxes/preconditioner.hpp"
#include "lanes/kernels.hpp"
#include "lanes/track/tracker.hpp"
#include "number/double_double.hpp"
#include "number/expansion.hpp"
#include "proof/box/disc_krawczyk.hpp"
#include "proof/exclude/chebyshev_contractor.hpp"
#include "proof/graph/graph_contractor.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

// Singles fill twice the lanes. Doubles polish their landings, and go on where they stopped.
template <int W>
void track_singles_first(const Homotopy<TwoDoubles>& homotopy, const TrackSettings& settings,
                         std::vector<Path<TwoDoubles>>& paths) {
  // A regular path has landed by then. A toric one goes far deeper, but to generic coefficients.
  constexpr int most_depth = 14;
  TrackSettings single = settings;
  single.precision = std::numeric_limits<float>::digits;
  if (homotopy.motion != Motion::toric) single.depth = std::min(settings.depth, most_depth);
  {
    [[maybe_unused]] const FlushToZero flushing;
    track_all<Pack<W == 1 ? 1 : 2 * W, float>>(homotopy, single, paths);
  }
  std::vector<Path<TwoDoubles>*> landed;
  std::vector<Path<TwoDoubles>*> others;
  for (Path<TwoDoubles>& path : paths)
    (path.status == PathStatus::landed ? landed : others).push_back(&path);
  if (!landed.empty() && !settings.rough_landings)
    Tracker<Pack<W>>(homotopy, settings, true).run(landed);
  if (!others.empty()) Tracker<Pack<W>>(homotopy, settings).run(others);
}

template <int W>
void track_in_lanes(const TrackTask& task) {
  const TrackSettings& settings = task.settings;
  if (settings.precision <= 53 && settings.singles_first) {
    track_singles_first<W>(*task.narrow.homotopy, settings, *task.narrow.paths);
  } else if (settings.precision <= 53) {
    track_all<Pack<W>>(*task.narrow.homotopy, settings, *task.narrow.paths);
  } else if (task.narrow.paths != nullptr) {
    track_all<DoubleDouble<W>>(*task.narrow.homotopy, settings, *task.narrow.paths);
  } else if (settings.precision <= expansion_bits(4)) {
    track_all<Expansion<W, 4>>(*task.wide.homotopy, settings, *task.wide.paths);
  } else {
    track_all<Expansion<W, 8>>(*task.wide.homotopy, settings, *task.wide.paths);
  }
}

template <int W>
void prove_in_lanes(const RoundedSystem<TwoDoubles>& f, int precision,
                    std::vector<DiscTrial<TwoDoubles>>& trials) {
  // Each step doubles the digits, and the worst landings that are worth it have about five.
  constexpr int newton_steps = 3;
  if (precision <= 53) {
    DiscKrawczyk<Pack<W>>(f, 0x1p-52, 0x1p-960).run(trials);
  } else {
    DiscKrawczyk<DoubleDouble<W>>(f, DoubleDouble<W>::unit, 0x1p-960).run(trials, newton_steps);
  }
}

template <int W>
Kernels kernels_in_lanes(std::string_view name) {
  return {name, track_in_lanes<W>, prove_in_lanes<W>,
          Contractor::chebyshev<W, Preconditioner<W>, Bisector<W>>()
              .template with_graph<W, Preconditioner<W>, GraphGuide<W>>()};
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot
