// Finitely many points with algebraic coordinates, as a rational univariate representation.
#pragma once

#include <cstdint>
#include <vector>

#include "number/exact.hpp"

namespace isoroot {

/// The points x_j = numerators[j](t) / denominator(t), for the complex roots t of `polynomial`.
/// It is plain data: nothing about it is proved.
struct PointSet {
  /// By rising power of t. The last is not 0, so the zero polynomial is empty.
  using Coefficients = std::vector<Integer>;

  Coefficients polynomial, denominator;
  std::vector<Coefficients> numerators;
  /// The degree from which on every monomial in x - z is taken to lie in the ideal of the
  /// equations, near each point z. It is 1 at simple roots.
  std::uint32_t order = 1;

  [[nodiscard]] std::size_t size() const { return polynomial.size() - 1; }
};

/// Point sets whose parameter t is taken to be one linear form in the unknowns.
struct PointSets {
  std::vector<std::int64_t> form;
  std::vector<PointSet> sets;
};

}  // namespace isoroot
