// Approximate roots from a Groebner basis, for small systems whose paths are hard to follow.
//
// Multiplication by a linear form is a linear map of the quotient ring, whose eigenvalues are the
// form's values at the roots (Stickelberger). The traces of its powers, and of those times each
// unknown, give the distinct roots and their multiplicities (Rouillier's univariate
// representation). Nothing here depends on how close, far or singular the roots are, except the
// precision. Like a path, it proves nothing.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "poly/newton.hpp"

namespace isoroot {

/// About the work for that many roots.
[[nodiscard]] Work work_of_eigenvalues(std::uint64_t roots, std::size_t unknowns, int precision);

struct RootWithMultiplicity {
  Point point;
  std::int64_t multiplicity = 0;
};

/// For a basis with that many distinct roots, whose polynomials have their leading term first.
/// The result's unknown j is 2^-shifts[j] times the basis's. It is empty if the budget runs out, or
/// if the precision is too low to give whole multiplicities.
[[nodiscard]] std::vector<RootWithMultiplicity> roots_by_eigenvalues(
    const DyadicSystem& basis, std::size_t distinct, const std::vector<std::int64_t>& shifts,
    int precision, Random random, Budget& budget);

}  // namespace isoroot
