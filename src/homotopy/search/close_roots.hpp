// Looks beside ill-conditioned roots for those whose paths were confused with theirs.
#pragma once

#include "homotopy/search/root_set.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// Only roots that doubles could not prove are near enough to another for that. Each is tried once.
class CloseRoots {
 public:
  CloseRoots(const Problem& problem, RootSet& roots) : problem_(problem), roots_(roots) {}

  /// Empty if no root is left to try.
  [[nodiscard]] std::optional<Work> cost(int precision) const;
  /// Adds what it proves to the set.
  void search(int precision, int threads, const Stop& stop);

 private:
  [[nodiscard]] std::vector<Point> untried() const;

  const Problem& problem_;
  RootSet& roots_;
  std::size_t reals_tried_ = 0, pairs_tried_ = 0;
};

}  // namespace isoroot
