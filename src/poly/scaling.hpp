// Exact scaling of equations and unknowns by powers of two.
#pragma once

#include <cstdint>
#include <vector>

#include "poly/dyadic.hpp"

namespace isoroot {

/// Shifts s such that, with x_j = 2^s_j y_j, each equation's coefficients are of similar size.
[[nodiscard]] std::vector<std::int64_t> balancing_shifts(const std::vector<Polynomial>& equations,
                                                         std::size_t unknowns);

/// `balancing_shifts`, unless other shifts leave far fewer terms negligible. Rounded data brings
/// terms such as 1e-17 x y, which no scaling should try to balance.
[[nodiscard]] std::vector<std::int64_t> robust_shifts(const std::vector<Polynomial>& equations,
                                                      const std::vector<std::int64_t>& balancing);

/// The same equations in y, each times a factor that brings its coefficients' norm near 1.
/// The equations must have integer coefficients.
[[nodiscard]] DyadicSystem scaled(const std::vector<Polynomial>& equations,
                                  const std::vector<std::int64_t>& shifts);

/// Whether the leading forms of some equations of one degree are dependent, or nearly so.
/// It is a floating-point guess that `reduce` is worth its cost.
[[nodiscard]] bool has_dependent_leading_forms(const DyadicSystem& f);

}  // namespace isoroot
