// Follows paths from their start up the precision ladder, each rung from where the last left off.
#pragma once

#include <vector>

#include "homotopy/schedule/path_job.hpp"

namespace isoroot {

/// Paths above level 1 are kept in Floats, also where they are followed in lanes.
using FloatPaths = std::vector<Path<Float>>;

[[nodiscard]] std::vector<Float> as_floats(const std::vector<TwoDoubles>& parts, int precision);
[[nodiscard]] std::vector<Float> as_floats(const std::vector<Float>& parts, int precision);
[[nodiscard]] Path<Float> at_precision(const Path<TwoDoubles>& path, int precision);
[[nodiscard]] Path<Float> at_precision(const Path<Float>& path, int precision);

class Climb {
 public:
  /// The steps and their work are added to `result`.
  Climb(const JobContext& context, const Pass& pass, JobResult& result)
      : context_(context), pass_(pass), result_(result) {}

  [[nodiscard]] TrackSettings settings_at(int level) const;
  /// The paths as far as doubles take them, for a pass of level 0 or 1. Those that did not reach a
  /// root of the start system are added to the result as failed.
  [[nodiscard]] LanePaths begin(const std::vector<std::uint64_t>& indices);
  /// The same for a higher pass: as far as the rungs below it take them.
  [[nodiscard]] FloatPaths begin_in_floats(const std::vector<std::uint64_t>& indices);
  /// Along the homotopy to the problem, or along `other`.
  void follow(LanePaths& paths, const TrackSettings& settings,
              const HomotopyFamily* other = nullptr);
  void follow(FloatPaths& paths, const TrackSettings& settings,
              const HomotopyFamily* other = nullptr);

 private:
  template <class Scalar>
  std::vector<Path<Scalar>> start_roots(std::vector<Path<Scalar>> paths, int level,
                                        std::vector<std::uint64_t>& failed);
  template <class Scalar>
  std::vector<std::size_t> advance(std::vector<Path<Scalar>>& paths,
                                   const std::vector<std::size_t>& places, TrackSettings settings);
  template <class Scalar>
  void hand_over(std::vector<Path<Scalar>>& paths, int level);
  template <class Scalar>
  void charge(std::vector<Path<Scalar>>& paths, const HomotopyFamily& homotopy, int bits);
  LanePaths in_lanes(std::vector<std::uint64_t>& indices);
  void give_up(const std::vector<std::uint64_t>& indices);

  const JobContext& context_;
  Pass pass_;
  JobResult& result_;
};

}  // namespace isoroot
