// Refuses constants such as log(0) and 1/sin(pi).
#pragma once

#include "expr/limits.hpp"
#include "poly/written_system.hpp"

namespace isoroot::expr {

/// For a call of a constant at which it is not defined.
[[nodiscard]] InputError outside_domain(const Call& call);

/// Throws InputError, at its place, unless each call without a variable can be enclosed.
void check_constant_calls(const WrittenSystem& system);

}  // namespace isoroot::expr
