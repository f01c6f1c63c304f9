// The distinct roots proved so far, and which paths led to each.
#pragma once

#include <cstdint>
#include <vector>

#include "homotopy/schedule/job.hpp"

namespace isoroot {

class RootSet {
 public:
  explicit RootSet(const ProofSystem& f) : f_(f) {}

  static constexpr std::uint8_t no_start = 255;  ///< For roots that no path led to.

  /// Takes the proved ends out of the list. `start` numbers their start system.
  void add(std::uint8_t start, std::vector<PathResult>& ends);
  /// Forgets where these paths led, but keeps the roots. The list rises.
  void release(std::uint8_t start, const std::vector<std::uint64_t>& paths);

  void clear() {
    reals_.clear();
    pairs_.clear();
    claims_.clear();
  }

  /// Proved distinct, conjugates included.
  [[nodiscard]] std::uint64_t count() const { return reals_.size() + 2 * pairs_.size(); }
  [[nodiscard]] std::vector<ProvedRoot>& reals() { return reals_; }
  [[nodiscard]] const std::vector<ProvedPair>& pairs() const { return pairs_; }
  /// False proves that every real root that was added is one of `reals`.
  [[nodiscard]] bool may_have_merged_reals() const { return may_have_merged_reals_; }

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

  const ProofSystem& f_;
  std::vector<ProvedRoot> reals_;
  std::vector<ProvedPair> pairs_;
  std::vector<Claim> claims_;
  bool may_have_merged_reals_ = false;
};

}  // namespace isoroot
