#include "homotopy/search/root_set.hpp"

#include <algorithm>
#include <utility>

#include "proof/box/disjoint.hpp"

namespace isoroot {
namespace {

// Keeps the keepers, and makes each kinship point at its keeper's new place.
template <class Root>
std::vector<Kinship> keep_distinct(std::vector<Root>& roots, std::vector<Kinship> kin) {
  std::vector<Root> kept;
  for (std::size_t k = 0; k < roots.size(); ++k) {
    if (kin[k].keeper == k) {
      kin[k].keeper = kept.size();
      kept.push_back(std::move(roots[k]));
    } else {
      kin[k].keeper = kin[kin[k].keeper].keeper;
    }
  }
  roots = std::move(kept);
  return kin;
}

}  // namespace

void RootSet::add(std::uint8_t start, std::vector<PathResult>& ends) {
  const std::uint64_t before = count();
  for (PathResult& end : ends) {
    if (auto* root = std::get_if<ProvedRoot>(&end.proof)) {
      claims_.push_back({end.path, reals_.size(), start, Side::real});
      reals_.push_back(std::move(*root));
    } else if (auto* pair = std::get_if<ProvedPair>(&end.proof)) {
      claims_.push_back({end.path, pairs_.size(), start, Side::pair});
      pairs_.push_back(std::move(*pair));
    }
  }
  std::erase_if(ends, [](const PathResult& end) { return end.proof.index() != 0; });
  ends.shrink_to_fit();
  if (count() == before) return;
  const std::vector<Kinship> real_kin = keep_distinct(reals_, disjoint_process(f_, reals_));
  const std::vector<Kinship> pair_kin = keep_distinct(pairs_, disjoint_process(pairs_));
  if (std::ranges::any_of(real_kin, &Kinship::undecided)) may_have_merged_reals_ = true;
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
    return reals_.size() + 2 * claim.root + (claim.side == Side::mirror ? 1 : 0);
  };
  std::vector<std::uint32_t> visits(count());
  for (const Claim& claim : claims_) visits[slot(claim)] += claim.start == start ? 1 : 0;
  Arrivals result;
  for (const Claim& claim : claims_) {
    if (claim.start != start) continue;
    (visits[slot(claim)] == 1 ? result.alone : result.together).push_back(claim.path);
  }
  std::ranges::sort(result.alone);
  std::ranges::sort(result.together);
  return result;
}

}  // namespace isoroot
