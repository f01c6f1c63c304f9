// Taylor coefficients of a graph along a path, in intervals.
#pragma once

#include <span>
#include <vector>

#include "expr/graph.hpp"
#include "number/interval.hpp"

namespace isoroot {

/// The first coefficients of a power series in h. A jet of length 1 is constant.
using Jet = std::vector<Interval<Float>>;

/// The variables that are not constant have jets of one length. For every smooth path whose
/// coefficients lie in those, each output is defined and smooth around h = 0 and has its
/// coefficients in its jet; or else that jet is empty.
[[nodiscard]] std::vector<Jet> jets_of(const expr::Graph& graph, std::span<const Jet> variables,
                                       int precision);

/// Of a jet that is not empty.
[[nodiscard]] inline Interval<Float> coefficient_of(const Jet& u, std::size_t k) {
  return k < u.size() ? u[k] : Interval<Float>(Float());
}

}  // namespace isoroot
