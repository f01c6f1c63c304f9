// The units of work that threads, processes and checkpoints pass around.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "homotopy/certify/prove_point.hpp"
#include "homotopy/schedule/diverging_sample.hpp"
#include "homotopy/schedule/formulation.hpp"
#include "homotopy/schedule/ladder.hpp"
#include "homotopy/track/endgame.hpp"

namespace isoroot {

/// A start system. Its number and the seed fix its random coefficients.
struct StartChoice {
  std::uint8_t number = 0;
  Coordinates coordinates = Coordinates::written;
  bool polyhedral = false, multihomogeneous = false;  ///< At most one; neither for total degree.

  [[nodiscard]] const char* name() const {
    return polyhedral ? "polyhedral" : multihomogeneous ? "multihomogeneous" : "total-degree";
  }
  friend bool operator==(const StartChoice&, const StartChoice&) = default;
};

/// One way to follow paths: from their start, at one level of the ladder.
struct Pass {
  StartChoice start;
  std::uint8_t level = 0;
  std::uint8_t care = 0;
  bool endgame = false;  ///< Whether open paths above level 0 get a precise point and a velocity.
};

/// The end of a path that was not judged to diverge. Its point is in the scaled unknowns.
struct PathResult {
  enum class Kind : std::uint8_t {
    landed,  ///< At an approximate zero, which `proof` may have proved.
    open,    ///< At the floor of its level, and still finite.
    failed,
    on_curve,  ///< It converged as a regular path does, and yet could not land.
  };
  std::uint64_t path = 0;
  Kind kind = Kind::failed;
  std::uint8_t level = 0;
  std::vector<double> doubles;  ///< A landing in doubles: real and imaginary parts in turn.
  Approach approach;            ///< Any other point. Only refined ones have a velocity.
  Proof proof;

  [[nodiscard]] Point point() const {
    return doubles.empty() ? approach.point : to_point({doubles.begin(), doubles.end()});
  }
};

struct Job {
  Pass pass;
  std::vector<std::uint64_t> paths;  ///< Rising.
};

/// What became of some paths. It depends on those paths alone, not on how jobs were cut.
struct JobResult {
  std::vector<PathResult> ends;
  DivergingSample diverging = {};
  std::uint64_t newton_steps = 0;
  Work work = 0;
  double tracking_seconds = 0, proving_seconds = 0;
  bool sampled = true;     ///< False in a record of the first release, which kept no sample.
  bool cut_short = false;  ///< By a stop: paths without a result need not diverge.

  void absorb(JobResult other) {
    ends.insert(ends.end(), std::make_move_iterator(other.ends.begin()),
                std::make_move_iterator(other.ends.end()));
    diverging.absorb(other.diverging);
    newton_steps += other.newton_steps;
    work += other.work;
    tracking_seconds += other.tracking_seconds;
    proving_seconds += other.proving_seconds;
    sampled = sampled && other.sampled;
    cut_short = cut_short || other.cut_short;
  }
};

}  // namespace isoroot
