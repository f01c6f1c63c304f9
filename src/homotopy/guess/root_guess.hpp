// The isolated roots, from their images modulo primes: their number, and a guess in exact form.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "poly/dyadic.hpp"
#include "poly/point_set.hpp"
#include "proof/count/groebner/root_count.hpp"

namespace isoroot {

struct DistinctRoots {
  std::uint64_t simple = 0, multiple = 0;
};

/// The distinct isolated roots, also beside a curve. Like the count it proves nothing: it is wrong
/// with a probability of about degree^2 / prime. Empty if the budget runs out, if the degree is not
/// below the prime, or if the quotient takes more than 8192 monomials.
[[nodiscard]] std::optional<DistinctRoots> count_distinct(const ModularCount& count,
                                                          std::uint64_t seed, Budget& budget);

/// For the eigenvalue method: the modular basis, formed again over the rationals, each polynomial
/// with its leading term first. Empty if that fails, or the budget ends.
[[nodiscard]] std::optional<DyadicSystem> basis_over_rationals(
    const std::vector<Polynomial>& equations, std::size_t unknowns, const ModularCount& modular,
    Budget& budget);

enum class WhichRoots { multiple, all };

/// Offers guesses from more and more primes, until one is accepted. A guess has one set for each
/// order. `count` must be of these equations, and may be infinite. False if the budget runs out, if
/// a limit of `count_distinct` is passed, or if the count's prime was unlucky.
[[nodiscard]] bool guess_roots(const std::vector<Polynomial>& equations, const ModularCount& count,
                               WhichRoots which, Budget& budget,
                               const std::function<bool(PointSets)>& accept);

/// Linear forms with small integer coefficients: each unknown alone, then ever longer random ones.
[[nodiscard]] std::vector<std::int64_t> trial_form(std::size_t unknowns, std::size_t number);

}  // namespace isoroot
