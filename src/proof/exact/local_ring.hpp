// The multiplicity of a root with algebraic coordinates, and a ball that holds no other root.
//
// Put x_j = z_j + 2^s_j y_j at a root z, let m be the ideal of y = 0, I that of the equations, and
// |y| the greatest |y_j|.
//
// Theorem. Let every monomial of degree k lie in I + m^(k+1). Then z is an isolated root, and its
// multiplicity is the dimension of C[y] / (I + m^(k+1)), by Nakayama's lemma. Each y_j^k then
// differs from a member of I by terms of higher degree, so |y_j|^k <= C |y|^(k+1) at every root
// with |y| <= 1. Hence no other complex root has |y| < min(1, 1/C).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/point_set.hpp"
#include "poly/polynomial.hpp"

namespace isoroot::algebraic {

/// What is proved at every point of a set, with k its order. Each point is a root.
struct LocalRing {
  PointSet points;
  std::uint64_t length = 0;  ///< The dimension of C[y] / (I + m^(k+1)).
  std::size_t corank = 0;    ///< Of the Jacobian.
  /// If present, `length` is the multiplicity, and no other root has |y| < 2^radius.
  std::optional<std::int64_t> radius;
};

/// For any number of equations, and one shift s_j for each unknown. The set comes back in parts,
/// whose polynomials multiply to its own. Empty if the budget runs out, if a point is not a root,
/// or if the denominator vanishes at one.
[[nodiscard]] std::optional<std::vector<LocalRing>> local_rings(
    const std::vector<Polynomial>& equations, const PointSet& points,
    const std::vector<std::int64_t>& shifts, Budget& budget);

}  // namespace isoroot::algebraic
