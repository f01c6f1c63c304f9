// The boxes of the non-real roots, for those who ask for them.
#pragma once

#include <vector>

#include "homotopy/search/root_set.hpp"
#include "isoroot/result.hpp"
#include "proof/box/narrowing.hpp"
#include "proof/exact/exact_roots.hpp"

namespace isoroot {

/// Sorted, with each root beside its conjugate. The pairs are proved for f. A stop cuts the list
/// short.
[[nodiscard]] std::vector<NonrealRoot> nonreal_roots(const ProofSystem& f, const RootSet& roots,
                                                     const ExactRoots& exact,
                                                     const Accuracy& accuracy, int threads,
                                                     const Stop& stop);

}  // namespace isoroot
