#include "schedule/path_job.hpp"

#include <algorithm>
#include <bit>
#include <type_traits>
#include <utility>

#include "schedule/prover.hpp"

namespace isoroot {
namespace {

using FloatPaths = std::vector<Path<Float>>;

Float as_float(TwoDoubles x, int precision) { return to_float(x).with_precision(precision); }
Float as_float(const Float& x, int precision) { return x.with_precision(precision); }

template <class Scalar>
std::vector<Float> as_floats(const std::vector<Scalar>& parts, int precision) {
  std::vector<Float> result;
  result.reserve(parts.size());
  for (const Scalar& part : parts) result.push_back(as_float(part, precision));
  return result;
}

template <class Scalar>
Path<Float> at_precision(const Path<Scalar>& path, int precision) {
  Path<Float> result;
  result.index = path.index;
  result.status = path.status;
  result.t = as_float(path.t, Float::least_precision);
  result.x = as_floats(path.x, precision);
  result.decay = path.decay;
  result.earlier = path.earlier;
  result.marked = path.marked;
  result.latest = path.latest;
  return result;
}

// Leaves projective space. An empty velocity stays empty.
Approach affine(const std::vector<Float>& x, const std::vector<Float>& velocity) {
  const Point z = to_point(x);
  const Point v = to_point(velocity);
  const Complex<Float> inverse = reciprocal(z[0]);
  Approach result;
  for (std::size_t j = 1; j < z.size(); ++j) {
    result.point.push_back(z[j] * inverse);
    if (!v.empty()) result.velocity.push_back((v[j] - result.point.back() * v[0]) * inverse);
  }
  return result;
}

std::vector<double> affine_doubles(const std::vector<TwoDoubles>& x) {
  const double square = x[0].high * x[0].high + x[1].high * x[1].high;
  const double re = x[0].high / square;
  const double im = -x[1].high / square;
  std::vector<double> parts(x.size() - 2);
  for (std::size_t k = 2; k < x.size(); k += 2) {
    parts[k - 2] = x[k].high * re - x[k + 1].high * im;
    parts[k - 1] = x[k].high * im + x[k + 1].high * re;
  }
  return parts;
}

class PathFollower {
 public:
  PathFollower(const JobContext& context, const Pass& pass) : context_(context), pass_(pass) {}

  JobResult run(const std::vector<std::uint64_t>& indices) {
    LanePaths paths = context_.route.start->paths(indices);
    if (pass_.level < 2) {
      paths = start_roots(std::move(paths));
      // Doubles do the easy first part of a double-double pass, unless it is a careful one.
      if (pass_.level == 1 && pass_.care == 0) {
        TrackSettings settings = settings_at(0);
        settings.landing_depth = TrackSettings::never;
        follow(paths, settings, 0);
      }
      finish(std::move(paths));
    } else {
      // A path that needs Floats may have strayed in less, in a coordinate too small to be seen.
      FloatPaths fine;
      for (const Path<TwoDoubles>& path : paths)
        fine.push_back(at_precision(path, Ladder::precision(pass_.level)));
      finish(start_roots(std::move(fine)));
    }
    result_.cut_short = context_.stop.requested();
    result_.tracking_seconds = clock_.elapsed() - result_.proving_seconds;
    return std::move(result_);
  }

 private:
  using Kind = PathResult::Kind;

  [[nodiscard]] TrackSettings settings_at(int level) const {
    return {.precision = Ladder::precision(level),
            .depth = Ladder::depth(level),
            .care = pass_.care,
            .stop = context_.stop};
  }

  template <class Scalar>
  void follow(std::vector<Path<Scalar>>& paths, const TrackSettings& settings, int level,
              const HomotopyFamily* other = nullptr) {
    if (paths.empty()) return;
    const HomotopyFamily& homotopy = other != nullptr ? *other : context_.route.homotopy;
    if constexpr (std::is_same_v<Scalar, Float>) {
      track(homotopy.at(settings.precision), settings, paths);
    } else {
      context_.kernels.track(homotopy.in_lanes(), settings, paths);
    }
    const Work step = 1 + Ladder::work(level, homotopy.operations());
    for (Path<Scalar>& path : paths) {
      result_.newton_steps += path.newton_steps;
      result_.work += step * std::exchange(path.newton_steps, 0);
    }
  }

  // Brings the paths to the roots of the start system, just short of t = 1.
  template <class Scalar>
  std::vector<Path<Scalar>> start_roots(std::vector<Path<Scalar>> paths) {
    const std::optional<HomotopyFamily>& approach = context_.route.start->approach();
    if (approach) follow(paths, settings_at(pass_.level), pass_.level, &*approach);
    std::vector<Path<Scalar>> roots;
    roots.reserve(paths.size());
    for (Path<Scalar>& path : paths) {
      if (approach && path.status != PathStatus::landed) {
        add_end(path.index, Kind::failed, {});
        continue;
      }
      Path<Scalar>& root = roots.emplace_back();
      root.index = path.index;
      root.t = Scalar{1 - 0x1p-20};
      root.x = std::move(approach ? path.end : path.x);
    }
    return roots;
  }

  // Newton's method can seem to converge at a point that is singular, or still looks so. A path
  // that lands where nothing can be proved tries again near the floor, and then stays there.
  // A careful one does not try sooner, since it might land at a neighbour's root.
  template <class Scalar>
  void finish(std::vector<Path<Scalar>> paths) {
    TrackSettings settings = settings_at(pass_.level);
    std::vector<Path<Scalar>> unlanded;
    for (const int depth : {0, settings.depth - 10, TrackSettings::never}) {
      if (depth == 0 && pass_.level > 0 && pass_.care > 0) continue;
      settings.landing_depth = depth > 0 && pass_.level == 0 ? TrackSettings::never : depth;
      follow(paths, settings, pass_.level);
      std::vector<Path<Scalar>> landed;
      for (Path<Scalar>& path : paths)
        (path.status == PathStatus::landed ? landed : unlanded).push_back(std::move(path));
      paths = unproved(std::move(landed));
    }
    conclude(unlanded);
  }

  // Keeps the landings that can be proved, and returns the other paths.
  template <class Scalar>
  std::vector<Path<Scalar>> unproved(std::vector<Path<Scalar>> landed) {
    std::vector<PathResult> ends;
    ends.reserve(landed.size());
    for (const Path<Scalar>& path : landed) ends.push_back(landing_of(path, pass_.level));
    const double before = clock_.elapsed();
    prove_ends(context_.problem, context_.kernels, context_.stop, ends);
    result_.proving_seconds += clock_.elapsed() - before;
    std::vector<Path<Scalar>> rest;
    for (std::size_t k = 0; k < ends.size(); ++k) {
      if (ends[k].proof.index() != 0) {
        result_.ends.push_back(std::move(ends[k]));
      } else {
        rest.push_back(std::move(landed[k]));
      }
    }
    return rest;
  }

  template <class Scalar>
  static PathResult landing_of(const Path<Scalar>& path, int level) {
    PathResult end;
    end.path = path.index;
    end.kind = PathResult::Kind::landed;
    end.level = static_cast<std::uint8_t>(level);
    if constexpr (std::is_same_v<Scalar, TwoDoubles>) {
      if (level == 0) end.doubles = affine_doubles(path.end);
    }
    if (level > 0)
      end.approach = affine(as_floats(path.end, std::max(128, Ladder::precision(level))), {});
    return end;
  }

  // Drops the diverging paths. The others are refined down at the floor, for the endgame.
  template <class Scalar>
  void conclude(const std::vector<Path<Scalar>>& paths) {
    const int level = pass_.level;
    TrackSettings settings = settings_at(level);
    settings.precision = 2 * settings.depth + 80;
    settings.refinements =
        static_cast<int>(std::bit_width(static_cast<unsigned>(settings.precision))) + 2;
    settings.landing_depth = TrackSettings::never;
    FloatPaths to_refine;
    for (const Path<Scalar>& path : paths) {
      if (context_.stop.requested()) return;
      if (is_diverging(path.earlier, path.latest, settings.depth)) continue;
      const bool open = path.status == PathStatus::at_floor;
      if (open && level > 0 && pass_.endgame) {
        to_refine.push_back(at_precision(path, settings.precision));
      } else {
        Approach rough = affine(as_floats(path.x, Float::least_precision),
                                as_floats(path.velocity, Float::least_precision));
        const bool on_curve = level > 0 && ends_on_curve(rough, path.latest.depth, settings.depth);
        rough.velocity.clear();
        add_end(path.index,
                open       ? Kind::open
                : on_curve ? Kind::on_curve
                           : Kind::failed,
                std::move(rough));
      }
    }
    follow(to_refine, settings, std::min(level + 1, Ladder::top));
    for (const Path<Float>& path : to_refine) {
      add_end(path.index, path.status == PathStatus::at_floor ? Kind::open : Kind::failed,
              affine(path.x, path.velocity));
    }
  }

  void add_end(std::uint64_t index, Kind kind, Approach approach) {
    PathResult& end = result_.ends.emplace_back();
    end.path = index;
    end.kind = kind;
    end.level = pass_.level;
    end.approach = std::move(approach);
  }

  const JobContext& context_;
  Pass pass_;
  Stop clock_;
  JobResult result_;
};

}  // namespace

JobResult run_job(const JobContext& context, const Job& job) {
  return PathFollower(context, job.pass).run(job.paths);
}

}  // namespace isoroot
