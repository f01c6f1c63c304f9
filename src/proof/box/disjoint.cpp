#include "proof/box/disjoint.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "base/random.hpp"
#include "proof/box/narrowing.hpp"

namespace isoroot {
namespace {

struct Shadow {
  double lower = 0, upper = 0;
};

// The ranges of one generic linear form over boxes. Rounded sums and products are monotone, so
// boxes with a common point have shadows with a common point. `side(k, j)` holds side j of box k.
template <class SideOf>
std::vector<Shadow> shadows_of(std::size_t count, std::size_t sides, SideOf side) {
  constexpr double limit = 1e290;
  // A side that is wider in most boxes weighs less, or it would make all shadows meet.
  constexpr double usual_width = 1e-6;
  constexpr std::size_t sample_size = 9;
  const auto finite_side = [&](std::size_t k, std::size_t j) {
    const auto [lower, upper] = side(k, j);
    return Shadow{std::clamp(lower, -limit, limit), std::clamp(upper, -limit, limit)};
  };
  Random random(0);
  std::vector<double> weights;
  weights.reserve(sides);
  for (std::size_t j = 0; j < sides; ++j) {
    std::array<double, sample_size> widths{};
    for (std::size_t i = 0; i < sample_size && count > sample_size; ++i) {
      const auto [lower, upper] = finite_side(i * count / sample_size, j);
      widths.at(i) = upper - lower;
    }
    std::ranges::sort(widths);
    weights.push_back((1 + random.uniform()) /
                      std::max(1.0, widths[sample_size / 2] / usual_width));
  }
  std::vector<Shadow> shadows(count);
  for (std::size_t k = 0; k < count; ++k) {
    Shadow sum;
    for (std::size_t j = 0; j < sides; ++j) {
      const auto [lower, upper] = finite_side(k, j);
      sum.lower += weights[j] * lower;
      sum.upper += weights[j] * upper;
    }
    shadows[k] = sum;
  }
  return shadows;
}

// Sweeps the shadows from left to right. `match(a, b)`, with a < b, is asked about keepers whose
// shadows meet, and says whether b is mirrored, or nothing if they are proved distinct.
template <class Match>
std::vector<Kinship> sweep(const std::vector<Shadow>& shadows, Match match) {
  std::vector<std::pair<double, std::size_t>> order;
  std::vector<Kinship> kin;
  order.reserve(shadows.size());
  kin.reserve(shadows.size());
  for (std::size_t k = 0; k < shadows.size(); ++k) {
    order.emplace_back(shadows[k].lower, k);
    kin.push_back({k});
  }
  std::ranges::stable_sort(order, {}, [](const auto& entry) { return entry.first; });
  std::vector<std::size_t> open;
  for (const auto& entry : order) {
    const std::size_t k = entry.second;
    std::erase_if(open, [&](std::size_t other) {
      return kin[other].keeper != other || shadows[other].upper < shadows[k].lower;
    });
    for (const std::size_t other : open) {
      const auto [a, b] = std::minmax(k, other);
      if (const std::optional<bool> mirrored = match(a, b)) kin[b] = {a, *mirrored};
      if (kin[k].keeper != k) break;
    }
    open.push_back(k);
  }
  for (Kinship& entry : kin) {
    const Kinship above = kin[entry.keeper];
    if (above.keeper != entry.keeper) entry = {above.keeper, entry.mirrored != above.mirrored};
  }
  return kin;
}

enum class Parting { disjoint, same_root, undecided };

// `disjoint` is said of the outer boxes as they end up.
Parting part(const SquareSystem& f, ProvedRoot& a, ProvedRoot& b) {
  constexpr int most_rounds = 16;
  int precision_a = 128;
  int precision_b = 128;
  for (int round = 0; round < most_rounds; ++round) {
    if (!meet(a.outer(), b.outer())) return Parting::disjoint;
    if (is_subset(a.inner(), b.outer()) || is_subset(b.inner(), a.outer()))
      return Parting::same_root;
    const bool distinct = !meet(a.inner(), b.inner());
    narrow_once(f, a, precision_a, 64);
    narrow_once(f, b, precision_b, 64);
    if (distinct) {
      a.tighten();
      b.tighten();
    }
  }
  return Parting::undecided;
}

// Keeps the keepers, and makes each kinship point at its keeper's new place.
template <class Root>
std::vector<Kinship> keep_distinct(std::vector<Root>& roots, std::vector<Kinship> kin) {
  std::vector<Root> kept;
  kept.reserve(roots.size());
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

std::vector<Kinship> disjoint_process(const SquareSystem& f, std::vector<ProvedRoot>& roots) {
  if (roots.empty()) return {};
  const std::vector<Shadow> shadows =
      shadows_of(roots.size(), roots[0].outer().size(), [&](std::size_t k, std::size_t j) {
        const Interval<Float>& side = roots[k].outer()[j];
        return Shadow{side.lower().to_double(Round::down), side.upper().to_double(Round::up)};
      });
  std::vector<std::size_t> undecided;
  std::vector<Kinship> kin = sweep(shadows, [&](std::size_t a, std::size_t b) {
    const Parting parting = part(f, roots[a], roots[b]);
    if (parting == Parting::undecided) undecided.push_back(b);
    return parting == Parting::disjoint ? std::nullopt : std::optional(false);
  });
  for (const std::size_t k : undecided) kin[k].undecided = true;
  return kin;
}

std::vector<Kinship> disjoint_process(const std::vector<ProvedPair>& pairs) {
  if (pairs.empty()) return {};
  // Real parts and the sizes of imaginary parts are the same for a point and its conjugate.
  const std::vector<Shadow> shadows =
      shadows_of(pairs.size(), 2 * pairs[0].size(), [&](std::size_t k, std::size_t j) {
        const auto [lower, upper] = pairs[k].rough_side(j / 2, j % 2);
        if (j % 2 == 0) return Shadow{lower, upper};
        return Shadow{std::max(0.0, std::max(lower, -upper)), std::max(-lower, upper)};
      });
  return sweep(shadows, [&](std::size_t a, std::size_t b) -> std::optional<bool> {
    for (const bool mirrored : {true, false}) {
      if (may_meet(pairs[a], pairs[b], mirrored)) return mirrored;
    }
    return std::nullopt;
  });
}

std::vector<Kinship> DisjointRoots::add(std::vector<ProvedRoot> roots) {
  std::ranges::move(roots, std::back_inserter(reals_));
  std::vector<Kinship> kin = keep_distinct(reals_, disjoint_process(f_, reals_));
  if (std::ranges::any_of(kin, &Kinship::undecided)) may_have_merged_reals_ = true;
  return kin;
}

std::vector<Kinship> DisjointRoots::add(std::vector<ProvedPair> pairs) {
  pairs_.insert(pairs_.end(), std::move_iterator(pairs.begin()), std::move_iterator(pairs.end()));
  return keep_distinct(pairs_, disjoint_process(pairs_));
}

}  // namespace isoroot
