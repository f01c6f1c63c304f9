// Ratios in one unknown need no auxiliary unknown: greatest common divisors remove the false roots.
// Nor does one root of a linear function, which can take the unknown's place.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "proof/recast/symbols.hpp"

namespace isoroot::recast {

struct LoneUnknown {
  std::uint32_t symbol = 0;  ///< The written unknown, or its root.
  Polynomial written;        ///< The written unknown, in terms of that.
};

/// Writes the equations and the conditions in one symbol besides constants, so that the equations
/// have just those of their roots at which no divisor is 0. Empty, with nothing changed, if they
/// are no ratios in such a symbol, or if an equation or a divisor is 0 everywhere.
[[nodiscard]] std::optional<LoneUnknown> in_one_unknown(Symbols& symbols,
                                                        const std::vector<bool>& in_equations,
                                                        WrittenSystem& system);

}  // namespace isoroot::recast
