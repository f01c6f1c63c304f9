// Families whose events are known in closed form.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <vector>

#include "isoroot/isoroot.hpp"
#include "isoroot/range.hpp"
#include "number/decimal.hpp"
#include "proof/range/span.hpp"
#include "write/range.hpp"

namespace isoroot {
namespace {

struct KnownFamily {
  const char* text;
  const char *lower, *upper;
  // In order: a piece's count and its stable roots, an event's kind, or ? for what is undecided.
  const char* parts;
  std::vector<double> events = {};
};

std::string outline_of(const RangeResult& result) {
  std::vector<std::pair<Rational, std::string>> parts;
  const auto add = [&](const Side& side, std::string words) {
    parts.emplace_back(parametric::span_of(side).lower, std::move(words));
  };
  for (const Piece& piece : result.pieces) {
    add(piece.range,
        std::to_string(piece.count) + (piece.stable ? "/" + std::to_string(*piece.stable) : ""));
  }
  for (const Event& event : result.events) add(event.range, std::string(name_of(event.kind)));
  for (const UnresolvedRange& open : result.unresolved) add(open.range, "?");
  std::ranges::sort(parts);
  std::string outline;
  for (const auto& part : parts) outline.append(outline.empty() ? "" : " ") += part.second;
  return outline;
}

RangeResult over_a(const char* text, const char* lower, const char* upper, int digits = 10) {
  Options options;
  options.threads = 1;
  options.digits = digits;
  return solve_range(parse(text), {"a", lower, upper}, options);
}

void check_families(const std::vector<KnownFamily>& families) {
  for (const KnownFamily& family : families) {
    CAPTURE(std::string(family.text));
    const RangeResult result = over_a(family.text, family.lower, family.upper);
    const std::string parts = family.parts;
    CHECK(outline_of(result) == parts);
    CHECK((result.completeness == Completeness::proved) == (parts.find('?') == parts.npos));
    REQUIRE(result.events.size() == family.events.size());
    for (std::size_t k = 0; k < family.events.size(); ++k) {
      const double at = family.events[k], size = at == 0 ? 1 : std::abs(at);
      const double lower = std::stod(result.events[k].range.lower);
      const double upper = std::stod(result.events[k].range.upper);
      CHECK((lower <= at + 1e-15 * size && at - 1e-15 * size <= upper));
      CHECK(upper - lower <= 2.001e-10 * size);
    }
  }
}

}  // namespace

TEST_CASE("folds, isolated loops and narrow windows are found") {
  const double fold = 2 / std::sqrt(27.0);
  check_families({
      {"x' = a + x - x^3", "-1", "1", "1/1 fold 3/2 fold 1/1", {-fold, fold}},
      {"x^2 + a^2 = 1e-6", "-1", "1", "0 fold 2 fold 0", {-1e-3, 1e-3}},
      {"x^3 - 1e-8*x = a", "-1", "1", "1 fold 3 fold 1", {-1e-12 * fold, 1e-12 * fold}},
      {"x^2 = a - 1e-30", "0", "1e-29", "0 fold 2", {1e-30}},
      {"x^2 + a^2 = 0", "-1", "1", "0 other 0", {0}},
      {"x^2 = a", "0", "1", "fold 2", {0}},
      {"x^2 = a", "-1", "0", "0 fold", {0}},
      {"abs(x) = a + x/2", "-1", "1", "0 fold 2", {0}},
      {"(x - a)^2*(x + 1) = 0", "-2", "1", "2 crossing 2", {-1}},
  });
}

TEST_CASE("branches cross, with or without a change in their number") {
  check_families({
      {"x' = a*x + x^3 - x^5", "-1", "1", "1/1 fold 5/3 crossing 3/2", {-0.25, 0}},
      {"x' = a*x - x^2; x >= 0", "-1", "1", "1/1 crossing 2/1", {0}},
      {"x' = tanh(a*x) - x", "0", "3", "1/1 crossing 3/2", {1}},
      {"x' = (x - exp(a))*(3 - x)", "0", "2", "2/1 crossing 2/1", {std::log(3.0)}},
      {"x' = exp(a)*sin(x) - 1.7*x - x^2", "0", "1", "2/1 crossing 2/1", {std::log(1.7)}},
      {"x^2 = a; y^2 = a", "-1", "1", "0 crossing 4", {0}},
  });
}

TEST_CASE("roots escape to infinity, to poles and to jumps") {
  using std::numbers::pi, std::numbers::e;
  check_families({
      {"a*x = 1", "-1", "1", "1 infinity 1", {0}},
      {"(a^2 - 2)*x = 1", "0", "2", "1 infinity 1", {std::sqrt(2.0)}},
      {"x*exp(x) = a", "-1", "1", "0 fold 2 infinity 1", {-1 / e, 0}},
      {"atan(x) = a", "0", "2", "1 infinity 0", {pi / 2}},
      {"(x^2 - a)/(x - 1) = 0", "-1", "2", "0 fold 2 border 2", {0, 1}},
      {"x*log(x) = a", "-1", "1", "0 fold 2 border 1", {-1 / e, 0}},
      {"atan2(x, -1) = a", "3", "4", "1 border 0", {pi}},
      {"a*x = 0", "-1", "1", "1 other 1", {0}},
  });
}

TEST_CASE("roots cross conditions and the edges of domains, but not the seam of an angle") {
  const double root = std::sqrt(2.0);
  check_families({
      {"x^2 = 2; x < a", "-2", "2", "0 border 1 border 2", {-root, root}},
      {"x^2 = a; x != 1", "0.5", "2", "2 border 2", {1}},
      {"x = a^2; x > 0", "-1", "1", "1 border 1", {0}},
      {"sqrt(1 - x^2) = a + x", "-2", "2", "0 border 1 border 2 fold 0", {-1, 1, root}},
      {"x^3 + x = sqrt(a)", "-1", "1", "0 border 1", {0}},
      {"sin(t)*(a*cos(t) - 1) = 0; 0 <= t < 2*pi", "0", "3", "2 crossing 4", {1}},
      {"t' = sin(t)*(a*cos(t) - 1); 0 <= t <= pi", "-3", "0", "3/2 crossing 2/1", {-1}},
      {"k' = a*k^0.3 - k; k > 0", "-1", "1", "0/0 border 1/1", {0}},
      {"sin(t) = a", "-2", "2", "0 fold 2 fold 0", {-1, 1}},
  });
}

TEST_CASE("Hopf points are events, and real eigenvalues that add up to 0 are not") {
  check_families({
      {"x' = 1 - (a + 1)*x + x^2*y; y' = a*x - x^2*y", "0", "3", "1/1 hopf 1/0", {2}},
      {"x' = y; y' = a*(1 - x^2)*y - x", "0", "1", "hopf 1/0", {0}},
      {"x' = y; y' = 2*x + a*y", "-1", "1", "1/0"},
      {"x' = -x - a*atan(z); y' = x - y; z' = y - z", "0", "9", "1/1 hopf 1/0", {8}},
      {"x' = a*x - y; y' = x + a*y; u' = x + (a - 1)*u - v; v' = u + (a - 1)*v",
       "-1",
       "2",
       "1/1 hopf 1/0 hopf 1/0",
       {0, 1}},
      {"u[0] := 0; u[31] := a; u[i]' = u[i-1] - 2u[i] + u[i+1] for i in 1..30", "0", "1", "1/1"},
  });
}

TEST_CASE("what is undecided leaves the other pieces standing") {
  check_families({{"t' = w; w' = a - sin(t)", "0", "2", "2 ? fold 0/0", {1}}});
  const RangeResult result = over_a("sin(x) = a*x", "0", "0.5");
  REQUIRE(result.unresolved.size() == 1);
  CHECK(result.unresolved[0].range.lower == "0");
  CHECK(result.unresolved[0].range.value() < 0.01);
  CHECK(outline_of(result).ends_with("11 fold 7 fold 3"));
}

TEST_CASE("an exponent that is whole at one value needs a positive base, also beside an unknown") {
  // At a = 0 there is the root x = -1, which no other value has.
  CHECK_THROWS_AS(over_a("x^(1 + a*y) = -1; y = 2", "-1", "1"), InputError);
  check_families(
      {{"x^(1 + a*y) = 2; y = 0.5; x > 0", "-1", "1", "1"}, {"2^(a*x) = 4", "1", "2", "1"}});
}

TEST_CASE("a product of shared products is factored in linear time") {
  check_families(
      {{"s[0] := cos(x); s[i] := s[i-1]*s[i-1] for i in 1..40; "
        "s[40]*(x - a) = 0; 0 < x < 2",
        "1",
        "1.8",
        "2 crossing 2",
        {std::numbers::pi / 2}}});
}

TEST_CASE("an event is as narrow as the digits ask") {
  const RangeResult result = over_a("x^3 - 3*x = a^2", "0", "2", 60);
  REQUIRE(result.events.size() == 1);
  const parametric::Span span = parametric::span_of(result.events[0].range);
  CHECK((span.lower * span.lower < 2 && 2 < span.upper * span.upper));
  CHECK(span.width() * power_of_ten(60) < 3);
}

TEST_CASE("an isolated loop is drawn as one closed branch") {
  const RangeResult result = over_a("x^2 + a^2 = 1", "-2", "2");
  REQUIRE(result.branches.size() == 1);
  const std::vector<std::vector<double>>& points = result.branches[0].points;
  CHECK(points.front() == points.back());
  for (const std::vector<double>& p : points) CHECK(std::abs(std::hypot(p[0], p[1]) - 1) < 1e-9);
}

}  // namespace isoroot
