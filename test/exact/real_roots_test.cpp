#include "proof/exact/real_roots.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <set>

#include "support.hpp"

namespace isoroot::descartes {
namespace {

using Dense = std::vector<Integer>;

Dense dense_product(const Dense& a, const Dense& b) {
  Dense c(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) c[i + j] += a[i] * b[j];
  }
  return c;
}

Rational two_to(std::int64_t k) { return power_of_two(k).to_rational(); }

Rational exact_value(const Dense& p, const Rational& x) {
  Integer sum, scale = 1;
  for (std::size_t k = p.size(); k-- > 0; scale *= bottom(x)) sum = sum * top(x) + p[k] * scale;
  return ratio(sum * bottom(x), scale);
}

// Roots on the cuts, beside them and beside each other, of all sizes; and nearly real pairs.
struct PlantedRoots {
  explicit PlantedRoots(std::uint64_t seed) {
    std::mt19937_64 rng{seed};
    const auto below = [&](int n) { return static_cast<std::int64_t>(rng() % n); };
    Rational x;
    for (std::int64_t k = 1 + below(12); k > 0; --k) {
      const Rational gap = two_to(-below(below(4) == 0 ? 400 : 20)) / (1 + below(3));
      if (below(3) == 0) {
        x += below(2) == 0 ? gap : -gap;
      } else {
        x = ratio(below(41) - 20, 1 + below(4)) * two_to(below(6) == 0 ? below(200) - 100 : 0);
      }
      if (below(4) == 0) {
        const Rational norm = x * x + gap * gap;
        p = dense_product(
            p, {top(norm) * bottom(x), -2 * top(x) * bottom(norm), bottom(norm) * bottom(x)});
      } else if (roots.insert(x).second) {
        p = dense_product(p, {-top(x), bottom(x)});
      }
    }
    if (seed % 4 != 0) return;
    Dense no_real_root(2 * below(40) + 3);
    no_real_root.front() = 1 + below(1000);
    no_real_root.back() = 1 + below(1000);
    p = dense_product(p, no_real_root);
  }
  Dense p{1};
  std::set<Rational> roots;
};

bool encloses(const IsolatedRoot& root, const Rational& x) {
  const Rational lower = root.enclosure().lower().to_rational();
  const Rational upper = root.enclosure().upper().to_rational();
  return lower == upper ? x == lower : lower < x && x < upper;
}

TEST_CASE("each planted root is isolated, narrowed and compared exactly") {
  for (const std::uint64_t seed : testing::planted_seeds(200)) {
    CAPTURE(seed);
    const PlantedRoots planted(seed);
    Budget budget;
    IsolatedRoots found = isolate_real_roots(planted.p, budget);
    REQUIRE((!found.only_within && found.roots.size() == planted.roots.size()));
    auto root = found.roots.begin();
    for (const Rational& x : planted.roots) {
      for (const Rational& y : planted.roots) REQUIRE(encloses(*root, y) == (x == y));
      IsolatedRoot copy = *root;
      REQUIRE(copy.compare(x, budget) == 0);
      REQUIRE(copy.compare(x + two_to(-700), budget) == -1);
      REQUIRE(copy.compare(x - two_to(-50) / 3, budget) == 1);
      const auto bits = static_cast<std::int64_t>(1 + seed * 37 % 600);
      REQUIRE((root->narrow(bits, budget) && encloses(*root, x)));
      REQUIRE(bool{width_of(root->enclosure()).to_rational() <= abs(x) * two_to(-bits)});
      ++root;
    }
  }
}

TEST_CASE("an isolation that is cut short has just the roots within its interval") {
  for (const std::uint64_t seed : testing::planted_seeds(200)) {
    CAPTURE(seed);
    const PlantedRoots planted(seed);
    Budget whole;
    REQUIRE(!isolate_real_roots(planted.p, whole).only_within);
    Budget budget(whole.spent() * (seed % 10) / 10);
    const IsolatedRoots found = isolate_real_roots(planted.p, budget);
    REQUIRE(found.only_within);
    auto root = found.roots.begin();
    for (const Rational& x : planted.roots) {
      if (x <= found.only_within->lower().to_rational()) continue;
      if (x >= found.only_within->upper().to_rational()) continue;
      REQUIRE((root != found.roots.end() && encloses(*root++, x)));
    }
    REQUIRE(root == found.roots.end());
  }
}

TEST_CASE("a model's values are within its error, however coarse it is") {
  for (const std::uint64_t seed : testing::planted_seeds(200)) {
    CAPTURE(seed);
    std::mt19937_64 rng{seed};
    const auto below = [&](int n) { return static_cast<std::int64_t>(rng() % n); };
    Dense p(2 + below(40));
    for (Integer& c : p) c = (Integer(rng()) << below(100)) * (below(3) - 1);
    Cell cell{rng() >> (seed % 2 == 0 ? 58 : 20), 0};
    cell.scale = below(5) - 2 - bit_length(cell.index);
    Budget budget;
    TaylorModel model(p, cell, below(300) - 150, budget);
    for (int step = 0; step < 4; ++step) {
      const std::int64_t k = below(17);
      const Rational truth = exact_value(p, cell.part(k, 4).lower().to_rational());
      for (const Estimate& value :
           {model.value({k, -4}, budget), estimate(p, cell.part(k, 4), model.unit(), budget)}) {
        REQUIRE(bool{abs(truth * two_to(-value.unit) - value.middle) <= value.error});
        REQUIRE(value.error < 10'000);
      }
      model = model.half(k % 2 == 1, budget);
      cell = cell.part(k % 2, 1);
      model.coarsen(model.unit() + below(20) - 10);
    }
  }
}

TEST_CASE("a coarse model does not miscount a pair of roots that it cannot see") {
  // 2^200 (3 x - 4)^2 - 1 has two roots within 2^-100 of 4/3.
  const Integer big = Integer(1) << 200;
  const Dense p = {16 * big - 1, -24 * big, 9 * big};
  Budget budget;
  for (std::int64_t depth = 0; depth < 100; depth += 3) {
    for (std::int64_t unit = -40; unit < 220; unit += 7) {
      const TaylorModel model(p, {(Integer(4) << depth) / 3, -depth}, unit, budget);
      const SignTest::Kind kind = model.sign_test({}, budget).kind;
      REQUIRE((kind == SignTest::Kind::undecided || kind == SignTest::Kind::imprecise));
    }
  }
}

}  // namespace
}  // namespace isoroot::descartes
