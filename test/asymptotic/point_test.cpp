#include "proof/asymptotic/point.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "models.hpp"

namespace isoroot::testing {
namespace {

// Asks about a tiny box beside the point.
NearPoint spot_beside(const std::string& text, const std::vector<double>& point,
                      double offset = 1e-9) {
  std::vector<Ends> box;
  box.reserve(point.size());
  for (const double a : point) box.push_back({a + offset, a + 2 * offset});
  Budget budget;
  return NearPoint::settle(model_written_as(text), box, budget);
}

void check_is_around(const Neighbourhood& settled, const std::vector<double>& point) {
  constexpr double radius = 0x1p-13;
  for (std::size_t k = 0; k < point.size(); ++k) {
    CHECK(settled.sides()[k].lower < point[k] - radius);
    CHECK(settled.sides()[k].upper > point[k] + radius);
    if (settled.root())
      CHECK(std::abs((*settled.root())[k].enclosure(64).lower().to_double() - point[k]) < 1e-14);
  }
}

}  // namespace

TEST_CASE("an exact root is isolated, with its multiplicity") {
  struct Case {
    std::string text;
    std::vector<double> point;
    int multiplicity;
  };
  for (const Case& c : std::vector<Case>{
           {"exp(x) = 1 + x", {0}, 2},
           {"sin(x) = x", {0}, 3},
           {"sin(x) = x; x >= 0", {0}, 3},
           {"14*t*exp(t-2) - 12*exp(t-2) - 7*t^3 + 20*t^2 - 26*t + 12 = 0", {2}, 3},
           {"exp(x) = exp(1)*x", {1}, 2},
           {"log(x) = x - 1", {1}, 2},
           {"log(x) = x/exp(1)", {M_E}, 2},
           {"x*log(x) = -exp(-1)", {1 / M_E}, 2},
           {"x*exp(x) = -1/exp(1)", {-1}, 2},
           {"exp(-2*x) + 4 = 4*exp(-x)", {-M_LN2}, 2},
           {"exp(x^2 - 2) = x^2 - 1", {-M_SQRT2}, 2},
           {"2^x = 1 + x*log(2)", {0}, 2},
           {"cos(x) = 1 - x^2/2 + x^4/24", {0}, 6},
           {"sin(tan(x)) = tan(sin(x))", {0}, 7},
           {"erf(x) = 2*x/sqrt(pi)", {0}, 3},
           {"besselj(0, x) = 1", {0}, 2},
           {"x*(sin(x) - 1) = 0", {M_PI / 2}, 2},
           {"sin(x) - 1/2 = sqrt(3)/2*(x - pi/6)", {M_PI / 6}, 2},
           {"atan(x) - pi/4 = (x - 1)/2", {1}, 2},
           {"(exp(x) - exp(0.37))^2 = 0", {0.37}, 2},
           {"exp(x) = 1 + x; sin(x) = x", {0}, 2},
           {"sqrt(x) = sin(x)", {0}, 1},
           {"abs(x) = sin(x)/2", {0}, 1},
           {"acos(x) = log(x)", {1}, 1},
           {"x = sin(y); y = sin(x)", {0, 0}, 3},
           {"exp(x) = 1 + x + y^2; y = 2*x", {0, 0}, 2},
           {"u = v^1.5; v = u^1.5", {0, 0}, 1},
       }) {
    CAPTURE(c.text);
    const NearPoint spot = spot_beside(c.text, c.point);
    CHECK(spot.settled.has_value());
    if (!spot.settled) continue;
    check_is_around(*spot.settled, c.point);
    CHECK(spot.settled->root().has_value());
    CHECK(spot.settled->multiplicity() == c.multiplicity);
  }
}

TEST_CASE("poles, gaps and edges are cleared") {
  for (const auto& [text, a] : std::vector<std::pair<std::string, double>>{
           {"a*cosh(50/a) - a = 19.74", 0},
           {"1/sqrt(f) = -2*log10(3.86e-4/3.7 + 2.51/(8.13e5*sqrt(f)))", 0},
           {"-1000 + 2390.51/(1 + r)^1.0402 - 1380/(1 + r)^2.0310 = 0", -1},
           {"x^x = 0.91", 0},
           {"x^x = 1", 0},
           {"sin(x)/x = 1/2", 0},
           {"sin(x)/x = 1", 0},
           {"x*log(x) = -0.2", 0},
           {"x^(1/x) = 1.2", 0},
           {"(1 + 1/x)^x = 2.5", 0},
           {"(1 + 1/x)^x = 2.5", -1},
           {"log(x)/(x - 1) = 0.5", 1},
           {"x/(exp(x) - 1) = 0.3", 0},
           {"exp(-1/x) = x^2/10", 0},
           {"tan(x) - 1/cos(x) = x", M_PI / 2},
           {"exp(1/(x - 42.85)) = x", 42.85},
           {"atanh(x) = 1/(1 - x)", 1},
           {"bessely(0, x) = x", 0},
           {"x*sin(1/x) = 0.5", 0},
           {"exp(x) = 1 + x; x > 0", 0},
           {"exp(x) = 1 + x - 1e-27", 0},
       }) {
    const std::string written = text;
    CAPTURE(written);
    const NearPoint spot = spot_beside(text, {a});
    CHECK((spot.settled && !spot.settled->root()));
    if (spot.settled) check_is_around(*spot.settled, {a});
  }
}

TEST_CASE("a neighbourhood stops short of the next root") {
  const NearPoint near = spot_beside("exp(x) = 1 + x + 1e-27", {0}, 1e-20);
  REQUIRE(near.settled);
  CHECK(!near.settled->root());
  CHECK(near.settled->sides()[0].upper < 4.4e-14);
  CHECK(!spot_beside("exp(x) = 1 + x + 1e-27", {0}).settled);

  const NearPoint twin = spot_beside("sin(x)^2*(x - 1e-6) = 0", {0});
  REQUIRE(twin.settled);
  CHECK(twin.settled->multiplicity() == 2);
  CHECK(twin.settled->sides()[0].upper < 1e-6);

  CHECK(!spot_beside("sin(1/x) = 0.36*x", {0}, 0).settled);
  CHECK(!spot_beside("abs(x)*exp(x) = x*exp(x)", {0}).settled);
}

TEST_CASE("a gap is cleared along a whole side of another unknown") {
  Budget budget;
  const NearPoint spot = NearPoint::settle(model_written_as("sin(x)/x = y; x + exp(y) = 2"),
                                           {{-1e-9, 1e-9}, {-5, 5}}, budget);
  REQUIRE(spot.settled);
  CHECK(!spot.settled->root());
  CHECK(spot.settled->sides()[1] == Ends{-5, 5});
}

}  // namespace isoroot::testing
