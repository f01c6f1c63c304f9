// Graphs and zero sets of polynomials, from samples. They are for the eye, and prove nothing.
// A stop leaves them unfinished.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"
#include "write/window.hpp"

namespace isoroot::write {

/// A place in a plot, as shares of the horizontal and the vertical window.
struct Spot {
  double x, y;
};
using Polyline = std::vector<Spot>;

/// The values of a polynomial in unknown 0 at evenly spaced points, from end to end of the window.
[[nodiscard]] std::vector<Float> sample_graph(const Polynomial& p, const Window& x,
                                              const Stop& stop = {});

/// Where a polynomial changes sign on a grid over unknowns 0 and 1, by marching squares. A factor
/// of even multiplicity, and a feature smaller than a cell of the grid, can be missed.
[[nodiscard]] std::vector<Polyline> trace_curve(const Polynomial& p, const Window& x,
                                                const Window& y, const Stop& stop = {});

}  // namespace isoroot::write
