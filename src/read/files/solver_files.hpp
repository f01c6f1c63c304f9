// What stands around the equations in the input files of PHCpack, HOM4PS, msolve and Bertini.
#pragma once

#include "read/model/grammar.hpp"

namespace isoroot::read {

[[nodiscard]] std::vector<Item> read_solver_file(Grammar& grammar);

}  // namespace isoroot::read
