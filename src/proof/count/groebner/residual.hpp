// Bezout's theorem with excess: what a homogeneous ideal has besides a larger one.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

/// For homogeneous polynomials in that many unknowns, which generate the ideals I and J of S =
/// Q[x]. True proves that some homogeneous ideal K contains J, and that in every high degree d
///
///   dim (S/I)_d - dim (S/K)_d <= `bound`.
///
/// The first dimension is taken modulo a prime, which can only raise it. The second comes from a
/// Groebner basis over the rationals, all of whose S-polynomials are reduced exactly. That is only
/// begun if `bound` holds modulo the prime, and has its own budget. False proves nothing.
[[nodiscard]] bool residual_is_at_most(std::uint64_t bound, const std::vector<Polynomial>& i,
                                       const std::vector<Polynomial>& j, std::size_t unknowns,
                                       std::uint64_t seed, Budget& modular, Budget& exact);

}  // namespace isoroot
