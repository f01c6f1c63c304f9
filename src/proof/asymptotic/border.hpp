// Decides by exact values on a root that lies on the border of a condition or of a domain.
//
// Theorem. Let a box hold exactly one root of n equations. Give k unknowns exact values in their
// sides. If k equations then vanish throughout the box, and the others have a root in what is left
// of it, then that is the root, and so it has those exact coordinates.
#pragma once

#include "base/budget.hpp"
#include "expr/model.hpp"
#include "proof/box/krawczyk.hpp"
#include "proof/box/region.hpp"

namespace isoroot {

/// Whether a root that is proved for the model's GraphSystem meets all conditions and lies in all
/// domains. The narrower its inner box, the longer the fractions that are tried.
[[nodiscard]] Decision place_of(const expr::Model& model, const ProvedRoot& root, Budget& budget);

}  // namespace isoroot
