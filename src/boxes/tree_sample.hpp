// An estimate of the size of the search tree, from a few boxes of each level.
//
// This is Knuth's estimate with a population in place of one path (stochastic enumeration). Where
// the tree has no end, the population gathers there, and soon yields tiny boxes that show it.
#pragma once

#include <cstddef>
#include <vector>

#include "base/random.hpp"
#include "boxes/box_job.hpp"
#include "proof/exclude/cover.hpp"

namespace isoroot {

class TreeSample {
 public:
  /// Of the trees below these boxes, with at most `population` boxes at a time.
  TreeSample(std::vector<SearchBox> roots, std::size_t population, Random random);

  /// Goes down until the budget ends, or tiny boxes turn up, or the sample is done. Returns those
  /// boxes. It clears nothing.
  [[nodiscard]] std::vector<SearchBox> descend(const Cover& cover, const Contractor& contractor,
                                               Budget& budget);

  /// The boxes that it has contracted.
  [[nodiscard]] std::uint64_t tests() const { return tests_; }
  [[nodiscard]] bool done() const { return level_.empty() && waiting_.empty(); }
  /// The boxes of the trees. Until it is done, this is more of a guess.
  [[nodiscard]] double boxes() const;

 private:
  struct Member {
    SearchBox box;
    double weight;  // The number of boxes that it stands for.
  };
  void admit();
  void thin();
  [[nodiscard]] double level_weight() const;

  std::vector<SearchBox> waiting_;  // The shallowest is last.
  std::vector<Member> level_;
  std::size_t population_;
  Random random_;
  std::uint64_t tests_ = 0;
  double above_ = 0;   // The boxes of the levels so far.
  double growth_ = 2;  // From one level to the next, lately.
};

}  // namespace isoroot
