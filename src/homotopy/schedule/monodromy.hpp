// Monodromy: known roots go round a loop in the constant terms, and some come back as other roots.
//
// The regular roots of F(x) = c, for all c, form one connected family, so loops can reach each of
// them. A loop costs three paths for each known root, however many paths a start system would have.
// It finds the roots that jumps and failures have lost, but not those that are very far out.
#pragma once

#include <cstdint>
#include <deque>
#include <span>

#include "homotopy/schedule/job.hpp"
#include "homotopy/schedule/starts.hpp"
#include "lanes/kernels.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// One random loop, with a path for each root.
struct Loop {
  std::span<const Point> roots;
  double size = 0;           ///< About that of its constants.
  std::uint64_t number = 0;  ///< With the seed, it fixes them.
};

/// About the work of one loop for that many roots.
[[nodiscard]] Work work_of_loop(const Problem& problem, std::size_t roots);

/// The homotopies of a loop. Threads may share one.
class LoopLegs {
 public:
  /// The problem and the loop's roots must outlive this.
  LoopLegs(const Problem& problem, const Loop& loop, std::uint64_t seed);

  /// Follows those paths in doubles. The result's ends are the roots that came back and were
  /// proved.
  [[nodiscard]] JobResult follow(std::span<const std::uint64_t> indices, const Kernels& kernels,
                                 const Stop& stop) const;

 private:
  const Problem& problem_;
  std::span<const Point> roots_;
  std::deque<HomotopyFamily> legs_;
};

}  // namespace isoroot
