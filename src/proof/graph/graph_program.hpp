// All that the contractor on a graph knows of a model.
#pragma once

#include <optional>
#include <vector>

#include "proof/graph/affine_plan.hpp"
#include "proof/graph/tape.hpp"

namespace isoroot {

struct GraphProgram {
  Tape tape;
  std::optional<Tape> without_poles;
  std::vector<AffinePlan> plans;  ///< For `tape`. A torn one comes first.
};

}  // namespace isoroot
