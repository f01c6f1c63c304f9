// Natural enclosures of a model that keep one bound where the other is lost, as log's is near 0.
#pragma once

#include "expr/model.hpp"
#include "number/interval.hpp"

namespace isoroot {

/// Whether they show that the model has no root in x: it is nowhere defined there, or an equation
/// or a condition fails throughout. It works at the precision of x.
[[nodiscard]] bool shows_no_root(const expr::Model& model, const Box<Float>& x);

}  // namespace isoroot
