// Exact numbers that stand in for the enclosed constants of a recast system. No claim rests on
// them.
#pragma once

#include "proof/recast/recasting.hpp"

namespace isoroot {

/// The polynomial system, with fractions in place of the enclosed constants.
struct RoundedConstants {
  PolynomialSystem system;
  bool is_faithful = true;  ///< False if a coefficient could not be told from 0, and was left out.
};
/// The constants get at least that many bits, and more where they cancel.
[[nodiscard]] RoundedConstants with_rounded_constants(const Recasting& recasting, int bits);

/// Rounding breaks an identity such as exp(2) = exp(1)^2, and roots may go with it. What follows
/// guesses whether they do.
struct ModularImage {
  std::vector<Polynomial> equations;
  std::uint32_t prime = 0;
};
/// The equations modulo a prime, with residues for the enclosed constants that obey the same
/// identities. Empty where it is not known which those are.
[[nodiscard]] std::optional<ModularImage> with_residues(const Recasting& recasting,
                                                        std::uint64_t seed);

}  // namespace isoroot
