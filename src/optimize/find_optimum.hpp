// The global optimum of a model with an objective. docs/minima.md has the method.
#pragma once

#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "expr/model.hpp"
#include "isoroot/optimum.hpp"
#include "proof/optimum/cell.hpp"

namespace isoroot::optimize {

/// What another search has found out.
struct HeadStart {
  /// Taken on trust: they keep the invariant of proof/optimum/account.hpp, with bounds on the
  /// objective as it is minimized. Without them, the search is over the whole space.
  std::optional<std::vector<Cell>> cells = {};
  std::vector<std::vector<double>> points = {};  ///< Starts for the local search.
};

/// The model has no parameters, and the options are checked. Their region is not read. It fills in
/// the verdict, the end, the evidence, the bounds, the boxes and the statistics.
[[nodiscard]] Optimum find_optimum(const expr::Model& model, const Options& options,
                                   const Stop& stop, const HeadStart& head_start = {});

}  // namespace isoroot::optimize
