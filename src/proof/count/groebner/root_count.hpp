// The number of complex roots, from the leading monomials of a Groebner basis.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"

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
/// The same in the order that gives each unknown that degree, which is at least 1.
[[nodiscard]] std::optional<ModularCount> count_modulo(const std::vector<Polynomial>& equations,
                                                       const std::vector<std::uint32_t>& weights,
                                                       std::uint32_t prime, Budget& budget);

/// A proved upper bound on the dimension of Q[x]/I, and so on the number of complex roots with
/// multiplicity; there are then finitely many. It is `modular.degree` unless the prime was unlucky,
/// and it is true whatever the prime was. Empty if the budget runs out or is bound to, a limit of
/// `count_modulo` is passed, or no bound was found, as always when the modular count is not finite.
[[nodiscard]] std::optional<std::uint64_t> bound_over_rationals(
    const std::vector<Polynomial>& equations, std::size_t unknowns, const ModularCount& modular,
    Budget& budget);

namespace groebner {

struct RationalBasis;
/// The polynomials of the modular basis, over the rationals. Throws OutOfWork when the budget ends.
[[nodiscard]] std::optional<RationalBasis> rational_basis(const std::vector<Polynomial>& equations,
                                                          std::size_t unknowns,
                                                          const ModularCount& modular,
                                                          Budget& budget);

}  // namespace groebner
}  // namespace isoroot
