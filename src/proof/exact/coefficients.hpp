// Arithmetic on the integer polynomials of a PointSet, charged to a budget.
//
// Like everything in this namespace, it throws OutOfWork when the budget ends.
#pragma once

#include <optional>

#include "poly/point_set.hpp"
#include "proof/count/groebner/charged_integers.hpp"

namespace isoroot::algebraic {

using Coefficients = PointSet::Coefficients;

/// sum += factor * t^shift * p.
void add_multiple(Coefficients& sum, const Integer& factor, const Coefficients& p, Budget& budget,
                  std::size_t shift = 0);
[[nodiscard]] Coefficients multiple(const Integer& factor, const Coefficients& p, Budget& budget);
[[nodiscard]] Coefficients product(const Coefficients& a, const Coefficients& b, Budget& budget);
/// Divides a and b by the greatest common divisor of all their coefficients.
void remove_content(Coefficients& a, Coefficients& b, Budget& budget);
/// a / b, if it has integer coefficients, for b != 0.
[[nodiscard]] std::optional<Coefficients> exact_quotient(Coefficients a, const Coefficients& b,
                                                         Budget& budget);

}  // namespace isoroot::algebraic
