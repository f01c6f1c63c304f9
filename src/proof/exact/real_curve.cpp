#include "proof/exact/real_curve.hpp"

#include <algorithm>
#include <functional>

namespace isoroot::algebraic {
namespace {

// No isolated root has a greater multiplicity. Empty if a series that long is out of the question.
std::optional<std::uint32_t> greatest_multiplicity(const std::vector<Polynomial>& equations,
                                                   std::size_t unknowns) {
  constexpr std::uint64_t longest_series = 1000;
  std::vector<std::uint32_t> degrees;
  degrees.reserve(equations.size());
  for (const Polynomial& p : equations) degrees.push_back(std::max(1U, p.degree()));
  std::ranges::sort(degrees, std::greater());
  degrees.resize(unknowns, 1);
  std::uint64_t bezout = 1;
  for (const std::uint32_t d : degrees) {
    if ((bezout *= d) > longest_series) return std::nullopt;
  }
  return static_cast<std::uint32_t>(bezout);
}

}  // namespace

std::vector<PointSet> points_on_smooth_curves(const std::vector<Polynomial>& equations,
                                              PointSet points,
                                              const std::vector<std::int64_t>& shifts,
                                              Budget& budget) {
  const std::size_t n = shifts.size();
  const auto most = equations.size() < n ? 1 : greatest_multiplicity(equations, n);
  if (!most) return {};
  points.order = *most;
  const auto rings = local_rings(equations, points, shifts, budget);
  if (!rings) return {};
  std::vector<PointSet> parts;
  for (const LocalRing& ring : *rings) {
    if (ring.corank == 1 && ring.length > *most) parts.push_back(ring.points);
  }
  return parts;
}

}  // namespace isoroot::algebraic
