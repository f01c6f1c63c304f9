// At a whole value of its exponent, x^a is defined for x < 0 too, and 0^0 is 1. The curve of roots
// knows nothing of such single values. An exponent with unknowns has them too, as x^(1 + a y) has
// at a = 0.
#pragma once

#include "proof/range/curve.hpp"
#include "range/solvers.hpp"

namespace isoroot::parametric {

/// Throws InputError unless the conditions keep each such base from the points that a whole
/// exponent in the range would add to the domain.
void refuse_whole_exponents(const Curve& curve, const Solvers& solvers, const std::string& name);

}  // namespace isoroot::parametric
