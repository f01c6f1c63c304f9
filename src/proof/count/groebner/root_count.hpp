// The number of complex roots, from the leading monomials of a Groebner basis.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/dyadic.hpp"

namespace isoroot {

struct ModularBasis;

/// What a system looks like modulo one prime. It guides the search and is never a proof.
struct ModularCount {
  bool finite = true;                         ///< False: the roots form a curve or more.
  std::uint64_t degree = 0;                   ///< If finite, the number of roots with multiplicity.
  std::shared_ptr<const ModularBasis> basis;  ///< For the functions below.
};

/// A prime near 2^31, drawn from the seed and from every coefficient.
[[nodiscard]] std::uint32_t random_prime(const std::vector<Polynomial>& equations,
                                         std::uint64_t seed);

/// Any number of equations, zero and constant ones included. Each is first scaled to coprime
/// integer coefficients. Empty if the budget runs out, if `prime` is not a prime below 2^31, or
/// past a fixed limit: 2000 unknowns, a monomial of degree 32767, 2^62 roots, 256 MB in one table,
/// or a single integer operation of a tenth of a second.
[[nodiscard]] std::optional<ModularCount> count_modulo(const std::vector<Polynomial>& equations,
                                                       std::size_t unknowns, std::uint32_t prime,
                                                       Budget& budget);

struct DistinctRoots {
  std::uint64_t simple = 0, multiple = 0;
};

/// The distinct isolated roots, also beside a curve. Like the count it proves nothing: it is wrong
/// with a probability of about degree^2 / prime. Empty if the budget runs out, if the degree is not
/// below the prime, or if the quotient takes more than 8192 monomials.
[[nodiscard]] std::optional<DistinctRoots> count_distinct(const ModularCount& count,
                                                          std::uint64_t seed, Budget& budget);

/// A proved upper bound on the dimension of Q[x]/I, and so on the number of complex roots with
/// multiplicity; there are then finitely many. It is `modular.degree` unless the prime was unlucky,
/// and it is true whatever the prime was. Empty if the budget runs out, a limit of `count_modulo`
/// is passed, or no bound was found, as always when the modular count is not finite.
[[nodiscard]] std::optional<std::uint64_t> bound_over_rationals(
    const std::vector<Polynomial>& equations, std::size_t unknowns, const ModularCount& modular,
    Budget& budget);

/// The polynomials behind that bound, each with its leading term first. Empty as the bound is.
[[nodiscard]] std::optional<DyadicSystem> basis_over_rationals(
    const std::vector<Polynomial>& equations, std::size_t unknowns, const ModularCount& modular,
    Budget& budget);

}  // namespace isoroot
