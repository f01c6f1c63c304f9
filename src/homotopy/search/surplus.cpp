#include "homotopy/search/surplus.hpp"

#include <utility>

#include "homotopy/search/singular.hpp"

namespace isoroot {

Evidence settle_surplus(const Problem& problem, const Region& region, Evidence evidence,
                        RootSet& roots, ExactRoots& exact, const Stop& stop) {
  // A value that is 0 to more bits is as good as always 0.
  const std::int64_t most_bits = 8 * problem.forms[0].bits + 512;
  Budget budget(unlimited_work, stop);
  const auto is_settled = [&](ProvedRoot& root) {
    for (int precision = 128; precision <= 2 * most_bits && !stop.requested(); precision *= 2) {
      if (SurplusSettled::is_settled(root, region, exact)) return true;
      if (const auto x = rational_root_in(problem, root.inner()))
        return exact.add_point(*x, 1, budget);
      root.contract(*problem.proof, precision, stop);
      root.contract(*problem.proof, precision, stop);
    }
    return false;
  };
  evidence.task = Evidence::Task::settled_part;
  for (ProvedRoot& root : roots.reals()) {
    if (is_settled(root)) continue;
    evidence.unsettled.push_back(
        unresolved_near(problem, Unresolved::Kind::path_failure, root.centre()));
  }
  evidence.stopped = evidence.stopped || stop.requested();
  evidence.of_square_part = std::exchange(evidence.proof, std::nullopt);
  if (evidence.of_square_part)
    evidence.proof = SurplusSettled::check(*evidence.of_square_part, region, exact);
  roots.clear();
  return evidence;
}

}  // namespace isoroot
