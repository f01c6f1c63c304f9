// The distinct roots proved so far, and which paths led to each.
#pragma once

#include <cstdint>
#include <vector>

#include "homotopy/schedule/job.hpp"
#include "proof/box/disjoint.hpp"

namespace isoroot {

class RootSet : public DisjointRoots {
 public:
  using DisjointRoots::add;
  using DisjointRoots::DisjointRoots;

  static constexpr std::uint8_t no_start = 255;  ///< For roots that no path led to.

  /// Takes the proved ends out of the list. `start` numbers their start system.
  void add(std::uint8_t start, std::vector<PathResult>& ends);
  /// Forgets where these paths led, but keeps the roots. The list rises.
  void release(std::uint8_t start, const std::vector<std::uint64_t>& paths);

  /// The paths of one start system that reached a root, in rising lists.
  struct Arrivals {
    std::vector<std::uint64_t> alone;
    std::vector<std::uint64_t> together;  ///< With another path, so one of them jumped.
  };
  [[nodiscard]] Arrivals arrivals(std::uint8_t start) const;

 private:
  enum class Side : std::uint8_t { real, pair, mirror };
  struct Claim {
    std::uint64_t path;
    std::size_t root;
    std::uint8_t start;
    Side side;
  };

  std::vector<Claim> claims_;
};

}  // namespace isoroot
