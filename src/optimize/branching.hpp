// Where to cut a cell. It is never trusted.
#pragma once

#include <span>
#include <vector>

#include "optimize/landscape.hpp"
#include "proof/optimum/cell.hpp"
#include "proof/optimum/relaxation.hpp"

namespace isoroot::optimize {

/// For each unknown: how much of the relaxation's error at its optimum is due to that side. Each
/// nonlinear step's error, weighted by its multipliers, is passed down to its operands.
[[nodiscard]] std::vector<double> blame_for(const Landscape& landscape,
                                            const Relaxation& relaxation,
                                            std::span<const Ends> values,
                                            std::span<const double> optimum,
                                            std::span<const RowMultiplier> multipliers);

/// Across the side with the most blame, if that is given. A cell whose bound is close enough is cut
/// only to place the optimizers, and not as finely.
[[nodiscard]] Advice cut_for(const Landscape& landscape, const Cell& cell,
                             std::span<const double> blame, bool is_close);

}  // namespace isoroot::optimize
