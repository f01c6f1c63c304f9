#include "proof/tolerance/varied_list.hpp"

#include <algorithm>
#include <utility>

#include "proof/tolerance/complex_count.hpp"

namespace isoroot {
namespace {

// Of a side's width, the most that rounding to decimals adds at each end.
constexpr double share_of_rounding = 0.001;
// Most systems are cleared with less, and then need no bound on their roots.
constexpr Work work_before_a_bound = 30'000'000;

std::vector<DecimalSide> printed_range(const VariedRoot& root) {
  std::vector<DecimalSide> box;
  for (std::size_t j = 0; j < root.outer().size(); ++j) {
    const Interval<Float>& side = root.range().hull()[j];
    Float margin = std::min(subtract(side.lower(), root.outer()[j].lower(), Round::down),
                            subtract(root.outer()[j].upper(), side.upper(), Round::down));
    const Float width = width_of(side);
    if (width.sign() > 0) margin = std::min(margin, width * share_of_rounding);
    std::int64_t place = width.sign() == 0 ? 0 : place_below(margin);
    const auto rounded = [&] {
      return DecimalSide{to_decimal(side.lower(), place, Round::down),
                         to_decimal(side.upper(), place, Round::up)};
    };
    // A Float has finitely many decimals.
    while (width.sign() == 0 && rounded().lower.digits != rounded().upper.digits) --place;
    box.push_back(rounded());
  }
  return box;
}

bool printed_boxes_meet(const std::vector<DecimalSide>& a, const std::vector<DecimalSide>& b) {
  return std::ranges::equal(a, b, [](const DecimalSide& s, const DecimalSide& t) {
    return s.lower.to_rational() <= t.upper.to_rational() &&
           t.lower.to_rational() <= s.upper.to_rational();
  });
}

}  // namespace

VariedList::VariedList(const VariedSystem& system, std::span<const VariedRoot> roots)
    : system_(system), roots_(roots) {
  for (const VariedRoot& root : roots) {
    const bool is_own = &root.range().system() == &system;
    if (is_own && root.side() == VariedSystem::Side::outside) continue;
    std::vector<DecimalSide> printed = printed_range(root);
    const auto meets = [&](const Entry& other) {
      return printed_boxes_meet(other.printed, printed);
    };
    if (is_own && root.side() == VariedSystem::Side::inside &&
        std::ranges::none_of(entries_, meets)) {
      entries_.push_back({&root, std::move(printed)});
    } else {
      has_each_ = false;
    }
  }
}

Completeness VariedList::completeness(const Paver& paver, Work work) const {
  if (!has_each_) return Completeness::incomplete;
  PiercedBox rest{system_.data(), {}, {}};
  std::vector<Float> sizes(system_.unknowns());
  for (const VariedRoot& root : roots_) {
    rest.holes.push_back(root.outer());
    for (std::size_t j = 0; j < sizes.size(); ++j)
      sizes[j] = std::max(sizes[j], magnitude_of(root.range().hull()[j]));
  }
  bool is_cleared = is_root_free(system_, rest, paver, work_before_a_bound);
  if (!is_cleared) {
    for (Float& size : sizes) size = power_of_two(size.sign() == 0 ? 0 : size.magnitude());
    rest.within = bound_on_all_roots(system_, sizes, paver, work / 8);
    is_cleared = is_root_free(system_, rest, paver, work);
  }
  return verdict_if(is_cleared);
}

Completeness VariedList::completeness(std::span<const Box<Float>> starts, const Paver& paver,
                                      Budget& budget) const {
  return verdict_if(has_each_ && meet_mixed_volume(system_, roots_, starts, paver, budget));
}

Completeness VariedList::verdict_if(bool has_no_other_root) const {
  return has_each_ && has_no_other_root ? Completeness::proved : Completeness::incomplete;
}

}  // namespace isoroot
