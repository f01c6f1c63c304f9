// Guesses at a feasible point near a box. A bad one can only make a proof fail.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "base/budget.hpp"
#include "proof/optimum/feasible_point.hpp"

namespace isoroot::referee {

using ExactBox = std::vector<std::array<Rational, 2>>;
using WitnessGuess = optimize::FeasiblePoint::Guess;

/// Offers guesses until one is taken, and says whether one was. The model has no parameters, and
/// its last condition is the bound on the objective.
[[nodiscard]] bool offer_witnesses(const expr::Model& model, const ExactBox& box, int precision,
                                   const Stop& stop,
                                   const std::function<bool(const WitnessGuess&)>& take);

}  // namespace isoroot::referee
