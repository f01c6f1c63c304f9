// The signed permutations that keep a system, by colour refinement and individualisation (McKay).
#pragma once

#include <utility>
#include <vector>

#include "proof/box/symmetry.hpp"

namespace isoroot {

/// Changes of sign alone are left out, and are not counted in the order.
struct Permutations {
  /// Each is a g and an h with F(g x) = h F(x).
  std::vector<std::pair<SignedPermutation, SignedPermutation>> generators;
  double order = 1;
};

/// For a square system of at most 64 unknowns, with coprime integer coefficients. After a fixed
/// amount of work, it gives the subgroup that it has.
[[nodiscard]] Permutations permutations_of(const std::vector<Polynomial>& f);

}  // namespace isoroot
