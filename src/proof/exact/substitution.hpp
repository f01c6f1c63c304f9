// The proofs that guessed points are roots, and that they are distinct.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "poly/point_set.hpp"
#include "poly/polynomial.hpp"

namespace isoroot::algebraic {

/// True proves that every equation vanishes at the point of each root t of the set's polynomial,
/// provided that the denominator does not. False may also mean that the budget ran out.
[[nodiscard]] bool are_roots(const std::vector<Polynomial>& equations, const PointSet& points,
                             Budget& budget);

/// True proves that each polynomial has only simple roots, at which its denominator is not 0, that
/// no two share a root, and that t is the form's value at its point. So all the points are
/// distinct, and a point is real exactly if its t is.
[[nodiscard]] bool are_distinct(const PointSets& points, Budget& budget);

/// Both of those.
[[nodiscard]] bool are_distinct_roots(const std::vector<Polynomial>& equations,
                                      const PointSets& points, Budget& budget);

}  // namespace isoroot::algebraic
