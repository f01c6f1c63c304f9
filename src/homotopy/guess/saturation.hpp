// The search for a residual count, which guesses the ideal K of proof/count/residual.hpp.
#pragma once

#include <cstdint>
#include <optional>

#include "proof/count/residual.hpp"
#include "proof/count/root_bound.hpp"

namespace isoroot {

/// The check over the rationals has its own budget, and is only begun if `roots` is a bound modulo
/// the prime.
[[nodiscard]] std::optional<RootBound> residual_bound(const Residual& residual, std::uint64_t roots,
                                                      std::uint64_t seed, Budget& modular,
                                                      Budget& exact);

}  // namespace isoroot
