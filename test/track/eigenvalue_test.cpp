#include <doctest/doctest.h>

#include "homotopy/guess/root_guess.hpp"
#include "homotopy/track/eigenvalue_method.hpp"
#include "homotopy/track/laguerre.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

std::size_t count_near(const Point& values, const Complex<Float>& z, int bits) {
  return std::ranges::count_if(
      values, [&](const auto& value) { return size_of(value - z) < power_of_two(-bits); });
}

TEST_CASE("Laguerre's method finds the roots of a symmetric cluster, and a far one") {
  constexpr int precision = 2048;
  Point p(7);
  const Polynomial exact = equations_of("((x - 3)^4 - 2^-400) (x - 3) (x - 2^300)")[0];
  for (const Term& term : exact.terms())
    p[degree(term.monomial)].re = Float::from(term.coefficient, precision);
  Budget budget;
  const Point roots = polynomial_roots(p, precision, budget);
  const Float three = Float(3.0).with_precision(precision);
  const Float gap = power_of_two(-100);
  for (const Complex<Float>& z : Point{{three, {}},
                                       {three + gap, {}},
                                       {three - gap, {}},
                                       {three, gap},
                                       {three, -gap},
                                       {power_of_two(300), {}}}) {
    CHECK(count_near(roots, z, 1000) == 1);
  }
}

TEST_CASE("eigenvalues give each root once, with its multiplicity") {
  const std::vector<Polynomial> f = equations_of("x^2 (x - 2^-90); (y - x - 1)^2 (y - 5)");
  Budget budget;
  const ModularCount modular = count_modulo(f, 2, random_prime(f, 1), budget).value();
  const DyadicSystem basis = basis_over_rationals(f, 2, modular, budget).value();
  std::vector<std::int64_t> multiplicities;
  for (const RootWithMultiplicity& root :
       roots_by_eigenvalues(basis, 4, {0, 0}, 2048, Random(1), budget)) {
    multiplicities.push_back(root.multiplicity);
    if (root.multiplicity == 4)
      CHECK(distance(root.point, {{0.0, 0.0}, {1.0, 0.0}}) < power_of_two(-500));
  }
  std::ranges::sort(multiplicities);
  CHECK(multiplicities == std::vector<std::int64_t>{1, 2, 2, 4});
}

}  // namespace
}  // namespace isoroot::testing
