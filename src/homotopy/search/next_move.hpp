// From evidence to the next move of the search.
#pragma once

#include <optional>

#include "homotopy/search/budgets.hpp"
#include "homotopy/search/evidence.hpp"

namespace isoroot {

struct Move {
  enum class Kind {
    choice_of_start,
    new_start,   ///< Follow the paths of a start system in doubles.
    portion,     ///< Go on with the first pass.
    open_paths,  ///< These three take their paths one rung up.
    scouts,
    diverging_paths,
    loop,         ///< Take the roots round a monodromy loop.
    close_roots,  ///< Look beside ill-conditioned roots.
    eigenvalues,  ///< Approximate the roots from a Groebner basis.
    endgame,      ///< Find the clusters and curves among the open paths.
    mixed_volumes,
    modular_count,
    distinct_count,
    rational_count,
    symmetric_count,
    exclusion,
    exact_multiple_roots,  ///< These two guess roots modulo primes, and prove them exactly.
    exact_roots,
    curve_point,
  };
  Kind kind = Kind::new_start;
  Work allowance = 0;  ///< From `endgame` on.
  bool refine_ends =
      false;  ///< Paths that stay open get the precise points that the endgame needs.
};

/// The cheapest move that could remove a doubt or give a proof; none if all cost too much.
[[nodiscard]] std::optional<Move> next_move(const Evidence& evidence, const Budgets& budgets);

/// A guess at all the work of a search that is about to make this move. It is 0 for one whose paths
/// are cheap: their answer says more than any other engine's.
[[nodiscard]] Work expected_work(const Evidence& evidence, const Move& move,
                                 const Budgets& budgets);

}  // namespace isoroot
