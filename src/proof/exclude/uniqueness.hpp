// Boxes that hold one root each, made wide enough to take in what the search cannot cut further.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "proof/box/krawczyk.hpp"
#include "proof/exclude/box_trial.hpp"

namespace isoroot {

/// Whether each side of `inner` is within that of `outer`.
[[nodiscard]] bool is_within(const std::vector<Ends>& inner, const std::vector<Ends>& outer);

/// The greatest box of doubles in the root's outer box. Its ends may cross.
[[nodiscard]] std::vector<Ends> doubles_within(const ProvedRoot& root);

/// A root whose outer box holds all of x, and usually much more. Failure says nothing about x.
[[nodiscard]] std::optional<ProvedRoot> prove_around(const ProofSystem& f,
                                                     const std::vector<Ends>& x);

}  // namespace isoroot
