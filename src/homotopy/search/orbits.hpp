// Adds the images of the proved roots under the symmetries of the system.
#pragma once

#include <complex>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "homotopy/guess/symmetries.hpp"
#include "homotopy/search/root_set.hpp"
#include "lanes/kernels.hpp"
#include "proof/box/symmetry.hpp"

namespace isoroot {

/// An image under a signed permutation takes over its proof. Any other is proved as a landing is.
class Orbits {
 public:
  /// It looks at no more than `most_points`, which only rounding errors could make it reach.
  Orbits(const Problem& problem, const SymmetryGroup& group, std::uint64_t most_points);

  /// Whether the set has roots whose orbits are not yet complete.
  [[nodiscard]] bool lags_behind(const RootSet& roots) const {
    return roots.reals().size() > reals_ || roots.pairs().size() > pairs_;
  }
  void complete(RootSet& roots, const Kernels& kernels, const Stop& stop);

 private:
  using Approximation = std::vector<std::complex<double>>;
  struct Map {
    std::vector<std::uint32_t> from;
    Approximation factors;  ///< In the scaled unknowns.
    std::optional<Symmetry> exact;
  };
  /// Where a point came from.
  struct Origin {
    std::size_t point = 0;
    const Map* map = nullptr;  ///< Null for a root of the set.
  };

  bool add_point(const Approximation& z, const Origin& origin);
  void add_images(std::size_t point, bool exact);
  [[nodiscard]] std::vector<PathResult> unproved_points(std::size_t first) const;

  const Problem& problem_;
  std::size_t n_;
  std::uint64_t most_points_;
  std::vector<Map> maps_;
  std::vector<double> weights_;
  Approximation points_;  ///< One of each conjugate pair, `n_` coordinates for each.
  std::vector<Origin> origins_;
  std::unordered_multimap<std::int64_t, std::size_t> cells_;
  std::size_t reals_ = 0, pairs_ = 0;
};

}  // namespace isoroot
