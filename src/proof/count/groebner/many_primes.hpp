// A bound over the rationals from counts modulo more primes than can be unlucky.
//
// Call a prime bad if a component X of the roots has, modulo that prime, a component at infinity.
//
// If p is not bad and the roots modulo p are finitely many, then so are the complex ones, and they
// are integral at p. The image A of Z_(p)[x] in Q[x]/I is then free of rank dim Q[x]/I, and A/pA is
// a quotient of F_p[x]/I. So the count modulo p bounds that over the rationals.
//
// The bad primes are few. Let h be the height of Faltings, which is never negative. For a form f of
// degree d that does not vanish on X, h(X . f) <= d h(X) + deg(X) log |f|, where |f| is the maximum
// on the unit sphere, at most the Euclidean norm of the coefficients (Bost, Gillet and Soule,
// "Heights of projective varieties and positive Green forms"). An X on which f vanishes keeps its
// height, which meets that bound too. So cutting projective space by each equation in turn bounds
// the sum of the h(X). Cutting X by the hyperplane at infinity adds no height, and leaves a
// component of height log p or more for each bad prime p. So the logarithms of the bad primes add
// up to at most that sum.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"
#include "proof/count/groebner/modular_basis.hpp"

namespace isoroot::groebner {

/// The product of the bad primes of these equations is at most 2 to this power. Empty if that is
/// more than the primes at hand can exceed.
[[nodiscard]] std::optional<std::uint64_t> bits_of_bad_primes(
    const std::vector<Polynomial>& equations, std::size_t unknowns, Budget& budget);

/// About what `bound_from_primes` costs, for that many bits.
[[nodiscard]] Work work_of_primes(const ModularBasis& guide, std::uint64_t bits);

/// An upper bound on the dimension of Q[x]/I, whatever the guide is. Empty if its steps do not
/// serve for other primes.
[[nodiscard]] std::optional<std::uint64_t> bound_from_primes(
    const std::vector<Polynomial>& equations, const ModularBasis& guide, Budget& budget);

}  // namespace isoroot::groebner
