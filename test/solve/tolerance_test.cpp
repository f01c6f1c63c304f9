#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "base/random.hpp"
#include "isoroot/inputs.hpp"
#include "isoroot/range.hpp"
#include "support.hpp"
#include "trials.hpp"

namespace isoroot::testing {
namespace {

using Hull = std::vector<std::pair<double, double>>;

// Each box holds that range, which is known to 12 digits, and is at most 1% wider.
void check_hulls(const std::string& text, const std::vector<Hull>& hulls) {
  CAPTURE(text);
  const Result result = solve(parse(text));
  CHECK(result.completeness == Completeness::proved);
  REQUIRE(result.real_roots.size() == hulls.size());
  for (std::size_t k = 0; k < hulls.size(); ++k) {
    for (std::size_t j = 0; j < hulls[k].size(); ++j) {
      const auto [low, high] = hulls[k][j];
      const Side& side = result.real_roots[k].box[j];
      const double lower = std::stod(side.lower), upper = std::stod(side.upper);
      CHECK(lower <= low + 1e-12 * std::abs(low));
      CHECK(upper >= high - 1e-12 * std::abs(high));
      CHECK(upper - lower <= 1.01 * (high - low));
    }
  }
}

void check_open(const std::string& text, std::size_t roots, const std::string& words) {
  CAPTURE(text);
  const Result result = solve(parse(text));
  CHECK(result.completeness == Completeness::incomplete);
  CHECK(result.real_roots.size() == roots);
  CHECK_FALSE(result.unresolved.empty());
  CHECK_MESSAGE(result.evidence.find(words) != std::string::npos, result.evidence);
}

bool sides_meet(const Side& a, const Side& b) {
  return read_number(a.lower) <= read_number(b.upper) &&
         read_number(b.lower) <= read_number(a.upper);
}

}  // namespace

TEST_CASE("a box holds the whole range of a root, and little more") {
  constexpr double pi = std::numbers::pi;
  check_hulls("a := 4 ± 0.41; x^2 = a", {{{-2.1, -std::sqrt(3.59)}}, {{std::sqrt(3.59), 2.1}}});
  check_hulls("a := -5 +/- 2%; exp(x) + a = 0", {{{std::log(4.9), std::log(5.1)}}});
  check_hulls("a := 1 ± 0.5; x = a*(2 - a)", {{{0.75, 1}}});
  check_hulls("a := 1 ± 0.5; b := 1 ± 0.5; x = a*(2 - b)", {{{0.25, 2.25}}});
  check_hulls("a := 0 ± 2; b := 0 ± 1; x = sin(a) + cos(b)", {{{std::cos(1) - 1, 2}}});
  check_hulls("a := 0 ± 0.3; abs(x) + 2x = a", {{{-0.3, 0.1}}});
  check_hulls("n := 2 ± 1; x^n = 8", {{{2, 8}}});
  CHECK(solve(parse("n := 2 ± 1; x^n = 8")).evidence.ends_with("takes no negative base"));
  check_hulls("a := 2 ± 10%; x*(a - x) = 0; x >= 0", {{{0, 0}}, {{1.8, 2.2}}});
  check_hulls("a := 30° ± 1°; sin(t) = sin(a)",
              {{{29 * pi / 180, 31 * pi / 180}}, {{149 * pi / 180, 151 * pi / 180}}});
  check_hulls("r[i] := i ± 5% for i in 1..40; x*sum(r[i] for i in 1..40) = 820",
              {{{1 / 1.05, 1 / 0.95}}});
  check_hulls("a := 1 ± 0.1; x^2 + a = 0", {});
}

TEST_CASE("a root that moves far with many data is followed by cuts of the unknowns") {
  // The elbow's angle is that of a triangle, so its extremes are known.
  const auto elbow = [](double reach, double upper, double lower) {
    return std::acos((reach * reach - upper * upper - lower * lower) / (2 * upper * lower));
  };
  const Result result = solve(parse(R"(
    l := [1 ± 0.01, 0.8 ± 0.01]; d[i] := 0.21 ± 0.008 for i in 1..8
    l[1]*cos(a) + l[2]*cos(a + b) = sum(d[i] for i in 1..8)
    l[1]*sin(a) + l[2]*sin(a + b) = 0; b > 0)"));
  CHECK(result.completeness == Completeness::proved);
  const Side& side = result.real_roots.at(0).box[1];
  const double low = elbow(1.744, 0.99, 0.79), high = elbow(1.616, 1.01, 0.81);
  CHECK(std::stod(side.lower) <= low);
  CHECK(std::stod(side.upper) >= high);
  CHECK(std::stod(side.upper) - std::stod(side.lower) <= 1.01 * (high - low));
}

// It takes minutes under the sanitizers.
TEST_CASE("the three states of a reactor are followed, though its unknowns move together" *
          doctest::skip(testing::is_sanitized)) {
  for (const std::string flow : {"1", "1 ± 0.1%"}) {
    const Result result = solve(parse("q := " + flow + R"(
      coolant := 300 ± 0.5; feed := 350 ± 1; k := 7.2e10*exp(-8750/T)
      q*(1 - c) = k*c; q*(feed - T) + 209*k*c + 2.09*(coolant - T) = 0; 250 < T < 600)"));
    CHECK(result.completeness == Completeness::proved);
    CHECK(result.real_roots.size() == 3);
  }
}

TEST_CASE("polynomials with roots at infinity are complete by a count of the complex roots") {
  const std::string text =
      "a := 1 ± 1%; b := 2 ± 1%; c := 3 ± 1%; x*y + z = a; y*z + x = b; z*x + y = c";
  const Result result = solve(parse(text));
  CHECK(result.completeness == Completeness::proved);
  CHECK(result.real_roots.size() == 3);
  CHECK(result.evidence.ends_with("mixed volume"));
  // Two complex roots turn real in a narrow window, and the count must not hide them.
  check_open("a := 0 ± 1; x*y = 1; (x - 1)^2 + (a - 0.3)^2 = 1e-6", 0, "could not be excluded");
}

TEST_CASE("a tolerance below the precision of doubles still decides the width") {
  const Result result = solve(parse("a := 1 ± 1e-30; 3x = a"));
  REQUIRE(result.real_roots.size() == 1);
  const Side& side = result.real_roots[0].box[0];
  const Rational radius = read_number("1e-30") / 3;
  CHECK(side_holds(side, ratio(1, 3) - radius));
  CHECK(side_holds(side, ratio(1, 3) + radius));
  CHECK(read_number(side.upper) - read_number(side.lower) <= radius * ratio(202, 100));
}

TEST_CASE("a tiny range is not taken for a constant, though its extreme is at the centre") {
  check_hulls("a := 0 ± 1e-8; x = a^2", {{{0, 1e-16}}});
  check_hulls("a := 0 ± 1; x = 1e-15*max(a, 0)", {{{0, 1e-15}}});
  check_hulls("a := 0 ± 1e-6; b := 0 ± 1e-6; x = a*b; y^3 = 2 + a - a", {{{-1e-12, 1e-12}}});
  const Side side = solve(parse("a := 0 ± 1e-9; x = 1 - a^2")).real_roots.at(0).box[0];
  CHECK(side_holds(side, 1));
  CHECK(side_holds(side, 1 - read_number("1e-18")));
  CHECK(read_number(side.upper) - read_number(side.lower) <= read_number("1.01e-18"));
}

TEST_CASE("the evidence names an exponent that has a tolerance beside an unknown") {
  // At a = 0 there is the root x = -1.
  CHECK(solve(parse("a := 0 ± 0.1; x^(1 + a*y) = -1; y = 2"))
            .evidence.ends_with("takes no negative base"));
  CHECK(solve(parse("a := 2 ± 0.1; x^y = a; y = 2")).evidence.ends_with("clears the rest"));
}

TEST_CASE("a degree sign on just one side of a tolerance is refused") {
  CHECK_THROWS_AS(static_cast<void>(parse("a := 30 ± 0.5\\[Degree]; x = a")), InputError);
  CHECK_THROWS_AS(static_cast<void>(parse("a := 30 ± 0.5°; x = a")), InputError);
  CHECK_THROWS_AS(static_cast<void>(parse("a := 30° ± 0.5; x = a")), InputError);
  constexpr double degree = std::numbers::pi / 180;
  for (const std::string angle : {"(30 ± 3)°", "30° ± 10%", "pi/6 ± 3°", "30° + (0 ± 3°)"})
    check_hulls("a := " + angle + "; x = a", {{{27 * degree, 33 * degree}}});
}

TEST_CASE("a limit with a tolerance starts a turn as its centre does") {
  const Result result = solve(parse("a := 5 ± 0.1; sin(t) = 0.2; t > a"));
  CHECK(result.completeness == Completeness::proved);
  CHECK(result.turns.at(0).range == "(5, 5 + 2*pi]");
  CHECK(result.real_roots.size() == 2);
}

TEST_CASE("counts in different turns do not show that the number of roots varies") {
  for (const std::string text :
       {"w := 2 ± 0.001; sin(w*t) = 0.5", "w := 1 ± 0.5; sin(w*t) = 0.5"}) {
    const Result result = solve(parse(text));
    CHECK(result.completeness == Completeness::incomplete);
    CHECK_MESSAGE(result.evidence.find("varies") == std::string::npos, result.evidence);
  }
}

TEST_CASE("an unwritten turn gives way to the range of a root") {
  const double end = std::asin(0.1), pi = std::numbers::pi;
  check_hulls("a := 0 ± 0.1; sin(t) = a", {{{-end, end}}, {{pi - end, pi + end}}});
  CHECK(solve(parse("a := 0 ± 0.1; sin(t) = a")).turns[0].range == "(-pi + 0.3, pi + 0.3]");
  check_open("a := 0 ± 0.1; sin(t) = a; -1 < t <= pi", 1, "varies");
}

TEST_CASE("an answer is incomplete where the number of roots varies, or their ranges overlap") {
  check_open("a := 0.3 ± 0.2; x^3 - x = a", 1, "3 at their centre, and 1 with a high");
  check_open("a := 0.5 ± 0.2; x^3 - x = a", 1, "1 at their centre, and 3 with a low");
  check_open("a := 0 ± 0.1; a*x^2 + x = 1", 1, "varies");
  check_open("a := 0 ± 1; x = a; x > -0.5", 0, "varies");
  check_open("a := 0 ± 1; x = a; x > 0.999", 0, "varies");
  // Neither the centre nor an end has these roots.
  check_open("a := 0 ± 1; x^2 + (a - 0.3)^2 = 1e-12", 0, "could not be excluded");
  check_open("a := 1 ± 0.5; (x - a)*(x - a - 0.1) = 0", 0, "may meet");
}

TEST_CASE("stability is said only if it holds for all data") {
  const auto verdict = [](const std::string& damping) {
    return solve(parse("c := " + damping + "; v' = 1 - x - c*v; x' = v")).real_roots.at(0).stable;
  };
  CHECK(verdict("1 ± 0.5") == true);
  CHECK(verdict("-1 ± 0.5") == false);
  CHECK_FALSE(verdict("0.4 ± 0.5").has_value());
}

TEST_CASE("each datum has its share of each side") {
  const Result result = solve(parse("a := 0 ± 3; d := [5, 1 ± 1]; x = a + d[2]; y = d[2]^3"));
  const std::vector<Influence>& influences = result.real_roots.at(0).influences;
  REQUIRE(influences.size() == 2);
  CHECK(influences[0].name == "a");
  CHECK(influences[0].shares == std::vector{0.75, 0.0});
  CHECK(influences[1].name == "d[2]");
  CHECK(influences[1].shares == std::vector{0.25, 1.0});
}

TEST_CASE("rates and tolerances in code mean what they do in a text") {
  const auto [x, v] = variables("x", "v");
  const Expression a = toleranced("a", 4, 0.5);
  const System system{rate(v, a - x - v), rate(x, v)};
  CHECK(system.to_string() ==
        parse("variables x, v; a := 4 ± 0.5; v' = a - x - v; x' = v").to_string());
  const RealRoot root = solve(system).real_roots.at(0);
  CHECK(root.stable == true);
  CHECK(side_holds(root.box[0], ratio(9, 2)));
  CHECK(root.influences.at(0).name == "a");
  CHECK_FALSE(solve({2 * rate(x, 1 - x)}).real_roots.at(0).stable.has_value());
  CHECK_THROWS_AS((System{rate(x, v), rate(x, 1 - x)}), InputError);
}

TEST_CASE("tolerances read back, and combine with parameters and values") {
  const std::string text = "parameters p\na := 4 ± 10 %\nb := (a ± 1)*2\nx = p*a + b";
  const System family = parse(text);
  CHECK(family.parameters() == std::vector<std::string>{"p"});
  CHECK(parse(family.to_string()).to_string() == family.to_string());
  const Side side = Family(family, {"p"}).solve({"-2"}).real_roots.at(0).box[0];
  CHECK(side_holds(side, -2));
  CHECK(side_holds(side, 2));
  CHECK_FALSE(side_holds(side, ratio(202, 100)));
  const Result exact = solve(parse(text, Inputs{.set = {{"p", "1"}, {"a", "1"}, {"b", "2"}}}));
  CHECK(exact.real_roots.at(0).influences.empty());
  CHECK(boxes_holding(exact, {3}) == 1);
  CHECK(solve(parse("a := 1 ± 0; x = a")).real_roots.at(0).influences.empty());
  CHECK_THROWS_AS(static_cast<void>(solve_range(family, {"p", "0", "1"})), InputError);
}

TEST_CASE("an answer with tolerances agrees with ordinary runs at data within them" *
          doctest::test_suite("planted")) {
  constexpr std::array terms = {"x",   "y",      "x*y",    "x^2",        "y^2",
                                "x^3", "sin(x)", "cos(y)", "exp(x - y)", "1"};
  constexpr std::array names = {"a", "b", "c"};
  constexpr std::array radii = {1, 10, 100};  // In thousandths.
  const std::vector<std::uint64_t> seeds = planted_seeds(trials(40));
  Options brief;
  brief.threads = 1;
  brief.time_limit = 1;
  std::size_t proved = 0;
  for (const std::uint64_t seed : seeds) {
    Random random(seed);
    std::string equations = "-3 <= x <= 3; -3 <= y <= 3";
    for (int k = 0; k < 8; ++k) {
      equations.append(k % 4 == 0 ? "; 0 = " : random.below(2) == 0 ? " + " : " - ");
      equations.append(names.at(random.below(3))).append("*").append(terms.at(random.below(10)));
    }
    std::string text;
    std::vector<std::pair<int, int>> data;
    for (const char* name : names) {
      data.emplace_back(500 + random.below(2000), radii.at(random.below(3)));
      text.append(name).append(" := ").append(std::to_string(data.back().first)).append("/1000 ± ");
      text.append(std::to_string(data.back().second)).append("/1000\n");
    }
    text += equations;
    CAPTURE(text);
    const Result varied = solve(parse(text), brief);
    proved += varied.completeness == Completeness::proved ? 1 : 0;
    for (int sample = 0; sample < 12 && (!varied.real_roots.empty() || varied.unresolved.empty());
         ++sample) {
      std::string exact;
      for (std::size_t k = 0; k < names.size(); ++k) {
        const auto [centre, radius] = data[k];
        const int step = sample < 8 ? (sample >> k) % 2 * 20 : static_cast<int>(random.below(21));
        exact.append(names.at(k)).append(" := ");
        exact.append(std::to_string(10 * centre + (step - 10) * radius)).append("/10000\n");
      }
      CAPTURE(exact);
      const Result one = solve(parse(exact + equations), brief);
      if (one.completeness != Completeness::proved || !one.turns.empty()) continue;
      for (const RealRoot& root : varied.real_roots) {
        CHECK(std::ranges::count_if(one.real_roots, [&](const RealRoot& found) {
                return std::ranges::equal(found.box, root.box, sides_meet);
              }) == 1);
      }
      if (varied.completeness == Completeness::proved)
        CHECK(one.real_roots.size() == varied.real_roots.size());
    }
  }
  MESSAGE(proved << " of " << seeds.size() << " are proved");
  CHECK(proved >= seeds.size() / 4);
}

}  // namespace isoroot::testing
