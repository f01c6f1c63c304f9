// Roots in exact form: the checks of a guess, and the set that has passed them. They serve where
// Krawczyk's test cannot, or where no path leads. docs/exact.md has the theorems.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "proof/box/disjoint.hpp"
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

/// The least distance from a side of `inner` to the ends of that of `outer`. It is positive only if
/// the one lies in the other's interior.
[[nodiscard]] Float room_between(const Box<Float>& inner, const Box<Float>& outer);

/// Proved roots of the written system. They are distinct, and none is among the regular ones.
class ExactRoots {
 public:
  ExactRoots(const Problem& problem, DisjointRoots& regular)
      : problem_(problem), regular_(regular) {}

  /// Seeks a root of the first form whose outer box holds the point, which it may narrow.
  using BoxSearch = std::optional<ProvedRoot> (*)(const ProofSystem&, RealPoint&, Budget&);
  /// Replaces what is known, if the whole guess is proved. Simple real roots of a square system go
  /// to the regular ones.
  bool add(const PointSets& guess, BoxSearch search, Budget& budget);
  /// Whether a rational point is known, or now proved, as an isolated root that cannot be a regular
  /// one. `most_order` bounds the work: a root's order is at most its multiplicity.
  bool add_point(const std::vector<Rational>& x, std::uint32_t most_order, Budget& budget);

  struct Count {
    std::uint64_t multiple = 0;      ///< Distinct, isolated, and of a multiplicity above 1.
    std::uint64_t multiplicity = 0;  ///< The sum of theirs.
    /// Further distinct roots. Those that are not real are only taken to be simple and isolated.
    std::uint64_t simple = 0;
  };
  [[nodiscard]] Count count() const;
  /// Whether a box in the scaled unknowns holds a point from `add_point`.
  [[nodiscard]] bool has_rational_point_in(const Box<Float>& box) const;
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const DisjointRoots& regular() const { return regular_; }
  /// They may be narrowed.
  [[nodiscard]] std::span<ExactRoot> reals() { return known_.reals; }

  /// The non-real points of a set.
  struct Nonreal {
    PointSet points;
    std::uint64_t count = 0;
  };
  [[nodiscard]] std::vector<const Nonreal*> nonreal() const;
  /// Of those and of the regular roots together.
  [[nodiscard]] std::uint64_t nonreal_count() const;
  /// Whether those include simple roots, more than the regular pairs. They then stand for these.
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
  bool prove_simple(const PointSet& points, BoxSearch search, Known& known, Budget& budget);

  const Problem& problem_;
  DisjointRoots& regular_;
  Known known_;
  bool found_ = false;
};

}  // namespace isoroot
