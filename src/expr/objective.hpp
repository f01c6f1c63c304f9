// An objective has a graph of its own. A pass that treats all outputs of a model alike takes it as
// one more equation, and parts it off again afterwards.
#pragma once

#include <optional>

#include "expr/model.hpp"

namespace isoroot::expr {

/// The model without an objective whose last equation is the objective of this one.
[[nodiscard]] Model with_objective_as_equation(const Model& model);
/// The inverse.
[[nodiscard]] Model with_last_equation_as_objective(Model model, bool is_maximized);

/// The model that has no equations, and minimizes the sum of the squares of those of this one.
[[nodiscard]] Model least_squares_of(const Model& model);
/// The inverse, where a model without equations minimizes a sum of squares. Otherwise empty.
[[nodiscard]] std::optional<Model> residuals_of(const Model& model);

}  // namespace isoroot::expr
