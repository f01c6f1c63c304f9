// The eigenvalue method as a move of the search, at a precision that doubles with each try.
#pragma once

#include <optional>

#include "homotopy/search/counter.hpp"
#include "homotopy/search/root_set.hpp"

namespace isoroot {

class AlgebraicRoots {
 public:
  AlgebraicRoots(const Problem& problem, Counter& counter, RootSet& roots, std::uint64_t seed)
      : problem_(problem), counter_(counter), roots_(roots), seed_(seed) {}

  /// Of the next try; empty without a count, or if the roots are too many or the tries used up.
  [[nodiscard]] std::optional<Work> cost(const CountEvidence& counts) const;
  /// Adds the simple roots that it proves to the set.
  void search(const CountEvidence& counts, int threads, const Stop& stop);

 private:
  const Problem& problem_;
  Counter& counter_;
  RootSet& roots_;
  std::uint64_t seed_;
  int precision_ = 512;
  std::optional<DyadicSystem> basis_;
};

}  // namespace isoroot
