// From an approximate point to the guesses that the proofs check. It is never trusted.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "optimize/local_search.hpp"
#include "proof/optimum/feasible_point.hpp"

namespace isoroot::optimize {

/// The simplest fraction within that distance of x, if it has few digits.
[[nodiscard]] std::optional<Rational> simple_number_near(double x, double distance);

/// Puts unknowns on the bounds that they are near, and solves for others so that the equations hold
/// exactly. With `on_borders`, so do the inequalities that about do.
[[nodiscard]] std::optional<FeasiblePoint> feasible_point_near(const Landscape& landscape,
                                                               std::vector<Rational> point,
                                                               bool on_borders, int precision,
                                                               const Stop& stop);

/// With the equations, and the inequalities whose multipliers count, as far as they are
/// independent.
[[nodiscard]] std::optional<CriticalPoint> critical_point_near(const Landscape& landscape,
                                                               const LocalMinimum& minimum,
                                                               const Stop& stop);

}  // namespace isoroot::optimize
