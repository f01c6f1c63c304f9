#include "proof/count/mixed/points.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <tuple>
#include <unordered_map>

#include "base/random.hpp"

namespace isoroot::mixed {
namespace {

/// A support, the translation that brings it against the coordinate planes, and the points kept.
struct Hull {
  std::vector<std::int64_t> corner;
  std::vector<std::uint32_t> kept;
  std::int64_t degree = 0;
  std::size_t unknowns = 0;  ///< The number of coordinates that vary over the support.
};

/// Drops points of the simplex spanned by the corner and the furthest points on the axes through
/// it. This settles a dense support in linear time.
Hull prune_simplex(const Support& support, std::size_t n) {
  Hull hull;
  hull.corner.assign(support[0].begin(), support[0].end());
  for (const auto& a : support) {
    for (std::size_t j = 0; j < n; ++j) {
      hull.corner[j] = std::min<std::int64_t>(hull.corner[j], a[j]);
    }
  }
  for (std::size_t j = 0; j < n; ++j) {
    const auto varies = [&](const auto& a) { return a[j] != hull.corner[j]; };
    if (std::any_of(support.begin(), support.end(), varies)) ++hull.unknowns;
  }
  std::vector<std::int64_t> degree(support.size());
  std::vector<std::int64_t> reach(n);
  bool has_corner = false;
  for (std::size_t p = 0; p < support.size(); ++p) {
    for (std::size_t j = 0; j < n; ++j) degree[p] += support[p][j] - hull.corner[j];
    for (std::size_t j = 0; j < n; ++j) {
      if (support[p][j] - hull.corner[j] == degree[p]) reach[j] = std::max(reach[j], degree[p]);
    }
    has_corner = has_corner || degree[p] == 0;
    hull.degree = std::max(hull.degree, degree[p]);
  }
  for (std::uint32_t p = 0; p < support.size(); ++p) {
    bool inside = has_corner && degree[p] > 0;
    for (std::size_t j = 0; j < n && inside; ++j) {
      const std::int64_t e = support[p][j] - hull.corner[j];
      inside = e == 0 || (degree[p] <= reach[j] && e < reach[j]);
    }
    if (!inside) hull.kept.push_back(p);
  }
  return hull;
}

/// Drops midpoints of two other points. A linear hash proposes them, and coordinates decide.
bool prune_midpoints(const Support& support, std::size_t n, Hull& hull, Budget& budget) {
  constexpr std::size_t most_partners = 256;
  const std::size_t size = support.size();
  const std::size_t partners = std::min(size, most_partners);
  const std::size_t slots = std::bit_ceil(8 * size);
  const int shift = 64 - std::countr_zero(slots);
  std::vector<std::uint64_t> key(size);
  for (std::size_t j = 0; j < n; ++j) {
    const std::uint64_t weight = Random::mix(j + 1);
    for (std::size_t p = 0; p < size; ++p) {
      key[p] += weight * static_cast<std::uint64_t>(support[p][j]);
    }
  }
  std::vector<std::size_t> table(slots, size);
  const auto slot_of = [&](std::uint64_t k) {
    auto slot = static_cast<std::size_t>(k >> shift);
    while (table[slot] != size && key[table[slot]] != k) slot = (slot + 1) & (slots - 1);
    return slot;
  };
  for (std::size_t p = 0; p < size; ++p) table[slot_of(key[p])] = p;

  Work tries = 0;
  const auto is_midpoint = [&](std::size_t p) {
    const std::size_t from = std::min(p - std::min(p, partners / 2), size - partners);
    for (std::size_t a = from; a < from + partners; ++a) {
      ++tries;
      const std::size_t b = table[slot_of(2 * key[p] - key[a])];
      bool found = b != size && key[a] != key[p];
      for (std::size_t j = 0; j < n && found; ++j) {
        found = std::int64_t{support[a][j]} + support[b][j] == 2 * std::int64_t{support[p][j]};
      }
      if (found) return true;
    }
    return false;
  };
  std::size_t count = 0;
  for (const std::uint32_t p : hull.kept) {
    tries = 0;
    if (!is_midpoint(p)) hull.kept[count++] = p;
    if (!budget.spend(4 * tries + n)) return false;
  }
  hull.kept.resize(count);
  return true;
}

/// Small supports first, which tends to keep the early stages small. Any order would be correct.
std::vector<std::uint32_t> search_order(const std::vector<Hull>& hulls) {
  std::vector<std::uint32_t> order(hulls.size());
  std::iota(order.begin(), order.end(), 0U);
  const auto size = [&](std::uint32_t i) {
    return std::tuple{hulls[i].unknowns, hulls[i].kept.size(), hulls[i].degree, i};
  };
  std::sort(order.begin(), order.end(), [&](auto a, auto b) { return size(a) < size(b); });
  return order;
}

/// Extends the addition chain of `points`, never making the same sum twice.
class Chain {
 public:
  explicit Chain(Points& points) : points_(points), zero_(static_cast<std::uint32_t>(points.n)) {}

  std::uint32_t product(const std::int64_t* exponents) {
    std::uint32_t total = zero_;
    for (std::uint32_t j = 0; j < points_.n; ++j) {
      const auto e = static_cast<std::uint64_t>(exponents[j]);
      std::uint32_t multiple = zero_;
      for (auto bit = std::bit_floor(e); bit != 0; bit >>= 1U) {
        multiple = sum(multiple, multiple);
        if ((e & bit) != 0) multiple = sum(multiple, j);
      }
      total = sum(total, multiple);
    }
    return total;
  }

 private:
  std::uint32_t sum(std::uint32_t a, std::uint32_t b) {
    if (a == zero_) return b;
    if (b == zero_) return a;
    const auto next = static_cast<std::uint32_t>(zero_ + 1 + points_.sums.size());
    const auto [entry, is_new] = known_.try_emplace(std::uint64_t{a} << 32U | b, next);
    if (is_new) points_.sums.push_back({a, b});
    return entry->second;
  }

  Points& points_;
  std::uint32_t zero_;
  std::unordered_map<std::uint64_t, std::uint32_t> known_;
};

}  // namespace

std::optional<Points> prepare(const std::vector<Support>& supports, Budget& budget) {
  constexpr std::uint64_t most_values = std::numeric_limits<std::uint32_t>::max();
  const std::size_t n = supports.size();
  std::vector<Hull> hulls;
  std::size_t count = 0;
  for (const Support& support : supports) {
    if (support.size() > most_values) return std::nullopt;
    if (!budget.spend(300 + Work{support.size()} * (3 * n + 10))) return std::nullopt;
    hulls.push_back(prune_simplex(support, n));
    if (!prune_midpoints(support, n, hulls.back(), budget)) return std::nullopt;
    count += hulls.back().kept.size();
  }

  Points points;
  points.n = n;
  points.given_support = search_order(hulls);
  points.coordinates.reserve(count * (n + 1));
  points.first = {0};
  points.first_sum = {0};
  Chain chain{points};
  for (std::uint32_t i = 0; i < n; ++i) {
    const Hull& hull = hulls[points.given_support[i]];
    points.degree = std::max(points.degree, hull.degree);
    for (const std::uint32_t p : hull.kept) {
      const std::size_t sums_before = points.sums.size();
      // A 32-bit exponent takes fewer than 64 sums.
      if (points.value.size() + sums_before + 65 * Work{n} >= most_values) return std::nullopt;
      const auto& a = supports[points.given_support[i]][p];
      std::int64_t rest = hull.degree;
      for (std::size_t j = 0; j < n; ++j) {
        points.coordinates.push_back(a[j] - hull.corner[j]);
        rest -= points.coordinates.back();
      }
      points.coordinates.push_back(rest);
      points.value.push_back(chain.product(points[points.value.size()]));
      points.support.push_back(i);
      points.given_point.push_back(p);
      if (!budget.spend(40 + 4 * n + 60 * (points.sums.size() - sums_before))) return std::nullopt;
    }
    points.first.push_back(static_cast<std::uint32_t>(points.value.size()));
    points.first_sum.push_back(static_cast<std::uint32_t>(points.sums.size()));
  }
  return points;
}

}  // namespace isoroot::mixed
