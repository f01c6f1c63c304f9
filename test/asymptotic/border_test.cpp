#include "proof/asymptotic/border.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "models.hpp"
#include "proof/box/inflation.hpp"
#include "proof/graph/graph_system.hpp"

namespace isoroot::testing {
namespace {

Decision place_of_root_near(const std::string& text, const std::vector<double>& point) {
  const expr::Model model = model_written_as(text);
  const GraphSystem f(model);
  const std::optional<ProvedRoot> root = prove_near(f, {point.begin(), point.end()});
  REQUIRE(root);
  Budget budget;
  return place_of(model, root.value(), budget);
}

}  // namespace

TEST_CASE("exact values place a root on a border") {
  CHECK(place_of_root_near("x*exp(x) = 0; x >= 0", {1e-17}) == Decision::inside);
  CHECK(place_of_root_near("x*exp(x) = 0; x > 0", {1e-17}) == Decision::outside);
  CHECK(place_of_root_near("x*exp(x) = 0; log(x) < 1", {0}) == Decision::outside);
  CHECK(place_of_root_near("x*exp(x) = exp(1); sqrt(1 - x) < 1", {1}) == Decision::inside);
  CHECK(place_of_root_near("exp(sin(x)) = 1; -pi < x <= pi", {M_PI}) == Decision::inside);
  CHECK(place_of_root_near("exp(sin(x)) = 1; -pi < x <= pi", {-M_PI}) == Decision::outside);
  CHECK(place_of_root_near("x*exp(y) = 0; exp(y) = 2 + x; x >= 0", {0, M_LN2}) == Decision::inside);
  CHECK(place_of_root_near("x*exp(y) = 0; exp(y) = 2 + x; x > 0", {0, M_LN2}) == Decision::outside);
}

TEST_CASE("a root that is only near a border is not taken to lie on it") {
  CHECK(place_of_root_near("exp(x) = 1 - 1e-60; x >= 0", {0}) == Decision::undecided);
  CHECK(place_of_root_near("exp(x + y) = 1 - 1e-60; sin(y) = 0; x >= 0", {0, 0}) ==
        Decision::undecided);
}

}  // namespace isoroot::testing
