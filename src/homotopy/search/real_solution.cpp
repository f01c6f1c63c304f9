#include "homotopy/search/real_solution.hpp"

#include <algorithm>
#include <utility>

#include "proof/box/narrowing.hpp"

namespace isoroot {
namespace {

// A contraction of so few unknowns is over at once. So a root that was proved before a stop can
// still be narrowed enough to be printed.
constexpr std::size_t most_unknowns_past_a_stop = 32;

// Each contraction about doubles the bits, so two keep up with a precision that doubles.
template <class SystemAt>
RealSolution regular_solution(ProvedRoot& root, const std::vector<std::int64_t>& shifts,
                              const Stop& stop, SystemAt system_at) {
  const Stop heeded = shifts.size() > most_unknowns_past_a_stop ? stop : Stop();
  return {unscaled(root.outer(), shifts), [&root, &shifts, heeded, system_at](int precision) {
            for (int k = 0; k < 2 && precision > 0 && !heeded.requested(); ++k)
              root.contract(system_at(precision), precision, heeded);
            return unscaled(root.inner(), shifts);
          }};
}

}  // namespace

RealSolution solution_of(ProvedRoot& root, const Problem& problem, const Stop& stop) {
  return regular_solution(root, problem.shifts, stop,
                          [&](int /*precision*/) -> const ProofSystem& { return *problem.proof; });
}

RealSolution solution_of(ProvedRoot& root, const EnclosedSystem& f,
                         const std::vector<std::int64_t>& shifts, const Stop& stop) {
  return regular_solution(root, shifts, stop,
                          [&](int precision) -> const ProofSystem& { return f.at(precision); });
}

RealSolution solution_of(ExactRoot& root, const Problem& problem, const Stop& stop) {
  const Float margin = ldexp(root.reach, -8);
  Box<Float> alone;
  for (const Interval<Float>& side : root.point.box()) alone.push_back(widened(side, margin));
  const auto enclosure = [&root, &problem, stop](int precision) {
    Budget budget(unlimited_work, stop);
    while (root.point.precision() < precision && root.point.narrow(budget)) continue;
    return unscaled(root.point.box(), problem.shifts);
  };
  return {unscaled(std::move(alone), problem.shifts), enclosure, root.multiplicity};
}

}  // namespace isoroot
