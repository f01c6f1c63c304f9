// From evidence to the verdict on completeness.
#pragma once

#include <string>
#include <vector>

#include "homotopy/search/evidence.hpp"

namespace isoroot {

/// What keeps an answer without a proof from being `numerical`.
enum class Doubt {
  none,
  not_searched,    ///< No path was followed.
  lacking_roots,   ///< The count has more than were found.
  multiple_roots,  ///< They are located, and not isolated.
  curve,
  lost_paths,  ///< Without a count: some did not come to a clear end.
  far_roots,   ///< Without a count: those that seem to diverge were not followed far enough.
  jumps,       ///< Without a count: monodromy has not ceased to find roots.
};
[[nodiscard]] Doubt main_doubt(const Evidence& evidence);

/// Whether, without a count, all diverging paths should climb another rung.
[[nodiscard]] bool diverging_paths_must_climb(const PathEvidence& paths);

/// Whether another loop is likely enough to find a root, if one is lacking.
[[nodiscard]] bool loops_may_find_more(const LoopEvidence& loops);

/// The evidence of an answer that has this proof.
[[nodiscard]] std::string words_of(const CompletenessProof& proof);

struct Conclusion {
  Completeness completeness = Completeness::incomplete;
  std::string evidence;
  std::vector<Unresolved> unresolved = {};
  bool real_only = false;
};

/// The only maker of a verdict. It reads no budget, so running out of one can never raise it.
[[nodiscard]] Conclusion verdict(const Evidence& evidence);

}  // namespace isoroot
