#include "homotopy/search/surplus.hpp"

#include <algorithm>
#include <utility>

#include "homotopy/search/singular.hpp"
#include "poly/scaling.hpp"

namespace isoroot {
namespace {

// True proves that some equation has no root in the box.
bool misses_an_equation(const DyadicSystem& equations, const Box<Float>& x) {
  return std::ranges::any_of(equations, [&](const DyadicPolynomial& p) {
    Interval<Float> sum{Float()};
    for (const DyadicTerm& term : p) {
      Interval<Float> value{term.coefficient};
      for (const auto& [j, exponent] : term.monomial) {
        for (std::uint32_t k = 0; k < exponent; ++k) value *= x[j];
      }
      sum += value;
    }
    return !holds_zero(sum);
  });
}

}  // namespace

Evidence sieve(const Problem& problem, const Region& region, Evidence evidence, RootSet& roots,
               ExactRoots& exact, const Stop& stop) {
  std::vector<Polynomial> whole;
  for (const Polynomial& p : problem.surplus) whole.push_back(primitive(p));
  const DyadicSystem equations = scaled(whole, problem.shifts);
  // A value that is 0 to more bits is as good as always 0.
  const std::int64_t most_bits = 8 * problem.forms[0].bits + 512;
  Budget budget(unlimited_work, stop);
  const auto is_settled = [&](ProvedRoot& root) {
    for (int precision = 128; precision <= 2 * most_bits && !stop.requested(); precision *= 2) {
      if (misses_an_equation(equations, root.inner()) ||
          region.place_of(root.inner(), problem.shifts) == Decision::outside)
        return true;
      if (const auto x = rational_root_in(problem, root.inner()))
        return exact.add_point(*x, 1, budget);
      root.contract(*problem.proof, precision, stop);
      root.contract(*problem.proof, precision, stop);
    }
    return false;
  };
  evidence.task = Evidence::Task::sieve;
  for (ProvedRoot& root : roots.reals()) {
    if (is_settled(root)) continue;
    evidence.unsettled.push_back(
        unresolved_near(problem, Unresolved::Kind::path_failure, root.centre()));
  }
  evidence.stopped = evidence.stopped || stop.requested();
  roots.clear();
  return evidence;
}

}  // namespace isoroot
