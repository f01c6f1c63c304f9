// From one approximate zero to a proof, at whatever precision it takes.
#pragma once

#include <variant>

#include "proof/box/krawczyk.hpp"
#include "proof/box/proved_pair.hpp"

namespace isoroot {

/// The paper's Algorithm 3. It cuts the widest side a little off centre, because roots favour
/// round numbers and a root on the cut can be proved in neither half.
[[nodiscard]] std::pair<Box<Float>, Box<Float>> divide(const Box<Float>& x);

struct BoxVerdict {
  enum { no_root, one_root, unknown } kind = unknown;
  std::optional<ProvedRoot> root;  ///< With one_root.
};

/// The paper's Algorithm 4, the Krawczyk-Moore iteration, with at most `most_steps` images.
/// Several roots, or a root on the boundary, give `unknown`.
[[nodiscard]] BoxVerdict krawczyk_moore(const ProofSystem& f, const Box<Float>& x, int most_steps);

using Proof = std::variant<std::monostate, ProvedRoot, ProvedPair>;

/// The body of the paper's main loop: refine z, guess whether it is real, build a box, test it.
/// The precision doubles from `least_bits`. Newton's method must converge by `enough_bits`, and the
/// tests may take four times as many.
/// Failure says nothing about z.
[[nodiscard]] Proof prove_point(const ProofSystem& f, Point z, int least_bits, int enough_bits,
                                const Stop& stop);

}  // namespace isoroot
