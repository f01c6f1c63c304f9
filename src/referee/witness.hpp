// The proof that some point meets a model's equations and conditions.
//
// All unknowns but k get exact values, and k of the equations and closed inequalities are shown to
// vanish at a point of a tiny box (referee/one_root.hpp). All of the model must be defined
// throughout that box, and every other constraint must hold there.
#pragma once

#include "referee/witness_guess.hpp"

namespace isoroot::referee {

/// The model has no parameters, and its objective is passed over. False says nothing.
[[nodiscard]] bool is_witness(const expr::Model& model, const WitnessGuess& guess,
                              const Stop& stop);

}  // namespace isoroot::referee
