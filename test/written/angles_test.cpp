// Which copies of an angle are given, and what the answer says of that.
#include "answers.hpp"
#include "base/random.hpp"
#include "trials.hpp"

namespace isoroot::testing {
namespace {

// In multiples of pi.
Points half_turns(const std::vector<double>& multiples) {
  Points points;
  for (const double k : multiples) points.push_back({k * half_turn});
  return points;
}

std::string sought_range(const Result& result) {
  return result.turns.empty() ? "as written" : result.turns[0].range;
}

}  // namespace

TEST_CASE("an angle is given once, unless a range asks for its copies") {
  proved_answer("sin(t) = 0", {{0}, {half_turn}});
  proved_answer("sin(t) = -1e-40", {{-half_turn}, {-1e-40}});
  proved_answer("sin(a) = 0; cos(a) = -1 + x^2 - 2; x > 0; a > 1", {{half_turn, root_of_two}});
  proved_answer("tan(t) = 1/tan(t); t > 0", {{half_turn / 4}, {3 * half_turn / 4}});
  proved_answer("tan(t)*cos(t) = 1", {});
  proved_answer("sin(t) = 0", {{0}, {half_turn}, {2 * half_turn}, {3 * half_turn}},
                within({"t", "0", "10"}));
  proved_answer("sin(t) = 0", {{-half_turn}, {0}, {half_turn}}, within({"t", "-4", ""}));
  proved_answer("sin(t) = 0", {{half_turn}}, with(&Options::positive, true));
  CHECK(proved_answer("cos(t) = 1", {{0}}).real_roots.at(0).multiplicity == 2);
  Options on_paths = within({"t", "0", "1e9"});
  on_paths.start = Start::total_degree;
  CHECK_THROWS_AS(std::ignore = solve(parse("sin(t) = 0"), on_paths), InputError);
}

TEST_CASE("an angle in another unit is given in one period") {
  const Result degrees = proved_answer("sin(t*pi/180) = 0.5", {{30}, {150}});
  CHECK(degrees.evidence.ends_with("t is sought in (-180, 180]"));
  proved_answer("sin(t*pi/180) = 0", {{0}, {180}});
  proved_answer("sin(t*pi/180) = 0.5; 30 < t <= 150", {{150}});
  proved_answer("sin(t*pi/180) = 0", {{0}, {180}, {360}}, within({"t", "0", "360"}));
  proved_answer("sin(t/2) = 0", {{0}, {2 * half_turn}});
  proved_answer("cos(t/2) = cos(t); t > 0", {{4 * half_turn / 3}});
  proved_answer("cos(2*pi*50*t) = 0", {{-0.005}, {0.005}});
  proved_answer("cos(a*pi/180) = 0.5; sin(b) = 1; a > b", {{60, half_turn / 2}});
  // It has no period.
  CHECK(solve(parse("sin(pi*t) = cos(t)")).turns.empty());
}

TEST_CASE("a limit may be a multiple of pi") {
  proved_answer("sin(t) = 0", {{0}, {half_turn}, {2 * half_turn}}, within({"t", "0", "2*pi"}));
  proved_answer("cos(t) = 0", {{-half_turn / 2}}, within({"", "-pi/2", "0.49pi"}));
  proved_answer("sqrt(x^2) = 3.1415926535", {{3.1415926535}}, within({"x", "0", "pi"}));
  proved_answer("sqrt(x^2) = 3.1415926536", {}, within({"x", "0", "pi"}));
  for (const char* const limit : {"pi/0", "pi+1", "xpi", "-pi", "pi/2/3"})
    CHECK_THROWS_AS(std::ignore = solve(parse("sin(t) = 0"), within({"t", "0", limit})),
                    InputError);
}

TEST_CASE("an angle with both limits has every copy between them") {
  CHECK(proved_answer("cos(t) = 0.5; 4 < t < 6", half_turns({5.0 / 3})).turns.empty());
  CHECK(solve(parse("sin(x) = 0.5; 0 < x < 20")).real_roots.size() == 7);
  proved_answer("sin(t) = 0; 0 <= t <= 2*pi", half_turns({0, 1, 2}));
  proved_answer("sin(t) = 0; 0 < t <= 2*pi", half_turns({1, 2}));
  proved_answer("sin(t) = 0; -3*pi <= t < -pi", half_turns({-3, -2}));
  proved_answer("sin(t) = 0; t < 7", half_turns({1, 2}), with(&Options::positive, true));
  proved_answer("sin(t) = 0; t > 4", half_turns({2, 3}), within({"t", "", "10"}));
  proved_answer("sin(t) = 0; 4 < t < 20", half_turns({2, 3}), within({"t", "0", "10"}));
  proved_answer("sin(t) = 0; 6 < t < 4", {});
  proved_answer("sin(t) = 0; 1 < -sqrt(2)*t < exp(2.5)", half_turns({-2, -1}));
  proved_answer("sin(t*pi/180) = 0.5; 0 <= t < 720", {{30}, {150}, {390}, {510}});
  proved_answer("sin(t*pi/180) = 0.5; 3 < t*pi/180 < 3*pi", {{390}, {510}});
}

TEST_CASE("an angle's limits may pass through other unknowns") {
  proved_answer(
      "sin(a) = 0; sin(b) = 0; 0 < a < b < 10",
      {{half_turn, 2 * half_turn}, {half_turn, 3 * half_turn}, {2 * half_turn, 3 * half_turn}});
  proved_answer("cos(a) = -1; cos(b) = 1; 15 < a + b < 16; 3 < a - b < 4",
                {{3 * half_turn, 2 * half_turn}});
  proved_answer("T = 7; sin(t) = 0; 0 < t < T", {{7, half_turn}, {7, 2 * half_turn}});
  proved_answer("x^2 = 100; cos(t) = -1; x - 1 < t < x + 1",
                {{-3 * half_turn, -10}, {3 * half_turn, 10}});
  // Of 6^7 copies, the chain leaves those with rising turns: 12 choose 7.
  std::string chain = "0 <= t1 <= t2 <= t3 <= t4 <= t5 <= t6 <= t7 < 12*pi";
  for (const char k : std::string("1234567"))
    chain += std::string("; sin(t") + k + ") = 1; cos(t" + k + ") = 0";
  CHECK(solve(parse(chain)).real_roots.size() == 792);
  CHECK_THROWS_AS(std::ignore = solve(parse("T = 1e9; sin(t) = 0; 0 < t < T")), InputError);
}

TEST_CASE("an angle with one limit or none has one turn, which the answer names") {
  const auto range = [](const std::string& limit, const std::vector<double>& multiples,
                        const Options& options = {}) {
    return sought_range(proved_answer("sin(t) = 0; " + limit, half_turns(multiples), options));
  };
  CHECK(range("t != 1", {0, 1}) == "(-pi, pi]");
  CHECK(range("t > -10", {0, 1}) == "(-pi, pi]");
  CHECK(range("t <= 1", {0}) == "(-pi, pi]");
  CHECK(range("t >= pi", {1}) == "(-pi, pi]");
  CHECK(range("t > pi", {2, 3}) == "(pi, 3*pi]");
  CHECK(range("t > 4", {2, 3}) == "(4, 4 + 2*pi]");
  CHECK(range("t >= 2*pi", {2, 3}) == "[2*pi, 4*pi)");
  CHECK(range("t <= -pi", {-2, -1}) == "(-3*pi, -pi]");
  CHECK(range("t < -sqrt(20)", {-3, -2}) == "[L - 2*pi, L) for its limit L");
  CHECK(range("t > 1e60*(exp(1e-60) - 1)", {1}) == "(-pi, pi]");
  CHECK(range("", {2, 3}, within({"t", "4", ""})) == "[4, 4 + 2*pi)");
  CHECK(range("", {-1, 0, 1}, within({"t", "-4", ""})) == "[-4, pi]");
  CHECK(to_text(solve(parse("sin(a) = 1; sin(b) = 1; sin(t*pi/180) = 1")))
            .starts_with("1 real root with a, b in (-pi, pi] (period 2*pi) and t in (-180, 180] "
                         "(period 360), and there are no others there (proved)\n"));
}

TEST_CASE("angles that must differ may still differ by whole turns") {
  proved_answer("cos(t) = 1; 0 <= t <= 7; t != 0", half_turns({2}));
  proved_answer("cos(a) = -1; cos(b) = -1; 0 < a < 10; 0 < b < 10; a != b",
                {{half_turn, 3 * half_turn}, {3 * half_turn, half_turn}});
  proved_answer("sin(a) = sin(b); sin(2*a) = sin(2*b); 0 <= b < a < 2*pi", {{half_turn, 0}});
  proved_answer("sin(a) = sin(b); cos(a) = cos(b); a < b; -pi <= b < 0", {});
  proved_answer("sin(t*pi/180) = 1; t != 17", {{90}}, within({"t", "0", "360"}));
  proved_answer("sin(t*pi/180) = 1; t != 17", {{90}});
  proved_answer("sin(t*pi/180) = 1; t != 181; 0 < t < 180", {{90}});
  CHECK(solve(parse("sin(a) = sin(b); sin(2*a) = sin(2*b); 0 <= b < a < 7")).completeness ==
        Completeness::incomplete);
}

TEST_CASE("a range far from 0 has as many copies as one near it") {
  const auto count = [](const std::string& text, const Options& options = {}) {
    const Result result = solve(parse(text), options);
    CHECK(result.completeness == Completeness::proved);
    CHECK(is_verified(text, result));
    return result.real_roots.size();
  };
  CHECK(count("sin(t) = 0.5", within({"t", "1e15*pi", "1000000000000004*pi"})) == 4);
  CHECK(count("sin(t) = 0; 1e60*pi <= t < (1e60 + 4)*pi") == 4);
  CHECK(count("sin(t) = 0.5; t > 1e100") == 2);
  CHECK(count("sin(t) = 1/2; x^2 = 1; 1e7*x < t < 1e7*x + 2*pi") == 4);
  CHECK(count("sin(a) = 0; sin(b) = 0; sin(c) = 0; 0 < a < 700; a <= b < a + 1; b <= c < b + 1") ==
        222);
}

TEST_CASE("random ranges of an angle hold the copies that arithmetic gives") {
  for (std::uint64_t seed = 0; seed < trials(200); ++seed) {
    Random random(seed, 21);
    // The roots are the odd multiples of pi/4 or all multiples of pi/2, and the ends multiples of
    // pi/4.
    const bool is_odd = random.below(2) == 0;
    const int lower = static_cast<int>(random.below(60)) - 30;
    const int upper = lower + static_cast<int>(random.below(30)) - 2;
    const bool open_below = random.below(2) == 0;
    const bool open_above = random.below(2) == 0;
    const std::uint64_t sides = 1 + random.below(3);
    std::string text = is_odd ? "cos(2t) = 0" : "sin(2t) = 0";
    if (sides != 2) text += (open_below ? "; t > " : "; t >= ") + std::to_string(lower) + "*pi/4";
    if (sides != 1) text += (open_above ? "; t < " : "; t <= ") + std::to_string(upper) + "*pi/4";
    int first = lower + (open_below ? 1 : 0);
    int last = upper - (open_above ? 1 : 0);
    if (sides == 1) last = first > 4 ? first + 7 : 4;
    if (sides == 1) first = std::max(first, -3);
    if (sides == 2) first = last < -3 ? last - 7 : -3;
    if (sides == 2) last = std::min(last, 4);
    std::vector<double> multiples;
    for (int k = first; k <= last; ++k) {
      if ((k % 2 != 0) == is_odd) multiples.push_back(k / 4.0);
    }
    proved_answer(text, half_turns(multiples));
  }
}

}  // namespace isoroot::testing
