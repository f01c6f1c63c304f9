// Upper bounds on the number of roots in all of C^n, from degrees and supports.
//
// Each bounds the isolated roots of F, and of F - c for every constant vector c. Let F have that
// many with multiplicity, and at least one. Then its Jacobian is regular almost everywhere. So it
// has no other root of any kind: near one, some F - c with c small would have a root too many.
#pragma once

#include <vector>

#include "poly/polynomial.hpp"
#include "proof/count/mixed/cells.hpp"

namespace isoroot {

/// The product of the degrees of a square system.
[[nodiscard]] Integer bezout_number(const std::vector<Polynomial>& equations);

/// The exponents of each equation, in the order of its terms. With the origin added last where it
/// is missing, their mixed volume is a bound in C^n (Li and Wang); without, only in the torus.
[[nodiscard]] std::vector<Support> supports_of(const std::vector<Polynomial>& equations,
                                               bool with_origin);

}  // namespace isoroot
