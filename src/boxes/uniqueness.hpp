// Boxes that hold one root each, made wide enough to take in what the search cannot cut further.
#pragma once

#include <optional>
#include <vector>

#include "proof/box/krawczyk.hpp"
#include "proof/exclude/frame.hpp"

namespace isoroot {

/// A root whose outer box holds all of x, and usually much more. Failure says nothing about x.
[[nodiscard]] std::optional<ProvedRoot> prove_around(const SquareSystem& f,
                                                     const std::vector<Ends>& x);

/// The same for a sparse system and a box of any size, on which its slopes may all be regular.
[[nodiscard]] std::optional<ProvedRoot> prove_if_regular(const SquareSystem& f,
                                                         const std::vector<Ends>& x,
                                                         Budget& budget);

/// For a sparse system: the root to which Newton's method leads from the centre, wherever it is.
[[nodiscard]] std::optional<ProvedRoot> prove_from_centre(const SquareSystem& f,
                                                          const std::vector<Ends>& x,
                                                          Budget& budget);

/// From a root of `local_system`, which is f in the frame's local unknowns, the same root of f. It
/// takes as many bits as f's terms cancel there. Failure says nothing.
[[nodiscard]] std::optional<ProvedRoot> prove_as_given(const ProofSystem& f, const Frame& frame,
                                                       const ProofSystem& local_system,
                                                       const ProvedRoot& local, const Stop& stop);

}  // namespace isoroot
