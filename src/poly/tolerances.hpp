// Systems whose numbers have tolerances. Such a system is never expanded, and only its Model has
// the tolerances among its parameters.
#pragma once

#include <span>
#include <string>

#include "expr/model.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

[[nodiscard]] inline bool has_tolerances(const WrittenSystem& system) {
  return system.model && system.model->tolerances > 0;
}

/// Throws InputError if it has any. `what` is the subject of a sentence, such as "a range".
void refuse_tolerances(const WrittenSystem& system, const std::string& what);

/// With each number at its lower end, its centre or its upper end, for -1, 0 and 1; or all at their
/// centres. The model has no other parameters.
[[nodiscard]] WrittenSystem at_data(const expr::Model& model, std::span<const int> ends = {});

}  // namespace isoroot
