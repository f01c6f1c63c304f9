#include "verify/disjoint.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "base/random.hpp"
#include "verify/narrowing.hpp"

namespace isoroot {
namespace {

// The range of one generic linear form over a box. Rounded sums and products are monotone, so
// boxes with a common point have shadows with a common point.
class Shadow {
 public:
  void add(double side_lower, double side_upper) {
    constexpr double limit = 1e290;
    const double weight = 1 + weights_.uniform();
    lower += weight * std::clamp(side_lower, -limit, limit);
    upper += weight * std::clamp(side_upper, -limit, limit);
  }
  double lower = 0, upper = 0;

 private:
  Random weights_{0};
};

// Sweeps the shadows from left to right. `match(a, b)`, with a < b, is asked about keepers whose
// shadows meet, and says whether b is mirrored, or nothing if they are proved distinct.
template <class Match>
std::vector<Kinship> sweep(const std::vector<Shadow>& shadows, Match match) {
  std::vector<std::size_t> order(shadows.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<Kinship> kin;
  kin.reserve(order.size());
  for (const std::size_t k : order) kin.push_back({k});
  std::ranges::stable_sort(order, {}, [&](std::size_t k) { return shadows[k].lower; });
  std::vector<std::size_t> open;
  for (const std::size_t k : order) {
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

enum class Relation { disjoint, same_root, undecided };

// `disjoint` is said of the outer boxes as they end up.
Relation part(const ProofSystem& f, ProvedRoot& a, ProvedRoot& b) {
  constexpr int most_rounds = 16;
  int precision_a = 128;
  int precision_b = 128;
  for (int round = 0; round < most_rounds; ++round) {
    if (!meet(a.outer(), b.outer())) return Relation::disjoint;
    if (is_subset(a.inner(), b.outer()) || is_subset(b.inner(), a.outer()))
      return Relation::same_root;
    const bool distinct = !meet(a.inner(), b.inner());
    narrow_once(f, a, precision_a, 64);
    narrow_once(f, b, precision_b, 64);
    if (distinct) {
      a.tighten();
      b.tighten();
    }
  }
  return Relation::undecided;
}

}  // namespace

std::vector<Kinship> disjoint_process(const ProofSystem& f, std::vector<ProvedRoot>& roots) {
  std::vector<Shadow> shadows(roots.size());
  for (std::size_t k = 0; k < roots.size(); ++k) {
    for (const Interval<Float>& side : roots[k].outer()) {
      shadows[k].add(side.lower().to_double(Round::down), side.upper().to_double(Round::up));
    }
  }
  std::vector<std::size_t> undecided;
  std::vector<Kinship> kin = sweep(shadows, [&](std::size_t a, std::size_t b) {
    const Relation relation = part(f, roots[a], roots[b]);
    if (relation == Relation::undecided) undecided.push_back(b);
    return relation == Relation::disjoint ? std::nullopt : std::optional(false);
  });
  for (const std::size_t k : undecided) kin[k].undecided = true;
  return kin;
}

std::vector<Kinship> disjoint_process(const std::vector<ProvedPair>& pairs) {
  // Real parts and the sizes of imaginary parts are the same for a point and its conjugate.
  std::vector<Shadow> shadows(pairs.size());
  for (std::size_t k = 0; k < pairs.size(); ++k) {
    for (std::size_t j = 0; j < pairs[k].size(); ++j) {
      const Interval<double> re = pairs[k].rough_side(j, 0);
      const Interval<double> im = pairs[k].rough_side(j, 1);
      shadows[k].add(re.lower(), re.upper());
      shadows[k].add(std::max({0.0, im.lower(), -im.upper()}), magnitude_of(im));
    }
  }
  return sweep(shadows, [&](std::size_t a, std::size_t b) -> std::optional<bool> {
    for (const bool mirrored : {true, false}) {
      if (may_meet(pairs[a], pairs[b], mirrored)) return mirrored;
    }
    return std::nullopt;
  });
}

}  // namespace isoroot
