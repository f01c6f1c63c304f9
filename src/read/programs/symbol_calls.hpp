// The calls with which SymPy, Sage and MATLAB make symbols, and what they assume of them.
#pragma once

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Takes x, y = symbols('x y'), x = Symbol('x'), x = sym('x') or var('x y'), if that comes next.
/// The names on the left are the ones that the equations use. A single one may stand for a family,
/// whose members are admitted.
bool take_symbols_call(Grammar& grammar);

}  // namespace isoroot::read
