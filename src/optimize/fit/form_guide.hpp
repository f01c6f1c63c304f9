// Which combinations of the residuals narrow a form best. It is never trusted.
#pragma once

#include "proof/fit/residual_form.hpp"

namespace isoroot::squares {

/// What the guide saw of a form that is not excluded.
struct FormEstimate {
  Vector best;      ///< Where its linear part is least. Empty if a side stays unbounded.
  double norm = 0;  ///< There.
  double error = lane::infinity;  ///< About the norm of all that the linear part leaves out.
};

/// Bounds the sides by the pseudo-inverse, which eliminates the linear unknowns as variable
/// projection does. Then it tries the residual of least squares, and the tangents to the ellipsoid
/// on which the linear part reaches the level.
FormEstimate narrow_by_least_squares(ResidualForm& form);

}  // namespace isoroot::squares
