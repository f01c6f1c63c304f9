// Making proved roots pairwise distinct, with no loop over all pairs.
#pragma once

#include <cstddef>
#include <vector>

#include "proof/box/krawczyk.hpp"
#include "proof/box/proved_pair.hpp"

namespace isoroot {

/// Where an entry of a list belongs. The entries that are their own `keeper` are proved to be
/// pairwise distinct roots. Any other entry could not be told from its keeper, which comes earlier.
struct Kinship {
  std::size_t keeper;
  bool mirrored = false;   ///< It matches the keeper's conjugate.
  bool undecided = false;  ///< A real root that is proved neither to be its keeper, nor not to be.
};

/// The paper's Algorithm 5. Boxes that meet are narrowed until they part, or until they are proved
/// to hold the same root. Afterwards the keepers' outer boxes are pairwise disjoint.
[[nodiscard]] std::vector<Kinship> disjoint_process(const ProofSystem& f,
                                                    std::vector<ProvedRoot>& roots);

/// The same for conjugate pairs: the keepers' polydiscs and their mirror images are all disjoint.
[[nodiscard]] std::vector<Kinship> disjoint_process(const std::vector<ProvedPair>& pairs);

}  // namespace isoroot
