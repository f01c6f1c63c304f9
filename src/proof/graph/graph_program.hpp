// All that the contractor on a graph knows of a model.
#pragma once

#include <optional>
#include <vector>

#include "expr/structure.hpp"
#include "proof/graph/affine_plan.hpp"
#include "proof/graph/bernstein_plan.hpp"
#include "proof/graph/tape.hpp"

namespace isoroot {

struct GraphProgram {
  Tape tape;
  std::optional<Tape> without_poles;
  std::vector<AffinePlan> plans;                ///< For `tape`. A torn one comes first.
  std::optional<BernsteinPlan> bernstein = {};  ///< For `tape`.
  // The rest is only for the guide.
  std::uint32_t inputs = 0;         ///< The last so many unknowns are not to be cut.
  expr::Incidence neighbours = {};  ///< Of each unknown, if they are many.
};

}  // namespace isoroot
