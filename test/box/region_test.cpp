#include "proof/box/region.hpp"

#include <doctest/doctest.h>

#include "support.hpp"

namespace isoroot::testing {
namespace {

TEST_CASE("a region is closed, but for the 0 of positive unknowns") {
  Region region{{{0, 2}}};
  const auto place = [&](double lower, double upper, std::int64_t shift = 0) {
    return region.place_of(Box<Float>(1, Interval<Float>(Float(lower), Float(upper))), {shift});
  };
  CHECK(place(0, 2) == Decision::inside);
  CHECK(place(-1, 0) == Decision::undecided);
  CHECK(place(-1, 3) == Decision::undecided);
  CHECK(place(1.5, 2, 1) == Decision::outside);
  region.positive = true;
  CHECK(place(0, 2) == Decision::undecided);
  CHECK(place(-1, 0) == Decision::outside);
  CHECK(region.closure({1})[0].upper == Rational(1));
}

TEST_CASE("limits pass along a chain in any order, and are rounded outward") {
  // 0 <= 3a <= b <= c <= 1, and d >= a + e with e free.
  const std::vector<Polynomial> chain = equations_of("b - 3a; c - b; d - a - e; a; 1 - c");
  std::vector<Limits> all(5);
  pass_on_limits(chain, Float::least_precision, all);
  CHECK(all[2].lower == Rational(0));
  CHECK(all[1].upper == Rational(1));
  CHECK(all[0].upper.value() > ratio(1, 3));
  CHECK(all[0].upper.value() < ratio(1, 3) + ratio(1, power_of_ten(18)));
  for (const Limits& free : {all[3], all[4]}) CHECK_FALSE((free.lower || free.upper));
}

}  // namespace
}  // namespace isoroot::testing
