#include <doctest/doctest.h>

#include "homotopy/certify/kantorovich.hpp"
#include "homotopy/certify/prove_point.hpp"
#include "number/random_numbers.hpp"
#include "proof/box/disjoint.hpp"
#include "proof/box/inflation.hpp"
#include "proof/box/narrowing.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

template <class T>
std::optional<ProvedRoot> test_box(const ProofSystem& f,
                                   const std::vector<std::pair<double, double>>& ends) {
  Box<T> x;
  std::vector<T> centre;
  for (const auto& [lower, upper] : ends) {
    x.emplace_back(T(lower), T(upper));
    centre.push_back(middle_of(x.back()));
  }
  return ProvedRoot::prove(KrawczykOperator<T>(f, centre), x);
}

TEST_CASE_TEMPLATE("Krawczyk's test proves only boxes with one root inside", T, double, Float) {
  const ProofSystem f(dyadic_of("x^2 - 1; y - x/3"));
  const std::optional<ProvedRoot> root = test_box<T>(f, {{0.9, 1.2}, {0.2, 0.5}});
  REQUIRE(root.has_value());
  CHECK(encloses(root->inner()[1], ratio(1, 3)));
  CHECK_FALSE(test_box<T>(f, {{1.01, 1.2}, {0.2, 0.5}}).has_value());  // No root.
  CHECK_FALSE(test_box<T>(f, {{-1.1, 1.2}, {-1, 1}}).has_value());     // Two.
  CHECK_FALSE(test_box<T>(f, {{1, 1.001}, {0.2, 0.5}}).has_value());   // One on the boundary.
  CHECK_FALSE(test_box<T>(f, {{1e200, 1e300}, {-1e308, 1e308}}).has_value());
  CHECK_FALSE(test_box<T>(f, {{-HUGE_VAL, HUGE_VAL}, {0.2, 0.5}}).has_value());
  CHECK_FALSE(test_box<T>(ProofSystem(dyadic_of("x^2")), {{-1e-9, 2e-9}}).has_value());
}

TEST_CASE("inflation gives a point room, and keeps what it was given") {
  const ProofSystem f(dyadic_of("x^2 - 2; y - 1e-30*x"));
  const std::vector<double> centre = {1.414, 1.414e-30};
  const KrawczykOperator<double> k(f, centre);
  const Box<double> given = {{1.4, 1.42}, centre[1]};
  CHECK_FALSE(prove_by_inflation(k, given, {{0, 0, 0}}, 0).has_value());
  const ProvedRoot root = prove_by_inflation(k, given, {}, 2).value();
  CHECK((root.outer()[0].lower() <= 1.4 && root.outer()[0].upper() >= 1.42));
  CHECK(root.outer()[1].upper() < 2e-30);
  CHECK_FALSE(prove_by_inflation(k, {{-1.5, 1.5}, centre[1]}, {{2, 0, 1}}, 6).has_value());
}

TEST_CASE("a box near a planted root is proved only if it holds that root") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Rational a = ratio(1 + random.below(1000), 1 + random.below(1000));
    const ProofSystem f(dyadic_of("(x - " + a.str() + ") (x + y^2 + 1); 3y - x"));
    // Sides of a few last places, which may just miss the root.
    std::vector<std::pair<double, double>> ends;
    for (const Rational& value : {a, a / 3}) {
      const double near = Float::from(value, 64).to_double();
      const auto places = [&] { return (static_cast<double>(random.below(200)) - 20) * 0x1p-52; };
      ends.emplace_back(std::minmax({near * (1 - places()), near * (1 + places())}));
    }
    for (const auto& root : {test_box<double>(f, ends), test_box<Float>(f, ends)}) {
      if (root) CHECK((encloses(root->inner()[0], a) && encloses(root->inner()[1], a / 3)));
    }
    const double x = Float::from(a, 64).to_double();
    const ProvedRoot root = prove_near(f, {x, x / 3}).value();
    CHECK((encloses(root.inner()[0], a) && encloses(root.inner()[1], a / 3)));
  }
}

TEST_CASE("the Krawczyk-Moore iteration answers one root, no root or unknown") {
  const ProofSystem f(dyadic_of("x^3 - x; y - 2x"));
  const auto verdict = [&](double lower, double upper) {
    return krawczyk_moore(f, {{Float(lower), Float(upper)}, {Float(-9.0), Float(9.0)}}, 400).kind;
  };
  CHECK(verdict(0.25, 3) == BoxVerdict::one_root);
  CHECK(verdict(-0.9, 0.9) == BoxVerdict::one_root);  // The root is on the middle cut.
  CHECK(verdict(0.01, 0.99) == BoxVerdict::no_root);
  CHECK(verdict(-0.5, 2) == BoxVerdict::unknown);
  CHECK(verdict(1, 2) == BoxVerdict::unknown);
  const auto [low, high] = divide({{Float(0.0), Float(1.0)}, {Float(0.0), Float(4.0)}});
  CHECK(low[1].upper() == high[1].lower());
  CHECK((low[1].upper() > 1.0 && low[1].upper() < 2.0 && low[0].upper() == 1.0));
}

TEST_CASE("boxes around one root are counted once") {
  const ProofSystem f(dyadic_of("x^2 - 1"));
  const auto box = [&](double lower, double upper) {
    return test_box<double>(f, {{lower, upper}}).value();
  };
  std::vector<ProvedRoot> roots = {box(0.9, 1.01), box(-1.1, -0.9), box(0.99, 1.1), box(0.7, 1.3)};
  std::vector<std::size_t> keepers;
  for (const Kinship& kin : disjoint_process(f, roots)) keepers.push_back(kin.keeper);
  CHECK(keepers == std::vector<std::size_t>{0, 1, 0, 0});
}

TEST_CASE("a conjugate pair is counted once") {
  const ProofSystem f(dyadic_of("(x^2 + 1) (x^2 + 4)"));
  const auto pair = [&](double im, int bits) {
    return ProvedPair::prove(f, {{0.0, im}}, bits).value();
  };
  const std::vector<Kinship> kin =
      disjoint_process({pair(1, 64), pair(2, 64), pair(-1, 256), pair(1, 128)});
  CHECK((kin[1].keeper == 1 && kin[2].keeper == 0 && kin[3].keeper == 0));
  CHECK((kin[2].mirrored && !kin[3].mirrored));
}

TEST_CASE("a negative side that ends just below a round number keeps its sign") {
  const Float root = Float(-3.0).with_precision(512);
  const Accuracy accuracy{{0}, power_of_two(-300), std::nullopt};
  const Interval<Float> inner(root - power_of_two(-400), root - power_of_two(-401));
  const DecimalSide side = round_outward(inner, 1.0, accuracy, 0);
  CHECK(side.upper.to_rational() == -3);
  CHECK(side.lower.to_rational() < -3);
}

TEST_CASE("narrowing reaches any digits, and the printed box stays proved") {
  const ProofSystem f(dyadic_of("3x - 1; y^2 - y"));
  ProvedRoot root = test_box<double>(f, {{0.3, 0.4}, {-0.1, 0.2}}).value();
  const Accuracy accuracy{{0, 0}, Float::from(ratio(1, power_of_ten(300)), 64), std::nullopt};
  REQUIRE(narrowing(f, root, accuracy, {}));
  const std::vector<DecimalSide> box = printed_box(root, accuracy);
  for (std::size_t j = 0; j < 2; ++j) {
    const Side side{box[j].lower.to_string(), box[j].upper.to_string()};
    CHECK(side_holds(side, j == 0 ? ratio(1, 3) : Rational(0)));
    CHECK(is_narrow(side, 300));
    CHECK(encloses(root.outer()[j], box[j].lower.to_rational()));
  }
}

TEST_CASE("Kantorovich's radius holds the root, and the empirical test only guesses") {
  const ProofSystem f(dyadic_of("x^2 + x*y - 6; y - 1"));
  const KantorovichBound bound = init_width(f, {2.001, 1.0});
  CHECK(bound.radius.value() >= 0.000999);
  CHECK(bound.radius.value() < 0.0011);
  CHECK(bound.lipschitz == 1.0);  // 2 + 1 + 1, and the equation is scaled by 1/4.
  CHECK_FALSE(init_width(f, {-0.4, 1.0}).radius.has_value());
  CHECK_FALSE(is_complex(f, {{2.0, -1e-12}, {1.0, 0.0}}));
  const ProofSystem g(dyadic_of("x^2 + 1e-80"));
  CHECK(is_complex(g, {{0.0, -1e-40}}));
  CHECK(std::holds_alternative<ProvedPair>(prove_point(g, {{0.0, 1e-40}}, 128, 512, {})));
}

}  // namespace
}  // namespace isoroot::testing
