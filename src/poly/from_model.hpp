// From a Model to the system that is solved: with its expansion if a change of unknowns makes that
// polynomial, and else with the Model alone.
#pragma once

#include <memory>

#include "expr/model.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

/// It is expanded exactly if it `has_polynomial_form`. Throws InputError for a constant that is not
/// defined. Throws PastLimit for an algebraic system that is too large to expand, and for a power
/// whose domain is in doubt since its exponent cannot be told from a whole number.
[[nodiscard]] WrittenSystem system_of(const std::shared_ptr<const expr::Model>& model);

/// Such a system is never expanded.
[[nodiscard]] inline bool has_objective(const WrittenSystem& system) {
  return system.model && system.model->objective;
}

/// As `system_of`, but it is never expanded.
[[nodiscard]] WrittenSystem system_as_written(const std::shared_ptr<const expr::Model>& model);

/// Its own, or else that of its expansion.
[[nodiscard]] expr::Model model_of(const WrittenSystem& system);

/// Without any check.
[[nodiscard]] WrittenSystem unexpanded(std::shared_ptr<const expr::Model> model);

}  // namespace isoroot
