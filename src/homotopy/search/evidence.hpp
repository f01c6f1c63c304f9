// All that the search knows, as plain data. `verdict` and `next_move` read nothing else.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "homotopy/guess/root_guess.hpp"
#include "isoroot/result.hpp"
#include "proof/exact/exact_roots.hpp"
#include "proof/verdict/theorems.hpp"

namespace isoroot {

/// A computation that gets an allowance, and starts again if it gets a greater one.
struct Effort {
  bool pending = true;  ///< False once it has its answer, or if no allowance would give one.
  Work tried = 0;       ///< The greatest allowance so far.
  Work spent = 0;       ///< In the last try.
};

struct CountEvidence {
  Effort mixed_volumes, modular, distinct, rational;
  std::optional<std::uint64_t> least_bound;  ///< Of the Bezout numbers and known mixed volumes.
  std::optional<std::uint64_t> degree;       ///< The roots modulo a prime, with multiplicity.
  std::uint64_t coefficient_bits = 0;        ///< Of the longest, as an integer.
  bool infinite = false;                     ///< Two primes find infinitely many.
  std::optional<DistinctRoots> distinct_roots;
};

/// Paths that have neither landed nor been given up.
struct WaitingPaths {
  std::uint64_t count = 0;
  int level = 0;             ///< The rung of the ladder that all of them have reached.
  std::optional<Work> cost;  ///< Of the next rung; empty at the top, or if there are none.
};

/// About the start system whose paths are best understood.
struct PathEvidence {
  bool start_is_chosen = false;
  std::size_t starts = 0;
  /// The work is of all start systems. Both count paths that symmetry has spared.
  Work first_pass = 0, work = 0;
  WaitingPaths open, diverging;
  WaitingPaths scouts;             ///< A sample of the diverging ones, to be followed further out.
  std::uint64_t still_finite = 0;  ///< Open paths that were followed to the floor of their rung.
  /// The rung whose depth should tell apart what the coefficients' length can bring together.
  int separating_level = 0;
  /// The rung that all diverging paths should reach, since a scout found a root there.
  int far_root_level = 0;
  std::int32_t reach = 0;                ///< Every diverging path was followed beyond 2^reach.
  bool jumped = false;                   ///< No start system has a path to each root that is known.
  std::optional<Work> close_roots_cost;  ///< Of looking beside the ill-conditioned roots.
  std::optional<Work> new_start_cost;
  bool new_start_is_sharper = false;  ///< It has isotropic coordinates, and fewer paths.
};

/// With symmetry, the first pass goes in portions, and ends as soon as a count is met.
struct SymmetryEvidence {
  bool is_found = false;
  std::uint64_t unfollowed = 0;  ///< The paths that are left of it.
  bool may_have_all = false;     ///< A path of each orbit was followed, or a portion found nothing.
  Effort count{false};           ///< Through the elementary symmetric functions.
  bool is_counted = false;
};

/// Monodromy loops since the last one that found a root.
struct LoopEvidence {
  int fruitless = 0;
  double returned = 0;       ///< The shares of the roots that came back from them, added up.
  std::optional<Work> cost;  ///< Of one more; empty if there is no root to start from.
};

/// What the open paths have come to.
struct EndgameEvidence {
  bool current = false;              ///< False if paths or counts have changed since.
  std::vector<Unresolved> singular;  ///< Multiple roots that are located.
  bool singular_in_region = false;   ///< One of them may be real and in the region.
  bool clusters_confirmed = false;   ///< They are just the multiple roots that the count has.
  bool curve = false;                ///< Paths that went deep enough end on one.
  Unresolved on_curve = {Unresolved::Kind::not_isolated, {}, 0, {}};
  std::optional<Unresolved> doubtful;  ///< Beside a curve: a cluster that may be an isolated root.
  std::uint64_t unexplained = 0, unexplained_finite = 0;
  std::vector<Unresolved> failures;  ///< Some of the unexplained paths.
};

/// Roots that are proved in exact form. None is among `Evidence::roots`.
struct ExactEvidence : ExactRoots::Count {
  Effort multiple_roots, all_roots, curve_point;
  bool has_all = false;    ///< They are all the isolated roots that a prime shows.
  bool in_region = false;  ///< A real one may be in the region.
  std::optional<Unresolved> on_curve;
  int primes_dropped = 0;  ///< Before the prime that the efforts are about.
};

struct ExclusionEvidence {
  bool possible = false;  ///< It applies, and has not given way.
  bool leads = false;     ///< The region is bounded, so it may go before the homotopy.
  bool far_out = false;   ///< It leads, and the terms cancel in the region, which slows the paths.
  Work spent = 0;
  Work left = 0;                          ///< An estimate, once something is spent.
  std::optional<Work> spent_at_obstacle;  ///< When it first met one.
  std::string obstacle;                   ///< Why it cannot clear the region.
  std::vector<Side> rest;                 ///< The hull of what it left of a bounded region.
};

/// Where the search was of a recast system: what became of its roots on the way back.
struct RecastEvidence {
  bool has_auxiliaries = false;
  bool real_only = false;  ///< Its non-real roots say nothing about the written equations.
  /// The search had fractions in place of constants, so its own proof is none for the equations.
  bool rounded = false;
  std::optional<CompletenessProof> proof;  ///< For the whole enclosures of those constants.
  std::string doubt;                       ///< If not empty, a root may be lost.
  std::vector<Unresolved> open;
  bool cbrt_gives_more = false;  ///< A point is no root only because u^(1/3) needs u >= 0.
};

struct Evidence {
  enum class Task {
    search,
    slice,         ///< The equations are dependent, and the roots are those of a random slice.
    given_zeros,   ///< Nothing is searched.
    surplus,       ///< Equations are surplus. No path is followed, and the counts are of them all.
    square_part,   ///< Equations are surplus, and everything is about the first form.
    settled_part,  ///< As `square_part`, after its real roots were held against all equations.
  };
  Task task = Task::search;
  bool only_the_region_matters = false;  ///< There is one, and non-real roots are not asked for.
  bool stopped = false;
  std::uint64_t roots = 0;  ///< Proved to be distinct and regular; complex ones included.
  std::optional<CompletenessProof> proof;
  CountEvidence counts;
  PathEvidence paths;
  SymmetryEvidence symmetry;
  LoopEvidence loops;
  std::optional<Work> eigenvalues_cost;  ///< Of the next try of the eigenvalue method.
  EndgameEvidence endgame;
  ExclusionEvidence exclusion;
  ExactEvidence exact;
  std::optional<CompletenessProof> of_square_part;  ///< With `settled_part`.
  std::vector<Unresolved> unsettled;  ///< Its real roots that may or may not satisfy the surplus.
  bool lists_nonreal = false;
  std::optional<RecastEvidence> recast;

  /// The proved roots, with multiplicity.
  [[nodiscard]] std::uint64_t found() const { return roots + exact.simple + exact.multiplicity; }
  /// Whether the proved multiple roots are as many as a prime shows.
  [[nodiscard]] bool has_multiple_roots() const {
    return counts.distinct_roots && exact.multiple == counts.distinct_roots->multiple;
  }
  /// Of the isolated roots that a prime shows, those that are not proved.
  [[nodiscard]] std::uint64_t lacking_isolated() const {
    const DistinctRoots all = counts.distinct_roots.value_or(DistinctRoots());
    return std::max(all.simple + all.multiple, roots + exact.simple + exact.multiple) -
           (roots + exact.simple + exact.multiple);
  }
};

}  // namespace isoroot
