// Ratios in one unknown need no auxiliary unknown: greatest common divisors remove the false roots.
#pragma once

#include <vector>

#include "prepare/recast/symbols.hpp"

namespace isoroot::recast {

/// For symbols whose auxiliary ones are all reciprocals, and equations in those and in unknown 0.
/// Writes the equations and the conditions without the reciprocals, so that the equations have just
/// those of their roots at which no divisor is 0, with the same multiplicities. False, with nothing
/// changed, if an equation or a divisor is 0 everywhere.
[[nodiscard]] bool clear_denominators(Symbols& symbols, std::vector<Polynomial>& equations,
                                      std::vector<Inequality>& conditions);

}  // namespace isoroot::recast
