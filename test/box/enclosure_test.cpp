// The enclosures of F and its Jacobian, against exact rationals.
#include <doctest/doctest.h>

#include "lanes/kernels.hpp"
#include "number/double_double.hpp"
#include "number/float_lane.hpp"
#include "number/random_numbers.hpp"
#include "proof/box/disc_krawczyk.hpp"
#include "proof/box/krawczyk.hpp"
#include "proof/box/proved_pair.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

using Trial = DiscTrial<TwoDoubles>;

DyadicSystem random_dyadic_system(Random& random, std::uint32_t n) {
  DyadicSystem f(n);
  for (DyadicPolynomial& p : f) {
    for (std::uint64_t k = 1 + random.below(4); k > 0; --k) {
      Monomial m;
      for (std::uint32_t j = 0; j < n; ++j) {
        if (random.below(3) != 0) m.push_back({j, 1 + static_cast<std::uint32_t>(random.below(4))});
      }
      p.push_back({m, random_float(random, 10) + 0x1p-30});
    }
  }
  return f;
}

// At a precision that makes every operation exact. It shares no code with the programs.
Complex<Float> exact_value(const DyadicPolynomial& p, const Point& z,
                           std::optional<std::uint32_t> by) {
  Complex<Float> sum;
  for (const DyadicTerm& term : p) {
    Complex<Float> value{term.coefficient.with_precision(1 << 16), {}};
    if (by) value = value * Float(exponent_of(term.monomial, *by));
    for (const Power& power : term.monomial) {
      for (std::uint32_t k = by == power.variable ? 1 : 0; k < power.exponent; ++k)
        value = value * z[power.variable];
    }
    sum = sum + value;
  }
  return sum;
}

Point exact_outputs(const DyadicSystem& f, const Point& z) {
  Point outputs;
  for (const DyadicPolynomial& p : f) outputs.push_back(exact_value(p, z, std::nullopt));
  for (const DyadicPolynomial& p : f) {
    for (std::uint32_t j = 0; j < z.size(); ++j) outputs.push_back(exact_value(p, z, j));
  }
  return outputs;
}

TEST_CASE_TEMPLATE("boxes enclose F and its Jacobian", T, double, Float) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const DyadicSystem equations = random_dyadic_system(random, 1 + seed % 3);
    const ProofSystem f(equations);
    Box<T> x;
    Point member;
    for (std::size_t j = 0; j < f.size(); ++j) {
      const double low = random_double(random, 4);
      const double high = seed % 2 == 0 ? low : low + std::abs(random_double(random, 4));
      x.emplace_back(T(low), T(high));
      member.push_back({random.below(2) == 0 ? low : high, {}});
    }
    Box<T> outputs = f.enclose_values(x);
    for (const Interval<T>& entry : f.enclose_jacobian(x)) outputs.push_back(entry);
    const Point exact = exact_outputs(equations, member);
    for (std::size_t k = 0; k < exact.size(); ++k) {
      REQUIRE(
          (Float(outputs[k].lower()) <= exact[k].re && exact[k].re <= Float(outputs[k].upper())));
      REQUIRE(Float(magnitude_of(outputs[k])) < 1e30);
    }
  }
}

Float float_of(const Float& x) { return x; }
Float float_of(Pack<1> x) { return x.v; }
Float float_of(const DoubleDouble<1>& x) { return to_exact_float(get_lane(x, 0)); }

template <class Real>
void check_discs(const DyadicSystem& equations, DiscKrawczyk<Real> test, Random& random,
                 bool point) {
  using Scalar = typename Lanes<Real>::Scalar;
  std::vector<Scalar> centre;
  std::vector<Rough<Real>> radii;
  Point member;
  for (std::size_t j = 0; j < equations.size(); ++j) {
    const double re = random_double(random, 4);
    const double im = random_double(random, 4);
    const double fifth = point ? 0 : std::ldexp(1, -static_cast<int>(random.below(60)));
    centre.insert(centre.end(), {Scalar{re}, Scalar{im}});
    radii.emplace_back(5 * fifth);
    member.push_back(
        {Float(re).with_precision(256) + 3 * fifth, Float(im).with_precision(256) - 4 * fifth});
  }
  test.set_centre(0, centre);
  const std::vector<Complex<Real>> middles = test.evaluate();
  test.spread(radii);
  const Point exact = exact_outputs(equations, member);
  for (std::size_t k = 0; k < exact.size(); ++k) {
    const Float radius = float_of(test.output_radius(k)) * test.slack;
    const Complex<Float> error =
        exact[k] - Complex<Float>{float_of(middles[k].re), float_of(middles[k].im)};
    REQUIRE(squared_modulus(error) <= radius * radius);
    REQUIRE(radius < 1e30);
  }
}

TEST_CASE("discs enclose F and its Jacobian") {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const DyadicSystem equations = random_dyadic_system(random, 1 + seed % 3);
    const ProofSystem f(equations);
    check_discs(equations, DiscKrawczyk<Pack<1>>(f.in_doubles().value(), 0x1p-52, 0x1p-960), random,
                seed % 2 == 0);
    check_discs(
        equations,
        DiscKrawczyk<DoubleDouble<1>>(f.in_doubles().value(), DoubleDouble<1>::unit, 0x1p-960),
        random, seed % 2 == 0);
    const RoundedSystem<Float> rounded{f.exact().program, coefficients_at(f.exact(), 64)};
    check_discs(equations, DiscKrawczyk<Float>(rounded, power_of_two(-63), {}), random,
                seed % 2 == 0);
  }
}

TEST_CASE("a proved polydisc holds the root, with every instruction set") {
  // The roots are x = 1/3 + i/7, y = x^2, and the conjugates.
  const ProofSystem f(dyadic_of("(x - 1/3)^2 + 1/49; y - x^2"));
  const ExactPoint root = {ratio(1, 3), ratio(1, 7), ratio(40, 441), ratio(2, 21)};
  for (const Kernels& kernels : available_kernels()) {
    CAPTURE(kernels.name);
    Random random(1);
    std::vector<Trial> trials(60);
    for (std::size_t k = 0; k < trials.size(); ++k) {
      for (const Rational& part : root) {
        const double noise = std::ldexp(random.uniform() - 0.5, -static_cast<int>(k));
        trials[k].centre.push_back({Float::from(part, 64).to_double() + noise});
      }
    }
    for (const int precision : {53, 106}) {
      kernels.prove(f.in_doubles().value(), precision, trials);
      for (std::size_t k = 0; k < trials.size(); ++k) {
        const std::optional<ProvedPair> pair = ProvedPair::from(trials[k]);
        CHECK((pair.has_value() || k < 20));
        CHECK_FALSE(ProvedRoot::from(trials[k]).has_value());
        // Newton's method may take a far centre to the conjugate.
        const int sign = trials[k].centre[1].high < 0 ? -1 : 1;
        for (std::size_t j = 0; pair && j < 4; ++j)
          CHECK(encloses(pair->side(j / 2, j % 2), root[j] * (j % 2 == 1 ? sign : 1)));
      }
    }
  }
}

TEST_CASE("a real polydisc gives a box that holds one of two close roots and not the other") {
  for (int gap = 2; gap < 60; gap += 3) {
    CAPTURE(gap);
    const Rational root = ratio(1, 3);
    const Rational other = root + ratio(1, Integer(1) << gap);
    const ProofSystem f(dyadic_of("(x - 1/3) (x - 1/3 - 2^-" + std::to_string(gap) + "); 7y - x"));
    for (const Kernels& kernels : available_kernels()) {
      CAPTURE(kernels.name);
      for (const int precision : {53, 106}) {
        const double x = 1.0 / 3 - std::ldexp(1.0, -gap - 20);
        std::vector<Trial> trials = {Trial({{x}, {}, {x / 7}, {}}, 0x1p10)};
        kernels.prove(f.in_doubles().value(), precision, trials);
        const std::optional<ProvedRoot> proved = ProvedRoot::from(trials[0]);
        CHECK((proved.has_value() || gap > precision / 4));
        if (!proved) continue;
        CHECK((encloses(proved->inner()[0], root) && encloses(proved->inner()[1], root / 7)));
        CHECK_FALSE(encloses(proved->outer()[0], other));
      }
    }
  }
}

TEST_CASE("no real box is proved beside a pair that is nearly real") {
  for (int gap = 2; gap < 140; gap += 3) {
    const ProofSystem f(dyadic_of("(x - 1/3)^2 + 2^-" + std::to_string(gap)));
    for (const int precision : {53, 106}) {
      std::vector<Trial> trials;
      for (int k = 1; k < 54; ++k)
        trials.push_back(Trial({{1.0 / 3 + std::ldexp(1.0, -k)}, {}}, 2));
      available_kernels()[0].prove(f.in_doubles().value(), precision, trials);
      CHECK(std::ranges::none_of(trials,
                                 [](const auto& t) { return ProvedRoot::from(t).has_value(); }));
    }
  }
}

TEST_CASE("no polydisc is proved around a real root, a double root, no root or overflow") {
  const auto is_proved = [](const std::string& text, double re, double im) {
    const ProofSystem f(dyadic_of(text));
    std::vector<Trial> trials = {Trial({{re}, {im}}, 1)};
    available_kernels()[0].prove(f.in_doubles().value(), 53, trials);
    return ProvedPair::from(trials[0]).has_value() ||
           ProvedPair::prove(f, {{re, im}}, 128).has_value();
  };
  CHECK(is_proved("x^2 + 1", 0, 1));
  CHECK_FALSE(is_proved("x^2 - 2", std::sqrt(2), 1e-17));
  CHECK_FALSE(is_proved("x^2 - 2", std::sqrt(2), 1e-9));
  CHECK_FALSE(is_proved("(x^2 + 1)^2", 0, 1));
  CHECK_FALSE(is_proved("(x^2 + 1)^2", 1e-12, 1));
  CHECK_FALSE(is_proved("x^2 + 1", 3, 3));
  CHECK_FALSE(is_proved("x^9 + 1", 1e200, 1e200));
}

}  // namespace
}  // namespace isoroot::testing
