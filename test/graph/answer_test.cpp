// Whole answers of the search on the graph.
#include <doctest/doctest.h>

#include "graph/models.hpp"
#include "solve/results.hpp"

namespace isoroot::testing {
namespace {

TEST_CASE("poles, corners and linear parts hide no root") {
  const std::vector<std::pair<std::string, std::size_t>> cases{
      {"tan(x) = 1.86*x; -1 <= x <= 30", 11},
      {"1/(x^2 - 2) - 1/(x^2 - 2)^2 = exp(x) - 5; -3 < x < 3", 3},
      {"max(-1, min(1, 3*x)) = x + sin(x)/9", 3},
      {"0.44*a - 0.3*b = sin(a) + 0.05; 0.41*b - 0.3*a = sin(b)", 7},
      {"exp(sin(t)) = 2; 4 < t < 10", 2},
      {"atan2(0, x) = x + 4; -3 < x < 3", 1},
      {"atan2(x*x, 0.1)^4 = 5.71; -5 <= x <= 6", 2},
      {"(48 - v)/470 = 1e-14*(exp(v/0.02585) - 1)", 1}};
  for (const auto& [text, count] : cases) {
    const std::string name = text;
    CAPTURE(name);
    const Result result = solve(parse(text));
    CHECK(is_settled(result));
    CHECK(result.real_only);
    CHECK(result.real_roots.size() == count);
  }
}

TEST_CASE("tails, edges of domains and overflow are cleared with no range given") {
  const std::vector<std::pair<const char*, std::size_t>> cases{
      {"x^2 = 2^x", 3},
      {"x^2 = 2^x; 0 < x < 1e300", 2},
      {"exp(x) = x^200", 3},
      {"x*exp(x) = -0.22", 2},
      {"x^x = 0.91", 2},
      {"a*cosh(50/a) - a = 19.74", 1},
      {"sin(x)/x = 1/2", 2},
      {"sin(x)/x = 1", 0},
      {"x*exp(-x^2) = 0", 1},
      {"exp(x) = 1e-400", 1},
      {"exp(x) = 1 + x + 1e-30", 2},
      {"exp(x) = 1 + x - 1e-30", 0},
      {"x^2 - y = 1; exp(x) - y = 3", 1},
      {"u = v^1.5; v = u^1.5; exp(w) = 2", 2}};
  for (const auto& [text, count] : cases) {
    const std::string name = text;
    CAPTURE(name);
    const Result result = solve(parse(text));
    CHECK(is_settled(result));
    CHECK(result.real_roots.size() == count);
  }
}

TEST_CASE(
    "a power of 0 is defined beside an exponent without bounds, and no exponent wraps around") {
  std::string tower = "x";
  for (int k = 0; k < 7; ++k) tower.insert(0, "(").append(")^(1023/2)");
  const std::vector<std::pair<std::string, std::size_t>> cases{
      {"max(-x, 0)^exp(x) + x^2 = 5e12", 2},
      {"max(x - 5, 0)^(1/(x^2 - 2 + 1e-40)) + x^2 - 2 = 0; 0 < x < 2", 1},
      {"(-(x^2 - 2)^2)^(1/(x^2 - 2 + 1e-40)) = 0", 2},
      {"exp(x) + x^2 = 2; max(-x, 0)^(1/(x - 0.5372744491738566)^2) > -1", 2},
      {"(cos(x) - x)^2 = 1e-40; 0.7 < x < 0.8; "
       "sin(sin(sin(sin(sin(x^8192)^8192)^8192)^8192)^8192)^8192 < 1",
       2},
      {"1/(1 + " + tower + ") + exp(x) = 10", 1}};
  for (const auto& [text, count] : cases) {
    const std::string name = text;
    CAPTURE(name);
    const Result result = solve(parse(text));
    CHECK((result.completeness == Completeness::incomplete ? result.real_roots.size() <= count
                                                           : result.real_roots.size() == count));
  }
}

TEST_CASE("a root on a corner has all its digits") {
  Options options;
  options.digits = 300;
  for (const std::string text : {"cos(x) - x + 0.3*abs(cos(x) - x) = 0",
                                 "0.8*(cos(x) - x) + max(-1e-20, min(cos(x) - x, 1e-20)) = 0",
                                 "max(exp(x) - 2, 1.9*(exp(x) - 2)) + y = 1; y^3 = 1"}) {
    CAPTURE(text);
    const Result result = solve(parse(text), options);
    CHECK(is_settled(result));
    REQUIRE(result.real_roots.size() == 1);
    CHECK(is_narrow(result.real_roots[0].box[0], options.digits));
  }
}

TEST_CASE("exact values decide multiple roots and borders, and other multiple roots are located") {
  const Result touching = solve(parse("exp(x) = 1 + x"));
  CHECK(is_settled(touching));
  CHECK(multiplicity_at(touching, {0}) == 2);
  CHECK(multiplicity_at(solve(parse("sin(x - 1/3) = x - 1/3")), {ratio(1, 3)}) == 3);
  CHECK(multiplicity_at(solve(parse("(exp(x) - 1 - x)*asin(1) = 0")), {0}) == 2);
  CHECK(multiplicity_at(solve(parse("exp(x) - 1 = y; (1 + x)*y = x + 1.5*x^2; -1 < x < 1")),
                        {0, 0}) == 3);
  CHECK(solve(parse("exp(x) = 1; x > 0")).real_roots.empty());
  const Result on_border = solve(parse("exp(x) = 1; x >= 0"));
  CHECK((is_settled(on_border) && boxes_holding(on_border, {0}) == 1));
  const Result one_turn = solve(parse("sin(x)*exp(cos(x)) = 0"));
  CHECK((is_settled(one_turn) && one_turn.real_roots.size() == 2 && one_turn.turns.size() == 1));

  const Result located = solve(parse("(cos(x) - x)^2*(x - 3) = 0"));
  CHECK(boxes_holding(located, {3}) == 1);
  REQUIRE(located.unresolved.size() == 1);
  CHECK(located.unresolved[0].kind == Unresolved::Kind::singular);
  CHECK(located.unresolved[0].near[0].real.starts_with("0.7390851332"));
  // A simple root without a proof is not called singular.
  CHECK_FALSE(
      has_unresolved(solve(parse("cos(x) = x; 2*cos(x)^2 = 2*x^2")), Unresolved::Kind::singular));
}

TEST_CASE(
    "where roots have no end, some are listed, and the range that is suggested gives a proof") {
  for (const std::string text :
       {"tan(x) = x", "sin(1/x) = 0.5; x > 0", "x*sin(x) = 1; x > 1000", "besselj(0, x) = 0"}) {
    CAPTURE(text);
    const Result result = solve(parse(text));
    CHECK(has_unresolved(result, Unresolved::Kind::not_searched));
    CHECK(result.real_roots.size() >= 6);
    const std::string lead = "such as ";
    const std::size_t at = result.evidence.find(lead);
    REQUIRE(at != std::string::npos);
    const Result in_range = solve(parse(text + "; " + result.evidence.substr(at + lead.size())));
    CHECK((is_settled(in_range) && !in_range.real_roots.empty()));
  }
  const Result beyond = solve(parse("log(x) = 1000"));
  CHECK(beyond.completeness == Completeness::incomplete);
  CHECK(beyond.evidence.find("beyond the search") != std::string::npos);
  CHECK(has_unresolved(solve(parse("exp(x - y) = 1; sin(x) = sin(y); -1 < x < 1")),
                       Unresolved::Kind::not_isolated));
}

TEST_CASE("an algebraic system takes the graph only where its polynomial form is dear") {
  const auto is_on_graph = [](const std::string& text) {
    const Result result = solve(parse(text));
    CHECK(is_settled(result));
    return result.evidence.find("branch and prune") != std::string::npos;
  };
  CHECK(is_on_graph("v^2.3741 + v = 3"));
  CHECK(is_on_graph("q^1.85 + r^1.85 = 3; q = 2*r + 0.1"));
  CHECK(is_on_graph("x^2 = 0; y^(37/41) + x = 1; z^(43/47) + y = 2"));
  CHECK_FALSE(is_on_graph("v^2.5 + v = 3"));
  CHECK_FALSE(is_on_graph("1/x + x^30 = 3; x > 0"));
}

TEST_CASE("the graph's answer is the same at any number of threads") {
  const System system = parse("sin(x^2) = y; y = 0.023*x + 0.1 + sin(y*x)/50; -30 < x < 30");
  const auto boxes_with = [&](int threads) {
    Options options;
    options.threads = threads;
    std::string all;
    for (const RealRoot& root : solve(system, options).real_roots)
      all += root.box[0].lower + root.box[1].upper;
    return all;
  };
  const std::string alone = boxes_with(1);
  CHECK(alone.size() > 10'000);
  CHECK(boxes_with(3) == alone);
}

}  // namespace
}  // namespace isoroot::testing
