#include "homotopy/schedule/path_job.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <type_traits>
#include <utility>

#include "homotopy/schedule/climb.hpp"
#include "homotopy/schedule/prover.hpp"

namespace isoroot {
namespace {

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

// How large the greatest coordinate is, as a power of two.
std::int32_t reach_of(const std::vector<TwoDoubles>& x) {
  const double size = std::abs(x[0].high) + std::abs(x[1].high);
  return size > 0 ? -std::ilogb(size) : 0;
}
std::int32_t reach_of(const std::vector<Float>& x) {
  return static_cast<std::int32_t>(
      std::min<std::int64_t>(1 - (abs(x[0]) + abs(x[1])).magnitude(), 1 << 20));
}

class PathFollower {
 public:
  PathFollower(const JobContext& context, const Pass& pass)
      : context_(context), pass_(pass), climb_(context, pass, result_) {}

  JobResult run(const std::vector<std::uint64_t>& indices) {
    if (pass_.level < 2) {
      finish(climb_.begin(indices));
    } else {
      finish(climb_.begin_in_floats(indices));
    }
    result_.cut_short = context_.stop.requested();
    result_.tracking_seconds = clock_.elapsed() - result_.proving_seconds;
    return std::move(result_);
  }

 private:
  using Kind = PathResult::Kind;

  [[nodiscard]] Approach in_unknowns(const std::vector<Float>& x,
                                     const std::vector<Float>& velocity) const {
    Approach approach = affine(x, velocity);
    const AffineMap& map = context_.homotopy.to_unknowns;
    return {map.point(std::move(approach.point)), map.velocity(std::move(approach.velocity))};
  }

  // Newton's method can seem to converge at a point that is singular, or still looks so. A path
  // that lands where nothing can be proved tries again near the floor, and then stays there.
  // A careful one does not try sooner, since it might land at a neighbour's root.
  template <class Scalar>
  void finish(std::vector<Path<Scalar>> paths) {
    TrackSettings settings = climb_.settings_at(pass_.level);
    std::vector<Path<Scalar>> unlanded;
    for (const int depth : {0, settings.depth - 10, TrackSettings::never}) {
      if (depth == 0 && pass_.level > 0 && pass_.care > 0) continue;
      settings.landing_depth = depth > 0 && pass_.level == 0 ? TrackSettings::never : depth;
      climb_.follow(paths, settings);
      std::vector<Path<Scalar>> landed;
      for (Path<Scalar>& path : paths)
        (path.status == PathStatus::landed ? landed : unlanded).push_back(std::move(path));
      paths = unproved(std::move(landed));
      settings.singles_first = false;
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
    result_.work += prove_ends(context_.problem, context_.kernels, context_.stop, ends);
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
  PathResult landing_of(const Path<Scalar>& path, int level) const {
    PathResult end;
    end.path = path.index;
    end.kind = PathResult::Kind::landed;
    end.level = static_cast<std::uint8_t>(level);
    // In isotropic coordinates a far root has a huge z and a tiny w. To keep w in x = z + w, and to
    // resolve it in x^2 + y^2, takes a few times the bits that z has before the point.
    constexpr int harmless_reach = 8;
    const bool isotropic = pass_.start.coordinates == Coordinates::isotropic;
    const int reach = isotropic ? std::min(reach_of(path.end), Ladder::depth(level)) : 0;
    const int more_bits = reach > harmless_reach ? 3 * reach : 0;
    if constexpr (std::is_same_v<Scalar, TwoDoubles>) {
      if (level == 0 && more_bits == 0)
        end.doubles = context_.homotopy.to_unknowns.point(affine_doubles(path.end));
    }
    const int precision = std::max(128, Ladder::precision(level) + more_bits);
    if (end.doubles.empty()) end.approach = in_unknowns(as_floats(path.end, precision), {});
    return end;
  }

  // Samples the diverging paths. The others are refined at the floor, for the endgame.
  template <class Scalar>
  void conclude(const std::vector<Path<Scalar>>& paths) {
    const int level = pass_.level;
    TrackSettings settings = climb_.settings_at(level);
    settings.precision = 2 * settings.depth + 80;
    settings.refinements =
        static_cast<int>(std::bit_width(static_cast<unsigned>(settings.precision))) + 2;
    settings.landing_depth = TrackSettings::never;
    FloatPaths to_refine;
    for (const Path<Scalar>& path : paths) {
      if (context_.stop.requested()) return;
      if (is_diverging(path.earlier, path.latest, settings.depth)) {
        result_.diverging.add(
            {path.index, DivergingSample::kind_of(path.latest.value.real()), reach_of(path.x)});
        continue;
      }
      const bool open = path.status == PathStatus::at_floor;
      if (open && level > 0 && pass_.endgame) {
        to_refine.push_back(at_precision(path, settings.precision));
      } else {
        Approach rough = in_unknowns(as_floats(path.x, Float::least_precision),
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
    climb_.follow(to_refine, settings);
    for (const Path<Float>& path : to_refine) {
      add_end(path.index, path.status == PathStatus::at_floor ? Kind::open : Kind::failed,
              in_unknowns(path.x, path.velocity));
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
  Climb climb_;
};

}  // namespace

std::vector<TwoDoubles> homogeneous_root(const Point& root) {
  const Float scale = Float(1.0) / (norm_of(root) + 1.0);
  std::vector<TwoDoubles> x = {{scale.to_double()}, {0.0}};
  for (const Float& part : to_parts(root)) x.push_back({(part * scale).to_double()});
  return x;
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

JobResult run_job(const JobContext& context, const Job& job) {
  return PathFollower(context, job.pass).run(job.paths);
}

Pilot run_pilot(const JobContext& context, const std::vector<std::uint64_t>& paths) {
  JobResult result;
  Climb climb(context, {context.homotopy.choice}, result);
  LanePaths followed = climb.begin(paths);
  climb.follow(followed, climb.settings_at(0));
  const auto landed = std::ranges::count(followed, PathStatus::landed, &Path<TwoDoubles>::status);
  return {result.work, static_cast<std::size_t>(landed)};
}

}  // namespace isoroot
