// The roots that Krawczyk's test cannot prove, or that no path leads to, as a move of the search:
// guess them in exact form, and prove the guess. docs/exact.md has the theorems.
#pragma once

#include <optional>
#include <vector>

#include "homotopy/search/evidence.hpp"
#include "homotopy/search/root_set.hpp"
#include "proof/count/groebner/root_guess.hpp"
#include "proof/exact/real_point.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// A real root of the written system.
struct ExactRoot {
  RealPoint point;  ///< Its width is at most reach / 256.
  Float reach;      ///< Every other real root differs by at least this in some scaled unknown.
  int multiplicity = 1;
  bool by_local_ring = true;  ///< Otherwise Krawczyk's test gave the reach.

  /// Narrows the point to fit the reach. False if the budget runs out.
  [[nodiscard]] bool fit(Budget& budget);
};

/// Proved roots of the written system. They are distinct, and none is in the RootSet.
class ExactRoots {
 public:
  ExactRoots(const Problem& problem, RootSet& regular) : problem_(problem), regular_(regular) {}

  /// Replaces what is known, if it succeeds. The count is of `problem.ideal()`. Simple real roots
  /// of a square system go to the RootSet.
  bool find(const ModularCount& count, WhichRoots which, Budget& budget);
  /// Whether a rational point is known, or now proved, as an isolated root that the RootSet cannot
  /// hold. `most_order` bounds the work: a root's order is at most its multiplicity.
  bool add_point(const std::vector<Rational>& x, std::uint32_t most_order, Budget& budget);

  /// Fills in the numbers of roots.
  void count(ExactEvidence& evidence) const;
  [[nodiscard]] std::vector<ExactRoot>& reals() { return known_.reals; }

  /// The non-real points of a set.
  struct Nonreal {
    PointSet points;
    std::uint64_t count = 0;
  };
  [[nodiscard]] std::vector<const Nonreal*> nonreal() const;
  /// Of those and of the RootSet together.
  [[nodiscard]] std::uint64_t nonreal_count() const;
  /// Whether those include simple roots, more than the RootSet has. They then stand for its pairs.
  [[nodiscard]] bool replaces_pairs() const {
    return known_.simple.count > 2 * regular_.pairs().size();
  }

 private:
  struct Known {
    std::vector<ExactRoot> reals;
    std::vector<Nonreal> nonreal;                  // The multiple ones.
    std::uint64_t multiple = 0, multiplicity = 0;  // The multiple roots, and their multiplicities.
    Nonreal simple;                                // Of order 1.
    std::vector<std::vector<Rational>> rational;   // From `add_point`.
  };
  bool prove_isolated(const PointSet& points, Known& known, Budget& budget) const;
  bool prove_simple(const PointSet& points, Known& known, Budget& budget);

  const Problem& problem_;
  RootSet& regular_;
  Known known_;
  bool found_ = false;
};

}  // namespace isoroot
