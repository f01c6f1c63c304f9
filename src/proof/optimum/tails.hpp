// A bound on some steps that have none, such as unknowns and reciprocals, by propagation in orders
// of growth.
//
// Let s be the greatest size of those steps at some point. Then one of them is s or -s, and each
// other is t s with t in [-1, 1]. For a box of such t, growth.hpp bounds each step for all s >= S
// at once, forward and backward as in HC4. If that leads to a contradiction in every box of a
// cover, there is no point with s >= S.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "proof/optimum/program.hpp"

namespace isoroot::optimize {

/// `values` has an interval for each step. At each point where all steps are defined and lie in
/// those, each of the far steps is smaller in size than the result. Failure says
/// nothing.
[[nodiscard]] std::optional<double> bound_on_tails(const NonlinearProgram& program,
                                                   std::span<const Ends> values,
                                                   const std::vector<std::uint32_t>& far,
                                                   Budget& budget);

}  // namespace isoroot::optimize
