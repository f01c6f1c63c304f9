// The stability of a root of a model in which every unknown has a rate.
//
// The Jacobian at the root lies in the slopes of the rates over any box that holds it. Every root
// of the model is one of the rates alone, so Krawczyk's operator for those narrows the box without
// losing it. At a corner, as of abs(x) at 0, the verdict holds for the slopes on all sides.
#pragma once

#include <optional>

#include "proof/graph/graph_system.hpp"
#include "proof/stability/stability.hpp"

namespace isoroot {

[[nodiscard]] inline bool has_all_rates(const expr::Model& model) {
  return !model.rates.empty() && model.rates.size() == model.variables.size();
}

/// For a model that has all rates: equation j is the rate of unknown j, and there is nothing else.
[[nodiscard]] expr::Model rates_alone(const expr::Model& model);

/// Of every root of the rates in x. It takes up to so many bits. Failure says nothing.
[[nodiscard]] std::optional<Stability> stability_of_root(const GraphSystem& rates, Box<Float> x,
                                                         int most_bits, Budget& budget);

}  // namespace isoroot
