#include "homotopy/search/root_set.hpp"

#include <algorithm>
#include <utility>

namespace isoroot {

void RootSet::add(std::uint8_t start, std::vector<PathResult>& ends) {
  std::vector<ProvedRoot> new_reals;
  std::vector<ProvedPair> new_pairs;
  new_pairs.reserve(ends.size());
  claims_.reserve(claims_.size() + ends.size());
  for (PathResult& end : ends) {
    if (auto* root = std::get_if<ProvedRoot>(&end.proof)) {
      claims_.push_back({end.path, reals().size() + new_reals.size(), start, Side::real});
      new_reals.push_back(std::move(*root));
    } else if (auto* pair = std::get_if<ProvedPair>(&end.proof)) {
      claims_.push_back({end.path, pairs().size() + new_pairs.size(), start, Side::pair});
      new_pairs.push_back(std::move(*pair));
    }
  }
  std::erase_if(ends, [](const PathResult& end) { return end.proof.index() != 0; });
  ends.shrink_to_fit();
  if (new_reals.empty() && new_pairs.empty()) return;
  const std::vector<Kinship> real_kin = add(std::move(new_reals));
  const std::vector<Kinship> pair_kin = add(std::move(new_pairs));
  for (Claim& claim : claims_) {
    const Kinship& kin = (claim.side == Side::real ? real_kin : pair_kin)[claim.root];
    claim.root = kin.keeper;
    if (kin.mirrored) claim.side = claim.side == Side::pair ? Side::mirror : Side::pair;
  }
}

void RootSet::release(std::uint8_t start, const std::vector<std::uint64_t>& paths) {
  std::erase_if(claims_, [&](const Claim& claim) {
    return claim.start == start && std::ranges::binary_search(paths, claim.path);
  });
}

RootSet::Arrivals RootSet::arrivals(std::uint8_t start) const {
  const auto slot = [&](const Claim& claim) {
    if (claim.side == Side::real) return claim.root;
    return reals().size() + 2 * claim.root + (claim.side == Side::mirror ? 1 : 0);
  };
  std::vector<std::uint32_t> visits(count());
  for (const Claim& claim : claims_) visits[slot(claim)] += claim.start == start ? 1 : 0;
  Arrivals result;
  for (const Claim& claim : claims_) {
    if (claim.start != start) continue;
    (visits[slot(claim)] == 1 ? result.alone : result.together).push_back(claim.path);
  }
  if (!std::ranges::is_sorted(result.alone)) std::ranges::sort(result.alone);
  std::ranges::sort(result.together);
  return result;
}

}  // namespace isoroot
