// The exact proofs about guessed points, on true and on false guesses.
#include "proof/exact/local_ring.hpp"

#include <doctest/doctest.h>

#include "base/random.hpp"
#include "homotopy/guess/root_guess.hpp"
#include "proof/exact/number_ring.hpp"
#include "proof/exact/substitution.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

using algebraic::LocalRing;

std::vector<LocalRing> rings_at(const std::string& system, const PointSet& points) {
  Budget budget;
  const std::vector<std::int64_t> shifts(points.numerators.size());
  return algebraic::local_rings(equations_of(system), points, shifts, budget)
      .value_or(std::vector<LocalRing>());
}

PointSet origin(std::size_t unknowns, std::uint32_t order) {
  return {{0, 1}, {1}, std::vector<PointSet::Coefficients>(unknowns), order};
}

TEST_CASE("multiplicities at the origin, and the least order that proves each") {
  struct Row {
    const char* system;
    std::size_t unknowns;
    std::uint32_t order;
    std::uint64_t multiplicity;
  };
  for (const Row& row : {Row{"x + y^2; y + x^2", 2, 1, 1}, Row{"y - x^2; y", 2, 2, 2},
                         Row{"x^3; y^2 + x^2", 2, 4, 6}, Row{"y^2 - x^3; x^2 - y^3", 2, 3, 4},
                         Row{"y - x^2; y - x^2 - x^9", 2, 9, 9}, Row{"x^2; x*y; y^2", 2, 2, 3},
                         Row{"x^3 - y*z; y^3 - x*z; z^3 - x*y", 3, 5, 11}}) {
    CAPTURE(row.system);
    for (std::uint32_t order = 1; order <= row.order + 1; ++order) {
      const LocalRing ring = rings_at(row.system, origin(row.unknowns, order)).at(0);
      CHECK(ring.radius.has_value() == (order >= row.order));
      if (ring.radius) CHECK(ring.length == row.multiplicity);
    }
  }
}

TEST_CASE("a point of a curve is isolated at no order, and one that is no root has no ring") {
  for (std::uint32_t order = 1; order < 12; ++order)
    CHECK_FALSE(rings_at("x (y - x^2); y (y - x^2)", origin(2, order)).at(0).radius);
  CHECK(rings_at("x^2 + 1e-60; y", origin(2, 2)).empty());
  CHECK(rings_at("x; y", {{0, 1}, {0, 1}, {{}, {}}, 1}).empty());
}

TEST_CASE("a set splits where its points differ in multiplicity") {
  // x = t and y = 1, at the roots of (t^2 - 2) (t - 3).
  const std::vector<LocalRing> rings =
      rings_at("(x^2 - 2)^2 (x - 3)^3; y - 1", {{6, -2, -3, 1}, {1}, {{0, 1}, {1}}, 3});
  REQUIRE(rings.size() == 2);
  for (const LocalRing& ring : rings) CHECK(ring.length == (ring.points.size() == 2 ? 2 : 3));
}

TEST_CASE("the radius never reaches a planted neighbour") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto number = [&](int most) { return std::to_string(1 + random.below(most)); };
    std::string gap = number(99);
    gap += "e-" + number(30);
    std::string system = "variables x, y\ngap := " + gap;
    system += "\nu := x - " + number(9) + "*y^2";  // So both roots have y = 0.
    system += "\nu^" + number(3) + " * (u - gap)";
    system += "; y^" + number(2);
    system += " * (1 + " + number(50) + "*x)";
    const LocalRing ring = rings_at(system, origin(2, 5)).at(0);
    CHECK(bool{power_of_two(ring.radius.value()).to_rational() <= read_number(gap)});
  }
}

TEST_CASE("a sum of powers of two is bounded from above, and closely") {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    algebraic::PowerSum bound;
    Integer sum;
    for (std::uint64_t k = random.below(40); k < 40; ++k) {
      const auto exponent = static_cast<std::int64_t>(random.below(1 + trial));
      bound.add(exponent);
      sum += Integer(1) << exponent;
    }
    const Integer power = Integer(1) << bound.exponent();
    REQUIRE(bool{sum <= power && power < 3 * sum});
  }
}

TEST_CASE("substitution tells roots from points that just miss") {
  Budget budget;
  const PointSet points{{-2, 0, 1}, {0, 2}, {{4}, {0, 6}}};  // (2 / t, 3) with t^2 = 2.
  CHECK(algebraic::are_roots(equations_of("x^2 - 2; y - 3; x^3*y - 6x"), points, budget));
  CHECK_FALSE(algebraic::are_roots(equations_of("x^2 - 2; y - 3 + 1e-60*x"), points, budget));
  CHECK(algebraic::are_distinct({{1, 0}, {points}}, budget));
  CHECK_FALSE(algebraic::are_distinct({{0, 1}, {points}}, budget));
  CHECK_FALSE(algebraic::are_distinct({{1, 0}, {points, points}}, budget));
  CHECK_FALSE(algebraic::are_distinct({{1}, {{{1, -2, 1}, {1}, {{0, 1}}}}}, budget));
}

TEST_CASE("guesses hold the isolated roots by order, and no point of a curve") {
  using Sizes = std::vector<std::pair<std::uint32_t, std::size_t>>;
  const auto sizes = [](const std::string& system, WhichRoots which) {
    const std::vector<Polynomial> equations = equations_of(system);
    Budget budget(1'000'000'000);
    const ModularCount count =
        count_modulo(equations, 2, random_prime(equations, 1), budget).value();
    Sizes found;
    CHECK(guess_roots(equations, count, which, budget, [&](const PointSets& guess) {
      found.clear();
      for (const PointSet& points : guess.sets) {
        if (!algebraic::are_roots(equations, points, budget)) return false;
        found.emplace_back(points.order, points.size());
      }
      return algebraic::are_distinct(guess, budget);
    }));
    return found;
  };
  const std::string finite = "(x^2 - 3e-90)^2 (7x - 1e70); y^2 - x - 1";
  CHECK(sizes(finite, WhichRoots::all) == Sizes{{1, 2}, {2, 4}});
  CHECK(sizes(finite, WhichRoots::multiple) == Sizes{{2, 4}});
  // The crossing at the origin lies on the line.
  CHECK(sizes("x*y*(y - 1)^3; x*(x^2 - 5x)", WhichRoots::all) == Sizes{{1, 1}, {3, 1}});
  CHECK(sizes("x*y; x*x", WhichRoots::all).empty());
}

}  // namespace
}  // namespace isoroot::testing
