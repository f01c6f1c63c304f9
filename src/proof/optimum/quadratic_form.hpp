// Lower bounds on quadratic forms. A matrix is symmetric, and has n rows of n.
//
// Theorem (Demmel). If Cholesky's method runs to its end in doubles, its factor is exact for a
// matrix whose entries are off by at most (n + 2) 2^-53 sqrt(a_ii a_jj). So a matrix is positive
// semidefinite if the method succeeds with a diagonal that is lowered by n times that.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "proof/exclude/contractor.hpp"

namespace isoroot::optimize {

/// A matrix A with t'At <= t'Mt for all t and each M within m: the middle, less the radii of each
/// row on its diagonal. Only the lower triangle of m is read. Empty if that has no bound.
[[nodiscard]] std::vector<double> matrix_below(std::span<const Ends> m, std::size_t n);

/// Whether it is proved that a + diag(shifts) is positive semidefinite. Then the lower triangle of
/// `factor` is about the Cholesky factor of that.
[[nodiscard]] bool is_semidefinite(std::span<const double> a, std::span<const double> shifts,
                                   std::vector<double>& factor);

}  // namespace isoroot::optimize
