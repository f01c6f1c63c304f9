#include <doctest/doctest.h>

#include <numeric>
#include <set>

#include "homotopy/schedule/path_job.hpp"
#include "homotopy/track/deflation.hpp"
#include "homotopy/track/endgame.hpp"
#include "homotopy/track/local_dimension.hpp"
#include "homotopy/track/siblings.hpp"
#include "homotopy/track/total_degree.hpp"
#include "lanes/kernels.hpp"
#include "proof/count/bounds.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

std::vector<std::uint64_t> indices_below(std::uint64_t count) {
  std::vector<std::uint64_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

TEST_CASE("a path's end does not depend on its neighbours") {
  const DyadicSystem f = dyadic_of("x*y^2 - 2x + 1; x^2*y - y - z; x*z^2 + y - 3");
  const auto start = total_degree_start(random_binomials({3, 3, 3}, Random(1)));
  const HomotopyFamily homotopy({f}, start->equations());
  for (const Kernels& kernels : available_kernels()) {
    CAPTURE(kernels.name);
    for (const bool singles : {false, true}) {
      const auto follow = [&](const std::vector<std::uint64_t>& indices) {
        LanePaths paths = start->paths(indices);
        for (Path<TwoDoubles>& path : paths) path.t = {1 - 0x1p-20};
        kernels.track({.settings = {.stop = {}, .singles_first = singles},
                       .narrow = {&homotopy.in_lanes(), &paths}});
        return paths;
      };
      for (const Path<TwoDoubles>& path : follow(indices_below(27))) {
        const Path<TwoDoubles> alone = follow({path.index})[0];
        CHECK(alone.newton_steps == path.newton_steps);
        CHECK(std::ranges::equal(alone.x, path.x, {}, &TwoDoubles::high, &TwoDoubles::high));
      }
    }
  }
}

TEST_CASE("singles take each path to the end that doubles reach, and to the same digits") {
  // The second system is beyond the range of singles, and the third beyond their digits.
  for (const char* text : {"x^3 - 2x*y + 1; y^3 + x^2 - 5", "x^3 - 1e-50*y - 2; 1e45*y^3 - 1e45*x",
                           "x^3 + y^3 - 3; x^3 + 1.000001y^3 - 3.000002 + 1e-6*x*y"}) {
    CAPTURE(text);
    const auto start = total_degree_start(random_binomials({3, 3}, Random(1)));
    const HomotopyFamily homotopy({dyadic_of(text)}, start->equations());
    for (const Kernels& kernels : available_kernels()) {
      CAPTURE(kernels.name);
      LanePaths doubles = start->paths(indices_below(9));
      for (Path<TwoDoubles>& path : doubles) path.t = {1 - 0x1p-20};
      LanePaths singles = doubles;
      kernels.track({.settings = {}, .narrow = {&homotopy.in_lanes(), &doubles}});
      kernels.track({.settings = {.stop = {}, .singles_first = true},
                     .narrow = {&homotopy.in_lanes(), &singles}});
      for (std::size_t k = 0; k < doubles.size(); ++k) {
        REQUIRE(singles[k].status == doubles[k].status);
        if (singles[k].status != PathStatus::landed) continue;
        CHECK(std::ranges::equal(affine_doubles(singles[k].end), affine_doubles(doubles[k].end),
                                 [](double a, double b) { return std::abs(a - b) < 1e-8; }));
      }
    }
  }
}

TEST_CASE("the polyhedral start has as many distinct roots as the mixed volume") {
  const std::string text = "x^4*y^2 + x^2*z^3 + 1; y^3*z^2 + x^2 + y; x^2*y^2*z^4 + z^2";
  const auto supports = supports_of(equations_of(text), true);
  Budget budget;
  const MixedSubdivision cells = mixed_cells(supports, 1, budget).value();
  const auto start = polyhedral_start({dyadic_of(text)}, supports, cells, Random(1));
  std::set<std::pair<std::int64_t, std::int64_t>> distinct;
  LanePaths roots = start->paths(indices_below(cells.mixed_volume));
  available_kernels()[0].track(
      {.settings = {}, .narrow = {&start->approach().value().in_lanes(), &roots}});
  for (const Path<TwoDoubles>& root : roots) {
    REQUIRE(root.end.size() == 8);
    const auto z = [&](std::size_t j) {
      return std::complex(root.end[2 * j + 2].high, root.end[2 * j + 3].high) /
             std::complex(root.end[0].high, root.end[1].high);
    };
    for (const std::vector<StartTerm>& equation : start->equations()) {
      std::complex<double> sum;
      for (const StartTerm& term : equation) {
        std::complex<double> value = term.coefficient;
        for (const Power& p : term.monomial)
          value *= std::pow(z(p.variable), static_cast<int>(p.exponent));
        sum += value;
      }
      CHECK(std::abs(sum) < 1e-8);
    }
    const std::complex<double> key = (z(0) + 1.7 * z(1) + 2.9 * z(2)) * 1e5;
    distinct.emplace(std::llround(key.real()), std::llround(key.imag()));
  }
  CHECK(distinct.size() == cells.mixed_volume);
}

TEST_CASE("only a settled valuation means divergence") {
  CHECK(is_diverging({0.5, 30}, {0.501, 40}, 40));
  CHECK_FALSE(is_diverging({0.5, 30}, {0.2, 40}, 40));
  CHECK_FALSE(is_diverging({1e-6, 30}, {1e-6, 40}, 40));
  CHECK_FALSE(is_diverging({0.5, 5}, {0.5, 11}, 40));
}

TEST_CASE("deflation converges at a multiple root and not in a cluster") {
  const Point near = {{std::sqrt(2), 0.0}, {2.0, 1e-16}};
  const Point root = deflate(dyadic_of("(x^2 - 2)^3; y - x^2"), near, 1e-15, 600, {}).value();
  CHECK(size_of(root[0] * root[0] - Complex<Float>{2.0, 0.0}) < power_of_two(-590));
  CHECK_FALSE(deflate(dyadic_of("(x^2 - 2)^2 - 1e-60; y - x^2"), near, 1e-15, 600, {}).has_value());
}

TEST_CASE("a point on a curve is told from an isolated multiple root") {
  const Point origin(2);
  Budget budget;
  CHECK(test_isolation(dyadic_of("x^2; y^2 + x"), origin, 4, budget) == LocalDimension::zero);
  CHECK(test_isolation(dyadic_of("x*y; x^2 + x*y^2"), origin, 4, budget) ==
        LocalDimension::positive);
}

TEST_CASE("a root's close sibling is guessed") {
  const ExactProgram f =
      values_and_jacobian(dyadic_of("(x - 1) (x - 1 - 2^-100) (x + 3); y - x^2"), 2);
  const std::vector<Point> guesses = sibling_guesses(f, {{1.0, 0.0}, {1.0, 0.0}}, 512, {});
  REQUIRE_FALSE(guesses.empty());
  CHECK(abs(guesses[0][0].re - 1.0 - power_of_two(-100)) < power_of_two(-190));
}

}  // namespace
}  // namespace isoroot::testing
