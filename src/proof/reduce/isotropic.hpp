// Isotropic coordinates, in which a sum of two squares is one product.
//
// A sum of squares vanishes at non-real points at infinity, which the mixed volume counts as roots.
// A product vanishes there along the coordinate axes, which it does not count.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

struct Gaussian {
  Integer re, im;
};
/// No coefficient is 0.
using GaussianPolynomial = std::map<Monomial, Gaussian>;

/// Unknowns that appear as (q x)^2 + (p y)^2. They become x = p (z + w) and y = -i q (z - w), where
/// z takes the number of x, and w that of y.
struct Circle {
  std::uint32_t x = 0, y = 0;
  Integer p, q;
};

/// Its equations are invertible combinations of the given ones, after the change of unknowns.
/// None is constant.
struct IsotropicSystem {
  std::vector<Circle> circles;  ///< No two share an unknown.
  std::vector<GaussianPolynomial> equations;
};

/// For equations with integer coefficients. Empty if their leading forms show no sum of squares,
/// or if the budget runs out.
[[nodiscard]] std::optional<IsotropicSystem> isotropic(const std::vector<Polynomial>& equations,
                                                       Budget& budget);

}  // namespace isoroot
