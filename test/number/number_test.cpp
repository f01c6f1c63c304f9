#include <doctest/doctest.h>

#include <limits>

#include "number/decimal.hpp"
#include "number/random_numbers.hpp"
#include "trials.hpp"

namespace isoroot::testing {
namespace {

template <class T, class Draw>
void check_interval_operations(Draw draw, const Rational& looseness) {
  for (std::uint64_t seed = 0; seed < trials(1500); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto interval = [&] {
      const T a = draw(random);
      const T b = random.below(2) == 0 ? a : draw(random);
      return Interval<T>(std::min(a, b), std::max(a, b));
    };
    const Interval<T> a = interval();
    const Interval<T> b = interval();
    const Rational s = random_member(random, a);
    const Rational t = random_member(random, b);
    REQUIRE(encloses(a + b, s + t));
    REQUIRE(encloses(a - b, s - t));
    REQUIRE(encloses(a * b, s * t));
    REQUIRE(encloses(a.lower() * b, exactly(a.lower()) * t));
    REQUIRE(encloses(-a, -s));
    REQUIRE(encloses(a, exactly(middle_of(a))));
    REQUIRE(exactly(magnitude_of(a)) >= abs(s));
    REQUIRE(exactly(width_of(a)) >= exactly(a.upper()) - exactly(a.lower()));
    // Otherwise the whole real line would pass.
    const Rational largest = exactly(magnitude_of(a)) * exactly(magnitude_of(b));
    REQUIRE(exactly(magnitude_of(a * b)) <= largest * (1 + looseness) + exactly(0x1p-990));
  }
}

TEST_CASE("interval operations enclose the exact results") {
  const Rational looseness = exactly(0x1p-50);
  check_interval_operations<double>([](Random& r) { return random_double(r, 3); }, looseness);
  check_interval_operations<double>([](Random& r) { return random_double(r, 70); }, looseness);
  check_interval_operations<Float>([](Random& r) { return random_float(r, 3); }, looseness);
  check_interval_operations<Float>([](Random& r) { return random_float(r, 150); }, looseness);
}

TEST_CASE("intervals hold through underflow") {
  for (const double a : {0x1p-1074, 0x1.8p-1060, 0x1.234567p-540, -0x1.fffffp-1022}) {
    for (const double b : {0.3, -0x1.76543p-530, 0x1p-1074}) {
      CHECK(encloses(Interval<double>(a) * Interval<double>(b), exactly(a) * exactly(b)));
      CHECK(encloses(Interval<double>(a) + Interval<double>(b), exactly(a) + exactly(b)));
    }
  }
}

TEST_CASE("overflow never turns back into a bounded interval") {
  const Interval<double> huge = Interval<double>(1e300) * Interval<double>(1e300);
  for (const Interval<double>& x :
       {huge, huge * Interval<double>(1e-300), huge + -huge, huge * Interval<double>(-1.0, 1.0)}) {
    CHECK_FALSE(std::isfinite(magnitude_of(x)));
  }
}

TEST_CASE("Float rounds as it is told, to the next number") {
  for (std::uint64_t seed = 0; seed < trials(1500); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int range = seed % 2 == 0 ? 2 : 200;
    const Float a = random_float(random, range);
    const Float b = random_float(random, range);
    const Rational unit = exactly(power_of_two(1 - std::max(a.precision(), b.precision())));
    const auto check = [&](auto operation, const Rational& exact) {
      const Rational down = exactly(operation(Round::down));
      const Rational up = exactly(operation(Round::up));
      REQUIRE((down <= exact && exact <= up));
      REQUIRE(up - down <= unit * abs(exact));
      REQUIRE(exactly(operation(Round::toward_zero)) == (exact < 0 ? up : down));
    };
    check([&](Round round) { return add(a, b, round); }, exactly(a) + exactly(b));
    check([&](Round round) { return subtract(a, b, round); }, exactly(a) - exactly(b));
    check([&](Round round) { return multiply(a, b, round); }, exactly(a) * exactly(b));
    if (b.sign() != 0)
      check([&](Round round) { return divide(a, b, round); }, exactly(a) / exactly(b));
    const Float beside = a + a * b.sign() * 0x1p-40;
    REQUIRE((a < beside) == (exactly(a) < exactly(beside)));
    REQUIRE(a == Float(a.mantissa() * 8, a.exponent() - 3));
    REQUIRE((a < b) == (exactly(a) < exactly(b)));
    REQUIRE(abs(sqrt(a) * sqrt(a) - abs(a)) <= ldexp(abs(a), -49));
  }
}

TEST_CASE("Floats of one limb round as the exact results do") {
  Random random(1);
  const auto draw = [&] {
    const std::array<std::uint64_t, 3> kinds = {random.below(UINT64_MAX), UINT64_MAX, 1};
    const Integer size = kinds.at(random.below(3)) >> (random.below(2) * random.below(64));
    const Float x(random.below(2) == 0 ? size : -size, static_cast<int>(random.below(140)) - 70);
    return x.with_precision(64 + static_cast<int>(random.below(2) * random.below(70)));
  };
  for (int k = 0; k < 1000; ++k) {
    CAPTURE(k);
    const Float a = draw();
    const Float b = draw();
    const int precision = std::max(a.precision(), b.precision());
    REQUIRE((a < b) == (exactly(a) < exactly(b)));
    for (const Round round : {Round::down, Round::up, Round::toward_zero}) {
      const auto rounded = [&](const Rational& q) {
        return exactly(Float::from(q, precision, round));
      };
      REQUIRE(exactly(add(a, b, round)) == rounded(exactly(a) + exactly(b)));
      REQUIRE(exactly(subtract(a, b, round)) == rounded(exactly(a) - exactly(b)));
      REQUIRE(exactly(multiply(a, b, round)) == rounded(exactly(a) * exactly(b)));
    }
  }
}

TEST_CASE("Float converts to double and to decimal with outward rounding") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Float x = ldexp(random_float(random, 20), seed % 4 == 0 ? -1060 : 0);
    const double down = x.to_double(Round::down);
    const double up = x.to_double(Round::up);
    REQUIRE((down <= x && x <= up));
    REQUIRE(up <= std::nextafter(down, 1e300));
    const auto place = static_cast<std::int64_t>(random.below(50)) - 45;
    const Decimal below = Decimal::parse(to_decimal(x, place, Round::down).to_string());
    const Decimal above = Decimal::parse(to_decimal(x, place, Round::up).to_string());
    REQUIRE((below.to_rational() <= exactly(x) && exactly(x) <= above.to_rational()));
    REQUIRE(above.digits - below.digits <= 1);
  }
  CHECK(power_of_two(5000).to_double(Round::up) == std::numeric_limits<double>::infinity());
  CHECK(power_of_two(5000).to_double(Round::down) == std::numeric_limits<double>::max());
}

TEST_CASE("decimals keep every digit") {
  CHECK(Decimal{-150, -19}.to_string() == "-1.50e-17");
  CHECK(Decimal{12500, -4}.to_string() == "1.2500");
  CHECK(Decimal{7, -3}.to_string() == "0.007");
  CHECK(Decimal{12, 3}.to_string() == "1.2e4");
  CHECK(to_text(Float(1234.5678), 6) == "1234.57");
}

TEST_CASE("the simplest fraction in an interval is found") {
  CHECK(simplest_between(0.3333, 0.3334, 20) == ratio(1, 3));
  CHECK(simplest_between(-3.14159293, -3.14159292, 20) == ratio(-355, 113));
  CHECK(simplest_between(-0.1, 0.2, 20) == Rational(0));
  CHECK_FALSE(simplest_between(1.41421356237, 1.41421356238, 10).has_value());
}

}  // namespace
}  // namespace isoroot::testing
