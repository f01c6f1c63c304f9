// The isolated roots in exact form, guessed from their images modulo many primes.
#pragma once

#include <functional>
#include <vector>

#include "poly/point_set.hpp"
#include "proof/count/groebner/root_count.hpp"

namespace isoroot {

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
