// Graphs and zero sets of a system's equations, from samples. They are for the eye, and prove
// nothing. A stop leaves them unfinished.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "poly/written_system.hpp"
#include "write/sampler.hpp"
#include "write/window.hpp"

namespace isoroot::write {

/// A place in a plot, as shares of the horizontal and the vertical window.
struct Spot {
  double x, y;
};
using Polyline = std::vector<Spot>;

/// The values of an equation in unknown 0 at evenly spaced points, from end to end of the window.
[[nodiscard]] std::vector<Sample> sample_graph(const WrittenSystem& system, std::size_t equation,
                                               const Window& x, const Stop& stop = {});

/// Where an equation changes sign on a grid over unknowns 0 and 1, other than at a pole, by
/// marching squares. A factor of even multiplicity, and a feature smaller than a cell of the grid,
/// can be missed.
[[nodiscard]] std::vector<Polyline> trace_curve(const WrittenSystem& system, std::size_t equation,
                                                const Window& x, const Window& y,
                                                const Stop& stop = {});

}  // namespace isoroot::write
