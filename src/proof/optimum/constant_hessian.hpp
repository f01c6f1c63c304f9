// The growth of a quadratic whose Hessian is too ill-conditioned for doubles, as that of a
// polynomial's fit is. If Cholesky's method has positive pivots in interval arithmetic, every
// symmetric matrix within the intervals is positive definite.
#pragma once

#include <vector>

#include "proof/graph/graph_system.hpp"

namespace isoroot::optimize {

/// Enough for a condition number of 2^160.
inline constexpr int bits_for_constant_hessian = 384;

/// Whether the system's equations are linear as they are written.
[[nodiscard]] bool has_constant_jacobian(const GraphSystem& gradient);

/// Positive s for which H/2 - diag(s) is positive definite, where H is that constant Jacobian, and
/// the gradient is defined at the point. Empty if that fails.
[[nodiscard]] std::vector<double> growth_of_quadratic(const GraphSystem& gradient,
                                                      const std::vector<Float>& point);

}  // namespace isoroot::optimize
