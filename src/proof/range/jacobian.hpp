// Jacobians and their determinants, as expressions.
//
// At a corner, |u| has every slope s u' with -1 <= s <= 1, and a maximum likewise. So each corner
// gets an auxiliary variable w, with s = clamp(w, -1, 1) and the equation u = w - s. That makes s
// the sign of u, and leaves it free where u = 0. The matrices for all such w are
// the slopes at a point: between two points near it, the functions change by almost such a matrix
// times the step. If all are regular, the functions are thus one to one near it.
#pragma once

#include <vector>

#include "proof/range/locus.hpp"

namespace isoroot::parametric {

using Matrix = std::vector<std::vector<Expr>>;

/// Of the functions by the first `columns` variables. It adds the variables and the equations of
/// the corners to the locus.
[[nodiscard]] Matrix jacobian(FamilyGraph& graph, std::vector<Expr> functions,
                              std::uint32_t columns, Locus& locus);

/// Those of the finest block triangular form. Together they have the matrix's eigenvalues.
[[nodiscard]] std::vector<Matrix> diagonal_blocks(const Matrix& matrix);
/// For entries in so many variables. False says nothing.
[[nodiscard]] bool is_symmetric(FamilyGraph& graph, const Matrix& matrix, std::uint32_t variables);

/// These two expand by minors, each once. They throw PastLimit if there are too many.
[[nodiscard]] Expr determinant(FamilyGraph& graph, const Matrix& matrix);
/// The coefficients of det(matrix + t I), by rising power of t.
[[nodiscard]] std::vector<Expr> characteristic(FamilyGraph& graph, const Matrix& matrix);

}  // namespace isoroot::parametric
