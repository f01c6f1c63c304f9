// The model that the search on the graph is given: all that limits its roots is a condition.
#pragma once

#include <vector>

#include "expr/model.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "poly/written_system.hpp"
#include "solve/graph/unwritten_turns.hpp"

namespace isoroot {

struct SearchedModel {
  expr::Model model;
  std::vector<Turn> turns = {};  ///< Of the angles that were given a range unasked.
};

/// With the options' region, which must have passed `check_options`.
[[nodiscard]] SearchedModel searched_model(const WrittenSystem& system, const Options& options,
                                           TurnsFor purpose = TurnsFor::roots);

}  // namespace isoroot
