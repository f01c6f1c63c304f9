// Starts and factorisations that use the structure of a system.
#include <doctest/doctest.h>

#include <algorithm>
#include <complex>
#include <numeric>

#include "homotopy/schedule/path_job.hpp"
#include "homotopy/track/start_system.hpp"
#include "homotopy/track/total_degree.hpp"
#include "lanes/kernels.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

// The equilibria of a game in which each player has two strategies, with random payoffs.
std::string game_of(int players) {
  Random random(7);
  std::string text;
  for (int i = 0; i < players; ++i) {
    for (unsigned others = 0; others < 1U << players; ++others) {
      if ((others >> i & 1U) != 0) continue;
      text += (random.below(2) == 0 ? " + " : " - ") + std::to_string(100 + random.below(900));
      for (int j = 0; j < players; ++j)
        text += (others >> j & 1U) != 0 ? "*p" + std::to_string(j) : "";
    }
    text += ";";
  }
  return text;
}

std::uint64_t multihomogeneous_number(const std::string& text) {
  const std::optional<Multidegrees> degrees = Multidegrees::of(equations_of(text));
  return degrees ? degrees->roots() : 0;
}

TEST_CASE("the multihomogeneous Bezout number has its known values") {
  // Derangements.
  CHECK(multihomogeneous_number(game_of(4)) == 9);
  CHECK(multihomogeneous_number(game_of(7)) == 1854);
  // One group, and so Bezout's.
  CHECK(multihomogeneous_number("x^2*y - 1; x + y^2") == 6);
  // A group's degree is that of a term, and not of one unknown: 2 (2 * 3 + 1 * 1).
  CHECK(multihomogeneous_number("x*y - 1; x*y*z + 1; x*z^3 + y") == 14);
  CHECK(multihomogeneous_number("x^2 - 1; x^3 - 1; x*y*z - 1") == 0);
  CHECK(multihomogeneous_number("a^9999; b^9999; c^9999; d^9999; e^9999") == 0);
}

TEST_CASE("the multihomogeneous start leads to every root, in each precision") {
  // The groups are x with y, and z. There are as many roots as their number allows.
  const std::string text =
      "x^2 + 2x*y - 3y^2 + x - 4; x*z + 2y*z - z + 3x - y + 1;"
      "x*z^2 - 3y*z^2 + 2z^2 + y*z + x - 2y - 5";
  const Multidegrees degrees = Multidegrees::of(equations_of(text)).value();
  REQUIRE(degrees.roots() == 6);
  const auto start = multihomogeneous_start(degrees, Random(1));
  const HomotopyFamily homotopy({dyadic_of(text)}, start->equations());
  for (const Kernels& kernels : available_kernels()) {
    for (const int precision : {24, 53, 106}) {
      CAPTURE(precision);
      LanePaths paths = start->paths(std::vector<std::uint64_t>{0, 1, 2, 3, 4, 5});
      for (Path<TwoDoubles>& path : paths) path.t = {1 - 0x1p-20};
      kernels.track({.settings = {.precision = std::max(precision, 53),
                                  .stop = {},
                                  .singles_first = precision < 53},
                     .narrow = {&homotopy.in_lanes(), &paths}});
      std::vector<std::complex<double>> seen;
      for (const Path<TwoDoubles>& path : paths) {
        REQUIRE(path.status == PathStatus::landed);
        const std::vector<double> parts = affine_doubles(path.end);
        const std::complex<double> x(parts[0], parts[1]);
        const std::complex<double> y(parts[2], parts[3]);
        const std::complex<double> z(parts[4], parts[5]);
        CHECK(std::abs(z * (x + 2.0 * y - 1.0) + 3.0 * x - y + 1.0) < 1e-9);
        CHECK(std::ranges::none_of(seen, [&](auto other) { return std::abs(other - x) < 1e-6; }));
        seen.push_back(x);
      }
    }
  }
}

TEST_CASE("a game is proved complete by its multihomogeneous number") {
  const Result result = solve(parse(game_of(6)), {});
  CHECK(result.completeness == Completeness::proved);
  CHECK(result.real_roots.size() + result.nonreal_count == 265);
}

TEST_CASE("a chain is factored without a dense block, and each path is as it would be alone") {
  std::string text = "x0^2 + x1 - 3;";
  for (int i = 1; i < 7; ++i) {
    text += "x" + std::to_string(i - 1) + " + x" + std::to_string(i) + "^2 - 300x" +
            std::to_string(i + 1) + " - 1;";
  }
  text += "x6 + x7^2 - 2";
  const DyadicSystem f = dyadic_of(text);
  const auto start =
      total_degree_start(random_binomials(std::vector<std::uint32_t>(8, 2), Random(1)));
  const HomotopyFamily homotopy({f}, start->equations());
  CHECK(homotopy.in_lanes().plan.steps.size() >= 5);
  const auto follow = [&](const std::vector<std::uint64_t>& indices) {
    LanePaths paths = start->paths(indices);
    for (Path<TwoDoubles>& path : paths) path.t = {1 - 0x1p-20};
    available_kernels()[0].track({.settings = {.stop = {}, .singles_first = true},
                                  .narrow = {&homotopy.in_lanes(), &paths}});
    return paths;
  };
  std::vector<std::uint64_t> indices(24);
  std::iota(indices.begin(), indices.end(), 100);
  for (const Path<TwoDoubles>& path : follow(indices)) {
    REQUIRE(path.status == PathStatus::landed);
    const std::vector<double> parts = affine_doubles(path.end);
    const auto x = [&](std::size_t j) { return std::complex(parts[2 * j], parts[2 * j + 1]); };
    CHECK(std::abs(x(2) + x(3) * x(3) - 300.0 * x(4) - 1.0) < 1e-6);
    CHECK(std::ranges::equal(follow({path.index})[0].end, path.end, {}, &TwoDoubles::high,
                             &TwoDoubles::high));
  }
}

}  // namespace
}  // namespace isoroot::testing
