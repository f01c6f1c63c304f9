// All roots of one polynomial at any precision, however they cluster. These are approximations.
#pragma once

#include "poly/newton.hpp"

namespace isoroot {

/// For coefficients by rising power, of which the last is not 0. A root of multiplicity m comes as
/// m numbers that agree to about 1/m of the precision. Fewer come if the budget runs out.
[[nodiscard]] Point polynomial_roots(Point coefficients, int precision, Budget& budget);

}  // namespace isoroot
