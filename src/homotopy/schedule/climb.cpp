#include "homotopy/schedule/climb.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace isoroot {
namespace {

template <class To, class From, class Convert>
std::vector<To> converted(const std::vector<From>& parts, Convert convert) {
  std::vector<To> result;
  result.reserve(parts.size());
  for (const From& part : parts) result.push_back(convert(part));
  return result;
}

template <class To, class From, class Convert>
Path<To> converted_path(const Path<From>& path, Convert convert) {
  return {path.index,
          path.status,
          path.newton_steps,
          convert(path.t),
          converted<To>(path.x, convert),
          converted<To>(path.velocity, convert),
          converted<To>(path.end, convert),
          path.decay,
          path.earlier,
          path.marked,
          path.latest,
          path.polynomials};
}

struct ToFloat {
  int precision;
  Float operator()(TwoDoubles x) const { return to_float(x).with_precision(precision); }
  Float operator()(const ManyDoubles& x) const { return to_float(x, precision); }
  Float operator()(const Float& x) const { return x.with_precision(precision); }
};

// The tracker keeps t in few bits.
template <class From>
Path<Float> in_floats(const Path<From>& path, int precision) {
  Path<Float> result = converted_path<Float>(path, ToFloat{precision});
  result.t = result.t.with_precision(Float::least_precision);
  return result;
}

}  // namespace

std::vector<Float> as_floats(const std::vector<TwoDoubles>& parts, int precision) {
  return converted<Float>(parts, ToFloat{precision});
}
std::vector<Float> as_floats(const std::vector<Float>& parts, int precision) {
  return converted<Float>(parts, ToFloat{precision});
}
Path<Float> at_precision(const Path<TwoDoubles>& path, int precision) {
  return in_floats(path, precision);
}
Path<Float> at_precision(const Path<Float>& path, int precision) {
  return in_floats(path, precision);
}

TrackSettings Climb::settings_at(int level) const {
  return {.precision = Ladder::precision(level),
          .depth = Ladder::depth(level),
          .care = pass_.care,
          .stop = context_.stop,
          .singles_first = pass_.level == 0 && pass_.care == 0};
}

template <class Scalar>
void Climb::charge(std::vector<Path<Scalar>>& paths, const HomotopyFamily& homotopy, int bits) {
  const Work step = 1 + Ladder::work(bits, homotopy.operations());
  for (Path<Scalar>& path : paths) {
    result_.newton_steps += path.newton_steps;
    result_.work += step * std::exchange(path.newton_steps, 0);
  }
}

void Climb::follow(LanePaths& paths, const TrackSettings& settings, const HomotopyFamily* other) {
  if (paths.empty()) return;
  const HomotopyFamily& homotopy = other != nullptr ? *other : context_.homotopy.homotopy;
  context_.kernels.track({.settings = settings, .narrow = {&homotopy.in_lanes(), &paths}});
  charge(paths, homotopy, settings.precision);
}

void Climb::follow(FloatPaths& paths, const TrackSettings& settings, const HomotopyFamily* other) {
  if (paths.empty()) return;
  const HomotopyFamily& homotopy = other != nullptr ? *other : context_.homotopy.homotopy;
  if (settings.precision > Ladder::precision(Ladder::last_in_lanes)) {
    track(homotopy.at(settings.precision), settings, paths);
  } else {
    auto wide = converted<Path<ManyDoubles>>(paths, [](const Path<Float>& path) {
      return converted_path<ManyDoubles>(path, to_many_doubles);
    });
    context_.kernels.track({.settings = settings, .wide = {&homotopy.in_expansions(), &wide}});
    for (std::size_t k = 0; k < paths.size(); ++k)
      paths[k] = in_floats(wide[k], settings.precision);
  }
  charge(paths, homotopy, settings.precision);
}

// Brings the paths to the roots of the start system, just short of t = 1.
template <class Scalar>
std::vector<Path<Scalar>> Climb::start_roots(std::vector<Path<Scalar>> paths, int level,
                                             std::vector<std::uint64_t>& failed) {
  const std::optional<HomotopyFamily>& approach = context_.homotopy.start->approach();
  TrackSettings settings = settings_at(level);
  settings.rough_landings = true;
  if (approach) follow(paths, settings, &*approach);
  std::vector<Path<Scalar>> roots;
  roots.reserve(paths.size());
  failed.clear();
  for (Path<Scalar>& path : paths) {
    if (approach && path.status != PathStatus::landed) {
      failed.push_back(path.index);
      continue;
    }
    Path<Scalar>& root = roots.emplace_back();
    root.index = path.index;
    root.t = Scalar{1 - 0x1p-20};
    root.x = std::move(approach ? path.end : path.x);
  }
  return roots;
}

// Takes back the steps of the paths that stall, since they may have strayed first. Returns the
// places of the others. Paths that are deeper already stay as they are.
template <class Scalar>
std::vector<std::size_t> Climb::advance(std::vector<Path<Scalar>>& paths,
                                        const std::vector<std::size_t>& places,
                                        TrackSettings settings) {
  settings.landing_depth = TrackSettings::never;
  std::vector<Path<Scalar>> moving;
  std::vector<std::size_t> origins;
  for (const std::size_t k : places) {
    if (paths[k].latest.depth >= settings.depth) continue;
    moving.push_back(paths[k]);
    origins.push_back(k);
  }
  follow(moving, settings);
  std::vector<std::size_t> arrived;
  for (std::size_t k = 0; k < moving.size(); ++k) {
    if (moving[k].status == PathStatus::stalled) continue;
    paths[origins[k]] = std::move(moving[k]);
    arrived.push_back(origins[k]);
  }
  return arrived;
}

// A rung below the pass's own does the easy part of each path. It stops short of its depth, since
// near its floor a path can stray in a coordinate that is too small to be seen. A careful pass gets
// no such help.
template <class Scalar>
void Climb::hand_over(std::vector<Path<Scalar>>& paths, int level) {
  if (level >= pass_.level || pass_.care > 0) return;
  // Doubles mind no small coordinate at all, and would save a high pass little.
  if (level == 0 && pass_.level > 1) return;
  TrackSettings settings = settings_at(level);
  settings.depth /= 2;
  std::vector<std::size_t> places(paths.size());
  std::iota(places.begin(), places.end(), 0);
  places = advance(paths, places, settings);

  // In isotropic coordinates, far roots need depth and not digits. Double-doubles go on for as long
  // as they do not stall, in stretches, and leave the pass's own rung only the end.
  constexpr int stretch = 24;
  constexpr int last_stretch = 8;
  if (level != 1 || pass_.start.coordinates != Coordinates::isotropic) return;
  const int deepest =
      Ladder::depth(std::min<int>(pass_.level, Ladder::last_in_lanes)) - last_stretch;
  settings.relative_errors = true;
  while (settings.depth < deepest && !places.empty()) {
    settings.depth = std::min(settings.depth + stretch, deepest);
    places = advance(paths, places, settings);
  }
}

// Leaves in `indices` the paths that failed to start.
LanePaths Climb::in_lanes(std::vector<std::uint64_t>& indices) {
  LanePaths paths;
  for (int level = pass_.care > 0 ? pass_.level : 0; level <= std::min<int>(pass_.level, 1);
       ++level) {
    for (auto& path : start_roots(context_.homotopy.start->paths(indices), level, indices))
      paths.push_back(std::move(path));
    hand_over(paths, level);
  }
  return paths;
}

LanePaths Climb::begin(const std::vector<std::uint64_t>& indices) {
  std::vector<std::uint64_t> rest = indices;
  LanePaths paths = in_lanes(rest);
  give_up(rest);
  return paths;
}

FloatPaths Climb::begin_in_floats(const std::vector<std::uint64_t>& indices) {
  const int precision = Ladder::precision(pass_.level);
  const auto widened = [&](const LanePaths& paths) {
    return converted<Path<Float>>(paths, [&](const auto& p) { return in_floats(p, precision); });
  };
  std::vector<std::uint64_t> rest = indices;
  FloatPaths paths = widened(in_lanes(rest));
  for (int level = 2; level <= pass_.level; ++level) {
    for (Path<Float>& path : paths) path = in_floats(path, Ladder::precision(level));
    hand_over(paths, level);
  }
  for (auto& path : start_roots(widened(context_.homotopy.start->paths(rest)), pass_.level, rest))
    paths.push_back(std::move(path));
  give_up(rest);
  return paths;
}

void Climb::give_up(const std::vector<std::uint64_t>& indices) {
  for (const std::uint64_t index : indices) {
    PathResult& end = result_.ends.emplace_back();
    end.path = index;
    end.level = pass_.level;
  }
}

}  // namespace isoroot
