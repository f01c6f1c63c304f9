// The functions in lanes against MPFR, in each instruction set. Containment has no tolerance.
#include "lane_oracle.hpp"

namespace isoroot::lane_testing {
namespace {

/// The most that a result may exceed the range by: relatively, and near underflow.
constexpr double allowed_excess = 32 * 0x1p-53, allowed_underflow = 0x1p-957;

bool is_tight(const Unary& f, Ends x, Ends range, Ends y) {
  if (!f.is_periodic()) return holds(widened(range, allowed_excess, allowed_underflow), y);
  const double size = std::max(-x.lower, x.upper);
  if (size > 1e12) return true;
  const double drift = size * (size < 1e8 ? 1e-22 : 2.3e-16) + allowed_underflow;
  if (f.name != "tan") return holds(widened(range, 1.7e-15, drift), y);
  const double height = std::max(-range.lower, range.upper);
  if (height * drift > 0.1) return true;
  return holds(widened(range, 2 * allowed_excess, 4 * drift * (1 + height * height)), y);
}

ByMpfr bessel_by_mpfr(bool is_first, long n) {
  return [=](mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t round) {
    return is_first ? mpfr_jn(y, n, x, round) : mpfr_yn(y, n, x, round);
  };
}

}  // namespace

TEST_CASE("a function in lanes holds its range, and little more") {
  for (const Unary& f : unary_functions()) {
    Random random(24);
    std::vector<LaneCase> cases;
    std::vector<Ends> ranges;
    for (std::uint64_t k = 0; k < trials(f.is_periodic() ? 40'000 : 12'000); ++k) {
      cases.push_back({{around(random, f.argument(random))}});
      ranges.push_back(f.range(cases.back().operands[0]));
    }
    check_all(f.name, cases, [&](std::size_t k, Ends y) {
      const Ends x = cases[k].operands[0];
      const bool keeps_signs = (x.lower < 0 || y.lower >= 0) && (x.upper > 0 || y.upper <= 0);
      if (f.name == "tan" && std::isinf(y.lower) != std::isinf(y.upper)) return false;
      return is_interval(y) && holds(y, ranges[k]) && holds(f.limits, y) &&
             is_tight(f, x, ranges[k], y) && (keeps_signs || !f.is_odd);
    });
  }
}

TEST_CASE("a function in lanes has its exact ends") {
  const auto gives = [](const std::string& name, Ends x, Ends expected) {
    check_all(name, {{{x}}},
              [&](std::size_t, Ends y) { return holds(y, expected) && holds(expected, y); });
  };
  for (const char* name : {"sin", "tan", "asin", "atan", "sinh", "tanh", "erf", "cbrt"})
    gives(name, {0, 0}, {0, 0});
  gives("exp", {-inf, 0}, {0, 1});
  gives("exp", {0, inf}, {1, inf});
  gives("log", {-1, 1}, {-inf, 0});
  gives("log", {1, inf}, {0, inf});
  gives("cos", {1e300, 1e300}, {-1, 1});
  gives("tan", {1, 2}, {-inf, inf});
  gives("cosh", {-inf, 1}, {1, inf});
  gives("acosh", {0, 1}, {0, 0});
  gives("atanh", {0, 1}, {0, inf});
  gives("tanh", {0, inf}, {0, 1});
  gives("erfc", {-inf, inf}, {0, 2});
}

TEST_CASE("a power in lanes holds the values at the corners") {
  Random random(25);
  std::vector<LaneCase> cases;
  std::vector<Ends> ranges;
  for (std::uint64_t k = 0; k < trials(8000); ++k) {
    const Ends u = around(random, std::abs(hard_double(random)));
    const Ends v = around(random, hard_double(random));
    if (u.upper == 0 && v.upper <= 0) continue;
    Ends range{inf, -inf};
    for (const double base : {u.lower > 0 ? u.lower : 0.0, u.upper})
      for (const double exponent : {v.lower, v.upper})
        range = joined(range, u.upper > 0 ? power_of(base, exponent) : Ends{0, 0});
    cases.push_back({{u, v}});
    ranges.push_back(range);
  }
  check_all("power", cases, [&](std::size_t k, Ends y) {
    const auto excess = [](double end) {
      return allowed_excess * (1 + std::min(std::abs(std::log(end)), 750.0));
    };
    const double relative = std::max(excess(ranges[k].lower), excess(ranges[k].upper));
    return is_interval(y) && y.lower >= 0 && holds(y, ranges[k]) &&
           holds(widened(ranges[k], relative, allowed_underflow), y);
  });
}

TEST_CASE("atan2 in lanes holds the angles of a box") {
  Random random(26);
  std::vector<LaneCase> cases;
  std::vector<Ends> ranges;
  for (std::uint64_t k = 0; k < trials(12'000); ++k) {
    const Ends y = around(random, hard_double(random)), x = around(random, hard_double(random));
    Ends range{inf, -inf};
    for (const double height : {y.lower, y.upper, std::clamp(0.0, y.lower, y.upper)}) {
      for (const double across : {x.lower, x.upper, std::clamp(0.0, x.lower, x.upper)}) {
        const auto angle = [&](mpfr_ptr to, mpfr_srcptr from, mpfr_rnd_t round) {
          return mpfr_atan2(to, Precise(height == 0 ? 0.0 : height).value, from, round);
        };
        if (height != 0 || across != 0) range = joined(range, value_of(angle, across));
      }
    }
    if (y.lower < 0 && y.upper >= 0 && x.lower < 0) range.lower = -range.upper;
    if (!is_interval(range)) continue;
    cases.push_back({{y, x}});
    ranges.push_back(range);
  }
  check_all("atan2", cases, [&](std::size_t k, Ends angle) {
    const bool has_origin =
        holds(cases[k].operands[0], {0, 0}) && holds(cases[k].operands[1], {0, 0});
    const Ends allowed = has_origin ? joined(ranges[k], {0, 0}) : ranges[k];
    return holds(angle, ranges[k]) &&
           holds(widened(allowed, allowed_excess, allowed_underflow), angle);
  });
}

TEST_CASE("a Bessel function in lanes holds its values, and little more") {
  Random random(27);
  for (const bool is_first : {true, false}) {
    for (const std::uint32_t n : {0, 1, 2, 3, 7, 30, 120}) {
      std::vector<LaneCase> cases;
      std::vector<Ends> samples;
      for (std::uint64_t k = 0; k < trials(n < 30 ? 400 : 100); ++k) {
        double t = k % 2 == 0 ? hard_double(random) : (2 * n + 8) * random.uniform();
        if (!is_first) t = t == 0 ? 4 : std::abs(t);
        const Ends x = around(random, t);
        Ends seen = value_of(bessel_by_mpfr(is_first, n), t);
        if (is_first && holds(x, {0, 0})) seen = joined(seen, value_of(bessel_by_mpfr(true, n), 0));
        for (int j = 0; j <= 4 && x.lower < x.upper; ++j) {
          const double member = std::min(x.lower + (x.upper - x.lower) * j / 4, x.upper);
          if (std::isfinite(member) && (is_first || member > 0))
            seen = joined(seen, value_of(bessel_by_mpfr(is_first, n), member));
        }
        cases.push_back({{x}, n});
        samples.push_back(seen);
      }
      check_all(is_first ? "besselj" : "bessely", cases, [&](std::size_t k, Ends y) {
        const Ends x = cases[k].operands[0];
        if (!is_interval(y) || !holds(y, samples[k])) return false;
        const double height = 1 / std::sqrt(x.lower) + 1e-140, width = x.upper - x.lower;
        if (x.lower > 2 * n + 1 && !holds({-height, height}, y)) return false;
        if (width > 1 || std::abs(x.upper) > 1e8 || (!is_first && x.lower < 1e-280)) return true;
        const double error = 1e-13 * (1 + n);
        const bool is_relative = is_first && std::max(-x.lower, x.upper) < n;
        return holds(widened(samples[k], 8 * error, is_relative ? 1e-280 : error + width * width),
                     y);
      });
    }
  }
}

TEST_CASE("a Bessel function of a huge order is bounded at once") {
  for (const char* name : {"besselj", "bessely"}) {
    check_all(name, {{{Ends{1e12, 1e12}}, 4'000'000'000}}, [](std::size_t, Ends y) {
      return holds({-8e-7, 8e-7}, y) && holds(y, {-7e-7, 7e-7});
    });
  }
}

TEST_CASE("Hankel's factors hold those that MPFR's Bessel functions give") {
  constexpr int bits = 120;
  Random random(28);
  for (std::uint64_t k = 0; k < trials(400); ++k) {
    const double x = 4 + std::ldexp(random.uniform(), static_cast<int>(random.below(12)));
    CAPTURE(x);
    const std::array<Ends, 4> factors = lane_bessel::hankel_factors(x);
    for (const int n : {0, 1}) {
      Precise j(0, bits), y(0, bits), c(0, bits), s(0, bits), scale(0, bits), part(0, bits);
      mpfr_jn(j.value, n, Precise(x).value, MPFR_RNDN);
      mpfr_yn(y.value, n, Precise(x).value, MPFR_RNDN);
      mpfr_const_pi(scale.value, MPFR_RNDN);
      mpfr_mul_d(part.value, scale.value, -(2 * n + 1) / 4.0, MPFR_RNDN);
      mpfr_add_d(part.value, part.value, x, MPFR_RNDN);
      mpfr_sin_cos(s.value, c.value, part.value, MPFR_RNDN);
      mpfr_mul_d(scale.value, scale.value, x / 2, MPFR_RNDN);
      mpfr_sqrt(scale.value, scale.value, MPFR_RNDN);
      const auto is_in = [&](Ends factor) {
        mpfr_mul(part.value, part.value, scale.value, MPFR_RNDN);
        return mpfr_cmp_d(part.value, factor.lower) >= 0 &&
               mpfr_cmp_d(part.value, factor.upper) <= 0 && factor.upper - factor.lower < 5e-15;
      };
      mpfr_fmma(part.value, j.value, c.value, y.value, s.value, MPFR_RNDN);
      REQUIRE(is_in(factors[2 * n]));
      mpfr_fmms(part.value, y.value, c.value, j.value, s.value, MPFR_RNDN);
      REQUIRE(is_in(factors[2 * n + 1]));
    }
  }
}

}  // namespace isoroot::lane_testing
