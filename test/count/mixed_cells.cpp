#include "proof/count/mixed/cells.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <set>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "mixed_reference.hpp"
#include "number/exact.hpp"
#include "proof/count/mixed/points.hpp"
#include "proof/count/mixed/search.hpp"
#include "trials.hpp"

namespace isoroot::mixed_test {
namespace {

void check_cells(const Supports& supports, const MixedSubdivision& found) {
  REQUIRE(found.lifting.size() == supports.size());
  for (std::size_t i = 0; i < supports.size(); ++i) {
    REQUIRE(found.lifting[i].size() == supports[i].size());
    for (const std::int64_t height : found.lifting[i]) REQUIRE(height >= 0);
  }
  std::set<Edges> seen;
  Integer sum = 0;
  for (const MixedCell& cell : found.cells) {
    REQUIRE(cell.edges.size() == supports.size());
    REQUIRE(cell.volume > 0);
    REQUIRE(cell_volume(supports, found.lifting, cell.edges) == cell.volume);
    Edges edges = cell.edges;
    for (auto& edge : edges) std::sort(edge.begin(), edge.end());
    REQUIRE(seen.insert(edges).second);
    sum += cell.volume;
  }
  REQUIRE(sum == found.mixed_volume);
}

MixedSubdivision subdivide(const Supports& supports, std::uint64_t seed = 1) {
  Budget budget;
  auto found = mixed_cells(supports, seed, budget);
  REQUIRE(found.has_value());
  return std::move(found).value_or(MixedSubdivision{});
}

std::uint64_t checked_volume(const Supports& supports, std::uint64_t seed = 1) {
  const MixedSubdivision found = subdivide(supports, seed);
  check_cells(supports, found);
  return found.mixed_volume;
}

Supports cyclic(std::size_t n) {
  Supports supports(n);
  for (std::size_t length = 1; length < n; ++length) {
    for (std::size_t start = 0; start < n; ++start) {
      auto& point = supports[length - 1].emplace_back(n);
      for (std::size_t j = 0; j < length; ++j) point[(start + j) % n] = 1;
    }
  }
  supports[n - 1] = {std::vector<std::int32_t>(n, 1), std::vector<std::int32_t>(n, 0)};
  return supports;
}

Support dense(std::size_t n, std::int32_t degree) {
  if (n == 0) return Support(1);
  Support support;
  for (std::int32_t e = 0; e <= degree; ++e) {
    for (auto& point : dense(n - 1, degree - e)) {
      point.push_back(e);
      support.push_back(std::move(point));
    }
  }
  return support;
}

/// The supports of x_i^degree - 1.
Supports pure_powers(std::size_t n, std::int32_t degree) {
  Supports supports(n, Support(2, std::vector<std::int32_t>(n)));
  for (std::size_t i = 0; i < n; ++i) supports[i][1][i] = degree;
  return supports;
}

/// At most `size` points in each support, with exponents below `bound` and many of them 0.
Supports random_supports(std::size_t n, std::size_t size, std::uint64_t bound, Random& random) {
  Supports supports;
  for (std::size_t i = 0; i < n; ++i) {
    std::set<std::vector<std::int32_t>> points;
    if (random.below(2) == 0) points.emplace(n);
    for (std::size_t p = points.size(); p < size; ++p) {
      std::vector<std::int32_t> point(n);
      for (auto& e : point) {
        e = random.below(4) == 0 ? 0 : static_cast<std::int32_t>(random.below(bound));
      }
      points.insert(point);
    }
    supports.emplace_back(points.begin(), points.end());
  }
  return supports;
}

TEST_CASE("the cyclic systems have their known mixed volumes for every lifting") {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    CAPTURE(seed);
    CHECK(subdivide(cyclic(5), seed).mixed_volume == 70);
    CHECK(subdivide(cyclic(6), seed).mixed_volume == 156);
    CHECK(subdivide(cyclic(7), seed).mixed_volume == 924);
  }
  CHECK(checked_volume(cyclic(7)) == 924);
}

TEST_CASE("cyclic10 has mixed volume 35940") {
  CHECK(subdivide(cyclic(10)).mixed_volume == 35'940);
}

TEST_CASE("mixed volumes equal a brute-force sum, and each cell is strictly fine") {
  constexpr std::array<std::size_t, 5> most_points{8, 9, 5, 4, 3};
  for (std::uint64_t seed = 0; seed < testing::trials(600); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const std::size_t n = 1 + seed % 5;
    const std::size_t size = most_points[n - 1] - random.below(2);
    const Supports supports = random_supports(n, size, 2 + random.below(4), random);
    REQUIRE(brute_force(supports, random) == checked_volume(supports, seed));
  }
}

TEST_CASE("mixed volumes are exact on both sides of the limit of machine words") {
  for (std::uint64_t seed = 0; seed < testing::trials(400); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const std::size_t n = 2 + seed % 3;
    const std::uint64_t bound = std::uint64_t{4} << random.below(60 / n - 2);
    const Supports supports = random_supports(n, 7 - n, bound, random);
    REQUIRE(brute_force(supports, random) == checked_volume(supports, seed));
  }
}

TEST_CASE("a search with narrow heights reports a tie or is right") {
  int ties = 0;
  int completed = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Supports supports = random_supports(2 + seed % 3, 5, 3, random);
    Budget budget;
    const mixed::Points points = mixed::prepare(supports, budget).value_or(mixed::Points{});
    REQUIRE(points.n == supports.size());
    mixed::Heights heights{.values = {}, .bits = 2 + static_cast<int>(random.below(5))};
    MixedSubdivision found;
    for (const Support& s : supports) found.lifting.emplace_back(s.size(), 1 << heights.bits);
    for (std::size_t p = 0; p < points.value.size(); ++p) {
      heights.values.push_back(static_cast<std::int64_t>(random.below(1U << heights.bits)));
      found.lifting[points.given_support[points.support[p]]][points.given_point[p]] =
          heights.values.back();
    }
    const mixed::Outcome outcome = mixed::search(points, heights, budget, found);
    if (outcome == mixed::Outcome::tie) {
      ++ties;
      continue;
    }
    ++completed;
    REQUIRE(outcome == mixed::Outcome::complete);
    check_cells(supports, found);
    REQUIRE(found.mixed_volume == subdivide(supports).mixed_volume);
  }
  CHECK(ties > 200);
  CHECK(completed > 200);
}

TEST_CASE("a lifting that is not generic is drawn again") {
  // The first two heights that this seed draws are equal.
  constexpr std::uint64_t unlucky = 17'594'228;
  const Supports supports = pure_powers(2, 3);
  const MixedSubdivision found = subdivide(supports, unlucky);
  check_cells(supports, found);
  CHECK(found.mixed_volume == 9);
  CHECK(std::max(found.lifting[0][0], found.lifting[0][1]) > std::int64_t{1} << 28U);
}

TEST_CASE("the search for mixed cells gives up when its workspace is full") {
  constexpr std::size_t n = 300;
  Supports supports = pure_powers(n, 2);
  for (std::size_t i = 0; i < n; ++i) {
    auto& product = supports[i].emplace_back(n);
    product[i] = product[(i + 2) % n] = 1;
    supports[i].emplace_back(n)[(i + 1) % n] = 1;
  }
  Budget budget{1'000'000'000};
  CHECK_FALSE(mixed_cells(supports, 1, budget).has_value());
  CHECK_FALSE(budget.exhausted());
}

TEST_CASE("dense supports give the Bezout number, with every point lifted") {
  CHECK(checked_volume({dense(2, 40), dense(2, 37)}) == 40 * 37);
  CHECK(checked_volume({dense(3, 8), dense(3, 1), dense(3, 5)}) == 40);
  CHECK(checked_volume(Supports(8, dense(8, 2))) == 256);
  CHECK(subdivide(Supports(100, dense(100, 1))).mixed_volume == 1);
}

TEST_CASE("mixed cells of degenerate supports") {
  CHECK(checked_volume({}) == 1);
  CHECK(checked_volume({{{7}, {3}, {10'000}, {12}}}) == 9'997);
  CHECK(checked_volume({{{-2}, {3}}}) == 5);
  CHECK(checked_volume({Support(1, std::vector<std::int32_t>{4})}) == 0);
  CHECK(checked_volume({dense(2, 3), {{1, 2}}}) == 0);
  CHECK(checked_volume({dense(2, 3), {}}) == 0);
  CHECK(checked_volume({{{0, 0}, {1, 1}, {3, 3}}, {{1, 0}, {3, 2}}}) == 0);
}

TEST_CASE("a mixed volume beyond 64 bits gives no answer") {
  constexpr std::int32_t high = std::numeric_limits<std::int32_t>::max();
  constexpr std::int32_t low = std::numeric_limits<std::int32_t>::min();
  CHECK(checked_volume({{{low, 0}, {high, 0}}, {{0, low}, {0, high}}}) ==
        std::uint64_t{0xffff'ffff} * 0xffff'ffff);
  CHECK(checked_volume(pure_powers(63, 2), 2) == std::uint64_t{1} << 63U);
  Budget budget;
  CHECK_FALSE(mixed_cells(pure_powers(64, 2), 1, budget).has_value());
  CHECK_FALSE(mixed_cells(pure_powers(5, 10'000), 1, budget).has_value());
  CHECK_FALSE(budget.exhausted());
}

TEST_CASE("mixed cells are all or nothing under a budget") {
  Budget ample;
  REQUIRE(mixed_cells(cyclic(6), 1, ample).has_value());
  Budget exact{ample.spent()};
  CHECK(mixed_cells(cyclic(6), 1, exact).has_value());
  for (Work allowance = ample.spent() - 1; allowance > 0; allowance /= 2) {
    CAPTURE(allowance);
    Budget budget{allowance};
    CHECK_FALSE(mixed_cells(cyclic(6), 1, budget).has_value());
    CHECK(budget.exhausted());
  }
}

TEST_CASE("the search for mixed cells gives up promptly on large input") {
  for (const Supports& supports : {cyclic(20), cyclic(150), Supports(4, dense(4, 30))}) {
    Budget budget{1'000'000};
    CHECK_FALSE(mixed_cells(supports, 1, budget).has_value());
    CHECK(budget.spent() < 2'000'000);
  }
  const std::atomic<bool> flag{true};
  Budget stopped{unlimited_work, Stop{&flag, std::nullopt}};
  CHECK_FALSE(mixed_cells(cyclic(20), 1, stopped).has_value());
}

}  // namespace
}  // namespace isoroot::mixed_test
