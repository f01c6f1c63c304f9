// The enclosures against MPFR, whose results are correctly rounded.
#include "number/elementary.hpp"

#include <doctest/doctest.h>
#include <mpfr.h>

#include <functional>
#include <string>

#include "number/series.hpp"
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
  double waves_from = HUGE_VAL;  // Beyond this, it is accurate only against 1.
};

Reference power_by_mpfr(unsigned long above, unsigned long below) {
  return [=](mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t round) {
    mpfr_rootn_ui(y, x, below, round);
    return mpfr_pow_ui(y, y, above, round);
  };
}

Reference bessel_by_mpfr(int (*f)(mpfr_ptr, long, mpfr_srcptr, mpfr_rnd_t), long n) {
  return [=](mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t round) { return f(y, n, x, round); };
}

std::vector<Elementary> all_functions() {
  const auto power = [](int above, int below) {
    return [=](const Real& x, int precision) {
      return elementary::power(x, ratio(above, below), precision);
    };
  };
  std::vector<Elementary> all = {
      {"sin", elementary::sin, mpfr_sin, 80, false, 0.7},
      {"cos", elementary::cos, mpfr_cos, 80, false, 0.7},
      {"sinh", elementary::sinh, mpfr_sinh, 12},
      {"cosh", elementary::cosh, mpfr_cosh, 12},
      {"tanh", elementary::tanh, mpfr_tanh, 30},
      {"asinh", elementary::asinh, mpfr_asinh, 900},
      {"acosh", elementary::acosh, mpfr_acosh, 900, true},
      {"atanh", elementary::atanh, mpfr_atanh, 0},
      {"erf", elementary::erf, mpfr_erf, 5},
      {"erfc", elementary::erfc, mpfr_erfc, 5},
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
  for (const int n : {0, 1, 2, 7, 60}) {
    all.push_back({"besselj " + std::to_string(n), std::bind_front(elementary::besselj, n),
                   bessel_by_mpfr(mpfr_jn, n), 9, false, 1.0 * n});
    all.push_back({"bessely " + std::to_string(n), std::bind_front(elementary::bessely, n),
                   bessel_by_mpfr(mpfr_yn, n), 9, true, n + 0.5});
  }
  return all;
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
  if (f.name == "atanh" && abs(x) == 1.0) x = ldexp(x, -1);
  if (f.name == "acosh") return abs(x) >= 1.0 ? abs(x) : 2.0 - abs(x);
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
        const bool is_periodic = std::abs(x.to_double()) > f.waves_from;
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
      Float b = a - ldexp(a, -static_cast<int>(2 + random.below(60)));
      if (random.below(3) == 0 || (f.name == "acosh" && b < 1.0)) b = argument_for(f, random);
      const std::optional<Real> y = f.own(Real(std::min(a, b), std::max(a, b)), 128);
      REQUIRE((y || f.name == "tan"));
      for (const Float& x : {a, b, middle_of(Real(std::min(a, b), std::max(a, b)))})
        REQUIRE((!y || holds_reference(*y, f.reference, x, 128)));
    }
  }
}

// No later rounding hides an error bound that is too small here.
TEST_CASE("a series holds its sum, also where its terms grow and cancel") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed, 2);
    const Float x = random_float(random, 8);
    const Float next = x + ldexp(abs(x), -static_cast<int>(50 + random.below(100)));
    const Real y = elementary::series(Real(x, std::max(x, next)), 100, [](std::int64_t k) {
      return elementary::TermRatio{1, k};
    });
    REQUIRE(holds_reference(y, mpfr_exp, x, 500));
    REQUIRE(holds_reference(y, mpfr_exp, std::max(x, next), 500));
  }
}

TEST_CASE("special functions are accurate on both sides of a change of method, and far out") {
  const auto check = [](const std::optional<Real>& y, const Reference& reference, double x) {
    CAPTURE(x);
    REQUIRE(holds_reference(y.value(), reference, x, 0));
    REQUIRE(ldexp(width_of(*y), 128 - 16) <= magnitude_of(*y));
  };
  for (const double x : {12.6, 12.7, 40.0, 1000.0, -12.7}) {
    check(elementary::erfc(Real(Float(x)), 128), mpfr_erfc, x);
    check(elementary::erf(Real(Float(x)), 128), mpfr_erf, x);
  }
  for (const int n : {0, 1, 2, 3, 30, 200}) {
    CAPTURE(n);
    for (const double x : {1e-200, n + 0.5, 2 * n + 79.9, 2 * n + 80.0, 4 * n + 300.0, 1e30}) {
      check(elementary::besselj(n, Real(Float(x)), 128), bessel_by_mpfr(mpfr_jn, n), x);
      check(elementary::bessely(n, Real(Float(x)), 128), bessel_by_mpfr(mpfr_yn, n), x);
    }
  }
}

TEST_CASE("atan2 holds the angle of each corner of a box, on the axes and across its cut too") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed, 3);
    const auto side = [&] {
      const Float a = random.below(4) == 0 ? 0.0 : random_float(random, 70);
      const Float b = seed % 2 == 0 ? a : random_float(random, 3);
      return Real(std::min(a, b), std::max(a, b));
    };
    const Real y = side();
    const Real x = side();
    const std::optional<Real> angle = elementary::atan2(y, x, 128);
    for (const Float& b : {y.lower(), y.upper()}) {
      const Reference reference = [&](mpfr_ptr result, mpfr_srcptr a, mpfr_rnd_t round) {
        return mpfr_atan2(result, Mpfr(b).value, a, round);
      };
      for (const Float& a : {x.lower(), x.upper()})
        REQUIRE(((a == 0.0 && b == 0.0) || holds_reference(angle.value(), reference, a, 128)));
    }
    if (angle && seed % 2 == 0) REQUIRE(ldexp(width_of(*angle), 120) <= magnitude_of(*angle));
  }
}

TEST_CASE("a huge or tiny argument gives an answer at once, and exp may underflow") {
  const Float huge = power_of_two(1'000'000'000);
  const Float tiny = power_of_two(-1'000'000'000);
  for (const Elementary& f : all_functions()) {
    CAPTURE(f.name);
    for (const Real& x : {Real(huge), Real(tiny), Real(tiny, huge), Real(-huge, huge)})
      CHECK_NOTHROW((void)f.own(x, 128));
  }
  CHECK(elementary::tanh(Real(huge), 64).upper() == 1.0);
  CHECK(elementary::erfc(Real(huge), 64).value().upper() < 1e-300);
  const Real small = elementary::exp_with_underflow(Real(Float(-1048576.0)), 64).value();
  CHECK(holds_reference(small, mpfr_exp, -1048576.0, 64));
  CHECK(small.upper() < 1e-300);
  CHECK(elementary::exp_with_underflow(Real(-huge, Float()), 64).value().upper() == 1.0);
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
  CHECK_FALSE(elementary::acosh(Real(Float(0.5)), 64));
  CHECK_FALSE(elementary::atanh(Real(Float(0.5), Float(1.0)), 64));
  CHECK_FALSE(elementary::bessely(0, Real(Float(0.0), Float(1.0)), 64));
  CHECK_FALSE(elementary::besselj(elementary::most_bessel_order + 1, Real(Float(1.0)), 64));
  CHECK_FALSE(elementary::atan2(Real(Float()), Real(Float()), 64));
  CHECK_FALSE(elementary::tan(Real(Float(1.5), Float(1.6)), 64));
  CHECK_FALSE(elementary::exp(Real(Float(1e30)), 64));
  CHECK(elementary::power(Real(Float(-1.0), Float(4.0)), ratio(1, 2), 64).value().lower() == 0.0);
}

}  // namespace isoroot::testing
