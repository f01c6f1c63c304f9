// The call that hands a system to a solver, such as solve(...), Solve[...] or ideal(...).
#pragma once

#include <vector>

#include "read/model/grammar.hpp"
#include "read/programs/call_inputs.hpp"

namespace isoroot::read {

/// Where the call lists pi, E or I among the unknowns, it is no constant anywhere in the text.
void admit_listed_constants(Grammar& grammar, const CallInputs& call);

/// Gives the equations and the ranges, and chooses the unknowns if they are listed. Warns of an
/// argument that it ignores, and refuses one that could change what is asked.
[[nodiscard]] std::vector<Item> take_solver_call(Grammar& grammar, const CallInputs& call);

}  // namespace isoroot::read
