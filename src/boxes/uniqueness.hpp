// Boxes that hold one root each, made wide enough to take in what the search cannot cut further.
#pragma once

#include <optional>
#include <vector>

#include "proof/box/krawczyk.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot {

/// A root whose outer box holds all of x, and usually much more. Failure says nothing about x.
[[nodiscard]] std::optional<ProvedRoot> prove_around(const ProofSystem& f,
                                                     const std::vector<Ends>& x);

}  // namespace isoroot
