// One polynomial in one unknown, without a path: from isolated roots to the boxes of a Result.
#pragma once

#include "homotopy/search/real_solution.hpp"
#include "isoroot/result.hpp"
#include "proof/box/conditions.hpp"
#include "proof/box/narrowing.hpp"
#include "proof/exact/real_roots.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// The multiplicities of a problem's roots.
class Multiplicities {
 public:
  Multiplicities() = default;
  explicit Multiplicities(const Problem& problem);
  /// Of the one root in `side`, in the written unknown. The ends must not be roots.
  [[nodiscard]] int within(const Interval<Float>& side) const;

 private:
  std::vector<std::vector<Integer>> layers_;
};

/// Whether one pass of paths is likely to find all roots of a form in one unknown, and to cost less
/// than isolation.
[[nodiscard]] bool paths_are_cheaper(const Form& form);

/// The roots that were found, of the problem's first form. A stop may leave some out.
[[nodiscard]] std::vector<RealSolution> solutions_of(const Problem& problem, IsolatedRoots& found,
                                                     const Stop& stop);

/// Lists the roots of the problem's first form that were found, and counts the others. False if a
/// stop left out a root, or left a box wider than was asked.
bool list_isolated(const Problem& problem, IsolatedRoots found, const Region& region,
                   Accuracy accuracy, int threads, const Stop& stop, Result& result);

}  // namespace isoroot
