// From one approximate zero to a proof, at whatever precision it takes.
#pragma once

#include <variant>

#include "proof/box/krawczyk.hpp"
#include "proof/box/proved_pair.hpp"

namespace isoroot {

using Proof = std::variant<std::monostate, ProvedRoot, ProvedPair>;

/// The body of the paper's main loop: refine z, guess whether it is real, build a box, test it.
/// The precision doubles from `least_bits`. Newton's method must converge by `enough_bits`, and the
/// tests may take four times as many.
/// Failure says nothing about z.
[[nodiscard]] Proof prove_point(const ProofSystem& f, Point z, int least_bits, int enough_bits,
                                const Stop& stop);

}  // namespace isoroot
