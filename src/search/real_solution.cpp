#include "search/real_solution.hpp"

#include <algorithm>
#include <utility>

#include "verify/narrowing.hpp"

namespace isoroot {
namespace {

// Each contraction about doubles the bits, so two keep up with a precision that doubles.
template <class SystemAt>
RealSolution regular_solution(ProvedRoot& root, const std::vector<std::int64_t>& shifts,
                              SystemAt system_at) {
  return {unscaled(root.outer(), shifts), [&root, &shifts, system_at](int precision) {
            for (int k = 0; k < 2 && precision > 0; ++k)
              root.contract(system_at(precision), precision);
            return unscaled(root.inner(), shifts);
          }};
}

}  // namespace

RealSolution solution_of(ProvedRoot& root, const Problem& problem) {
  return regular_solution(root, problem.shifts,
                          [&](int /*precision*/) -> const ProofSystem& { return *problem.proof; });
}

RealSolution solution_of(ProvedRoot& root, const EnclosedSystem& f,
                         const std::vector<std::int64_t>& shifts) {
  return regular_solution(root, shifts,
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

Box<Float> unscaled(Box<Float> x, const std::vector<std::int64_t>& shifts) {
  for (std::size_t j = 0; j < x.size(); ++j)
    x[j] = {ldexp(x[j].lower(), shifts[j]), ldexp(x[j].upper(), shifts[j])};
  return x;
}

}  // namespace isoroot
