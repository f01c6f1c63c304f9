// Telling apart the paths that do not land: those that diverge, and those that meet.
#pragma once

#include <cstddef>
#include <vector>

#include "lanes/track/path.hpp"
#include "poly/newton.hpp"

namespace isoroot {

/// Whether x_0 falls like a fixed positive power of t, on a path that was to be followed to
/// `floor_depth`. No depth tells a far root from infinity for certain, so this is a judgement.
[[nodiscard]] bool is_diverging(const Valuation& earlier, const Valuation& latest, int floor_depth);

/// A path's affine point and t dx/dt, at a small t that it shares with the others.
struct Approach {
  Point point, velocity;
};

/// Whether a path that stalled at t = 2^-depth had all but arrived. Paths into an isolated
/// singular root are slower, so this one ends on a curve, or on what still looks like one.
[[nodiscard]] bool ends_on_curve(const Approach& path, double depth, int floor_depth);

/// The refined paths that are at one point with another, so that one of them has jumped.
[[nodiscard]] std::vector<std::size_t> coinciding(const std::vector<Approach>& paths, int depth);

/// Paths that head for one point.
struct Cluster {
  Point centre;
  Float error;   ///< An estimate of the centre's.
  Float radius;  ///< How far the paths still are from it. A root within that can bias the centre.
  std::vector<std::size_t> members;
};

/// Paths into a multiple root are series in a root of t, and each is slow to arrive. But their
/// mean is a series in t itself, so it locates the root to about t = 2^-depth. A group of paths
/// counts as a cluster when its velocities cancel accordingly; other paths are in no cluster.
[[nodiscard]] std::vector<Cluster> find_clusters(const std::vector<Approach>& paths, int depth);

}  // namespace isoroot
