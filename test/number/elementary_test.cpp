// The enclosures against MPFR, whose results are correctly rounded.
#include "number/elementary.hpp"

#include <doctest/doctest.h>
#include <mpfr.h>

#include <functional>
#include <string>

#include "random_numbers.hpp"

namespace isoroot::testing {
namespace {

using elementary::Real;

class Mpfr {
 public:
  explicit Mpfr(int precision) { mpfr_init2(value, precision); }
  explicit Mpfr(const Float& x) : Mpfr(x.precision()) {
    REQUIRE(mpfr_set_str(value, x.mantissa().str().c_str(), 10, MPFR_RNDN) == 0);
    mpfr_mul_2si(value, value, x.exponent(), MPFR_RNDN);
  }
  Mpfr(const Mpfr&) = delete;
  Mpfr& operator=(const Mpfr&) = delete;
  ~Mpfr() { mpfr_clear(value); }

  mpfr_t value;
};

using Reference = std::function<int(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)>;

struct Elementary {
  std::string name;
  std::function<std::optional<Real>(const Real&, int)> own;
  Reference reference;
  int range;  // Arguments are within 2^range.
  bool is_positive = false;
};

Reference power_by_mpfr(unsigned long above, unsigned long below) {
  return [=](mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t round) {
    mpfr_rootn_ui(y, x, below, round);
    return mpfr_pow_ui(y, y, above, round);
  };
}

std::vector<Elementary> all_functions() {
  const auto power = [](int above, int below) {
    return [=](const Real& x, int precision) {
      return elementary::power(x, ratio(above, below), precision);
    };
  };
  return {{"sin", elementary::sin, mpfr_sin, 80},
          {"cos", elementary::cos, mpfr_cos, 80},
          {"tan", elementary::tan, mpfr_tan, 8},
          {"asin", elementary::asin, mpfr_asin, 0},
          {"acos", elementary::acos, mpfr_acos, 0},
          {"atan", elementary::atan, mpfr_atan, 300},
          {"exp", elementary::exp, mpfr_exp, 12},
          {"log", elementary::log, mpfr_log, 900, true},
          {"cbrt", elementary::cbrt, mpfr_cbrt, 900},
          {"sqrt", power(1, 2), mpfr_sqrt, 900, true},
          {"power 37/100", power(37, 100), power_by_mpfr(37, 100), 300, true},
          {"power 1189/2500", power(1189, 2500), power_by_mpfr(1189, 2500), 300, true}};
}

// MPFR's own enclosure, at a far higher precision, must not lie outside.
bool holds_reference(const Real& y, const Reference& reference, const Float& x, int precision) {
  Mpfr low(3 * precision + 1000);
  Mpfr high(3 * precision + 1000);
  reference(low.value, Mpfr(x).value, MPFR_RNDD);
  reference(high.value, Mpfr(x).value, MPFR_RNDU);
  return mpfr_lessequal_p(Mpfr(y.lower()).value, low.value) != 0 &&
         mpfr_lessequal_p(high.value, Mpfr(y.upper()).value) != 0;
}

Float argument_for(const Elementary& f, Random& random) {
  Float x = random_float(random, random.below(2) == 0 ? std::max(f.range, 40) : 2);
  // Near the edge of asin and acos, the zero of log, or a multiple of a right angle.
  if (random.below(4) == 0) x = Float(1.0).with_precision(300) - ldexp(abs(x), -90 - x.magnitude());
  if (f.range == 80 && random.below(4) == 0)
    x = elementary::pi(200).lower() * (static_cast<double>(random.below(41)) / 2 - 10);
  if (x.magnitude() > f.range && abs(x) != 1.0) x = ldexp(x, f.range - x.magnitude());
  return f.is_positive ? (x.sign() == 0 ? Float(1.0) : abs(x)) : x;
}

}  // namespace

TEST_CASE("an elementary function holds MPFR's value, and has the bits that were asked for") {
  for (const Elementary& f : all_functions()) {
    for (const int precision : {64, 65, 100, 128, 191, 256, 500, 1024, 3000}) {
      for (std::uint64_t seed = 0; seed < 1 + 2000U / precision; ++seed) {
        CAPTURE(f.name);
        CAPTURE(precision);
        CAPTURE(seed);
        Random random(seed, precision);
        const Float x = argument_for(f, random);
        const Real y = f.own(Real(x), precision).value();
        REQUIRE(holds_reference(y, f.reference, x, precision));
        // Near its other zeros, a sine is accurate only against 1.
        const bool is_periodic = f.range == 80 && abs(x) > 0.7;
        REQUIRE(ldexp(width_of(y), precision - 8) <= (is_periodic ? 1.0 : magnitude_of(y)));
      }
    }
  }
}

TEST_CASE("an elementary function of an interval holds its value at every member") {
  for (const Elementary& f : all_functions()) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
      CAPTURE(f.name);
      CAPTURE(seed);
      Random random(seed, 1);
      const Float a = argument_for(f, random);
      const Float b = random.below(2) == 0 ? argument_for(f, random) : a * 0.99;
      const std::optional<Real> y = f.own(Real(std::min(a, b), std::max(a, b)), 128);
      REQUIRE((y || f.name == "tan"));
      for (const Float& x : {a, b, middle_of(Real(std::min(a, b), std::max(a, b)))})
        REQUIRE((!y || holds_reference(*y, f.reference, x, 128)));
    }
  }
}

TEST_CASE("pi holds MPFR's, at any precision") {
  const Reference pi = [](mpfr_ptr y, mpfr_srcptr /*x*/, mpfr_rnd_t round) {
    return mpfr_const_pi(y, round);
  };
  for (int precision = 64; precision < 20'000; precision += 1 + precision / 3) {
    CAPTURE(precision);
    const Real value = elementary::pi(precision);
    REQUIRE(holds_reference(value, pi, 0.0, precision));
    REQUIRE(ldexp(width_of(value), precision - 4) < 1.0);
  }
}

TEST_CASE("outside its domain, and at a pole, an elementary function has no enclosure") {
  CHECK_FALSE(elementary::log(Real(Float(0.0), Float(1.0)), 64));
  CHECK_FALSE(elementary::reciprocal(Real(Float(-1.0), Float(0.0)), 64));
  CHECK_FALSE(elementary::power(Real(Float(-2.0), Float(-1.0)), ratio(1, 2), 64));
  CHECK_FALSE(elementary::asin(Real(Float(1.5)), 64));
  CHECK_FALSE(elementary::tan(Real(Float(1.5), Float(1.6)), 64));
  CHECK_FALSE(elementary::exp(Real(Float(1e30)), 64));
  CHECK(elementary::power(Real(Float(-1.0), Float(4.0)), ratio(1, 2), 64).value().lower() == 0.0);
}

}  // namespace isoroot::testing
