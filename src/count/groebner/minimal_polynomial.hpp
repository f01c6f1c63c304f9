// The minimal polynomial of a linear form modulo a zero-dimensional ideal and a prime.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "count/groebner/modular_basis.hpp"

namespace isoroot::groebner {

/// Coefficients by rising degree; the last is not zero.
using Univariate = std::vector<Residue>;

/// The minimal polynomial of a random linear form in the quotient algebra, whose dimension must be
/// `degree` > 0. It has a simple root for each simple root of the system and a multiple root for
/// each multiple one, except with a probability of about degree^2 / prime. Gives up above
/// degree 8192.
[[nodiscard]] Univariate minimal_polynomial(const ModularBasis& modular, std::uint64_t degree,
                                            std::uint64_t seed, Budget& budget);

/// gcd(f, f'), up to a constant factor, for f != 0. If the prime is above the degree, this is f
/// with the multiplicity of each root lowered by one.
[[nodiscard]] Univariate repeated_part(Univariate f, Field field, Budget& budget);

}  // namespace isoroot::groebner
