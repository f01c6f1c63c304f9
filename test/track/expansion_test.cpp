#include "number/expansion.hpp"

#include <doctest/doctest.h>

#include "base/random.hpp"
#include "number/float_lane.hpp"

namespace isoroot::testing {
namespace {

constexpr int reference_bits = 2000;

Float random_long_float(Random& random, std::int64_t range) {
  Float x = Float(1.0).with_precision(reference_bits);
  for (int k = 0; k < 9; ++k) x += ldexp(Float(random.uniform()), -53 * k);
  return ldexp(random.below(2) == 0 ? x : -x,
               static_cast<std::int64_t>(random.below(2 * range)) - range);
}

template <int N>
void check_expansions() {
  using E = Expansion<2, N>;
  const auto value = [](const E& x) { return to_float(get_lane(x, 1), reference_bits); };
  const auto is_close = [&](const E& x, const Float& exact, const Float& scale) {
    return abs(value(x) - exact) <= ldexp(abs(scale), -expansion_bits(N));
  };
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::int64_t range = seed % 2 == 0 ? 100 : 100'000;
    const E a(to_many_doubles(random_long_float(random, range)));
    const E b(to_many_doubles(random_long_float(random, range)));
    const Float product = value(a) * value(b);
    REQUIRE(is_close(a * b, product, product));
    REQUIRE(is_close(a / b, value(a) / value(b), value(a) / value(b)));
    REQUIRE(is_close(a + b, value(a) + value(b), abs(value(a)) + abs(value(b))));
    REQUIRE((lanes_of(a < b) != 0) == (value(a) < value(b)));

    // After a cancellation the first limb must still tell the size, which chooses the pivots.
    const Float gap = ldexp(product, -static_cast<int>(random.below(expansion_bits(N) - 20)));
    const E rest = multiply_subtract(a, b, E(to_many_doubles(product + gap)));
    REQUIRE(is_close(rest, gap, product));
    REQUIRE(abs(value(E(rough(rest))) - gap) < abs(gap) * 1e-5);
    REQUIRE(is_close(E(0.0) * a + b, value(b), value(b)));
  }
}

TEST_CASE("expansions keep their bits at any size") {
  check_expansions<4>();
  check_expansions<8>();
}

}  // namespace
}  // namespace isoroot::testing
