// Systems that are not polynomial as written, with answers that are known in closed form.
#include "answers.hpp"
#include "solve/ranges.hpp"

namespace isoroot::testing {

TEST_CASE("no root makes a written divisor 0") {
  proved_answer("(x^2 - 16)/(x - 4) = (x + 4)*(x - 3)", {{-4}});
  proved_answer("(x - 1)/(x - 1) = x", {});
  proved_answer("x*y/x = y^2; x^2 = x", {{1, 0}, {1, 1}});
  proved_answer("1/(1 + 1/(1 + 1/x)) = x", {{-1 / root_of_two}, {1 / root_of_two}});
  proved_answer("x^2 = 1 + 0/(x + 1)", {{1}});
  proved_answer("1/(x/x - 1) = x^2", {});
  proved_answer("x^2 = 4; 1/(x - 1) < 0", {{-2}});
  proved_answer("1/abs(sqrt(x)^2/x - 1) = x", {});
  CHECK(proved_answer("(x - 1)^3/(x + 1) = 0", {{1}}).real_roots.at(0).multiplicity == 3);
}

TEST_CASE("a box leaves out a near root that a condition excludes") {
  const auto side = [](const std::string& text, double root) {
    return proved_answer(text, {{root}}).real_roots.at(0).box[0];
  };
  CHECK(Decimal::parse(side("x*(x - 1e-14) = 0; x != 1e-14", 0).upper).to_rational() <
        ratio(1, 100'000'000'000'000));
  CHECK(Decimal::parse(side("(x - 1)*(x - 1 - 1e-30) = 0; x != 1", 1).lower).to_rational() > 1);
}

TEST_CASE("a root of a linear function takes the place of the only unknown") {
  const std::string rate = "100*(1 + r)^7.333 = 150";
  proved_answer(rate, {{std::pow(1.5, 1 / 7.333) - 1}});
  CHECK(recasting_for(SystemAccess::exact(parse(rate)), {}, {}).value().unknowns.size() == 1);
  proved_answer("60/(1 + r)^(100/365) + 60/(1 + r)^(200/365) = 100",
                {{std::pow((std::sqrt(23.0 / 3) - 1) / 2, -3.65) - 1}});
  proved_answer("x^(1/100) = 0", {{0}});
  proved_answer("sqrt(4 - 2*x) = x + 2; x >= 0", {{0}});
  proved_answer("sqrt(4 - 2*x) = x + 2; x > 0", {});
  proved_answer("cbrt(x + 1)/x = 2/7; x > 0", {{7}});
  proved_answer("sqrt(x)*x/x = 0", {});
  CHECK(proved_answer("(cbrt(x) + 1)^3 = 0", {{-1}}).real_roots.at(0).multiplicity == 3);
}

TEST_CASE("ratios in one unknown need no other") {
  std::string text = "-1";
  for (int k = 0; k < 40; ++k) text += " + 1/(x - " + std::to_string(k) + ")";
  const Result result = solve(parse(text));
  CHECK(result.real_roots.size() == 40);
  CHECK(result.evidence == "Descartes' rule of signs leaves room for no more");
  CHECK_FALSE(result.real_only);
}

TEST_CASE("roots and absolute values keep to their branches") {
  CHECK(proved_answer("sqrt(x) = x - 2", {{4}}).outside_region == 0);
  proved_answer("sqrt(x) = -1", {});
  proved_answer("sqrt(x)^2 = x^3", {{0}, {1}});
  proved_answer("cbrt(x) = x", {{-1}, {0}, {1}});
  proved_answer("x^(1/3) = x", {{0}, {1}});
  proved_answer("x^(1/2) + x^(1/4) = 6", {{16}});
  proved_answer("abs(x - 1) + abs(x + 2) = 5", {{-3}, {2}});
  proved_answer("abs(x) + abs(x - 1) = -1", {});
  proved_answer("abs(sqrt(x)) = 2", {{4}});
  proved_answer("abs(x*sqrt(x)) + abs(2*abs(x)) = 16", {{4}});
  proved_answer("x^2 = 4; sqrt(x) < 2", {{2}});
  proved_answer("x^2 = 4; sqrt(x + 2) <= 2", {{-2}, {2}});
  CHECK(proved_answer("(x - 1)^2 = 0; abs(x - 1) < 1", {{1}}).real_roots.at(0).multiplicity == 2);
  CHECK(proved_answer("x^3 = 0; abs(x) <= 0", {{0}}).real_roots.at(0).multiplicity == 3);
  CHECK(proved_answer("x^3 = 0; 1/(1 + cbrt(x)) > 0", {{0}}).real_roots.at(0).multiplicity == 3);
  proved_answer("sqrt(x^2 - 2) = 0", {{-root_of_two}, {root_of_two}});
  proved_answer("sqrt(x + y) = 0; x^2 + y^2 = 4",
                {{-root_of_two, root_of_two}, {root_of_two, -root_of_two}});
  CHECK(proved_answer("abs(x) = 0", {{0}}).real_roots.at(0).multiplicity == 1);
  CHECK(proved_answer("(sqrt(x) - 2)^2 = 0", {{4}}).real_roots.at(0).multiplicity == 2);
}

TEST_CASE("a chain of conditions limits each unknown in it") {
  const auto region = [](const std::string& text) {
    return region_of(recasting_for(SystemAccess::exact(parse(text)), {}, {}).value()).limits;
  };
  const std::vector<Limits> chain = region("x*y = 1; x + y = 3; 0 < x < y < 4");
  REQUIRE(chain.size() == 2);
  for (const Limits& range : chain) {
    CHECK(range.lower == Rational(0));
    CHECK(range.upper == Rational(4));
  }
  proved_answer("x*y = 2; x + y = 3; 1 <= x <= y <= 2", {{1, 2}});
  proved_answer("x*y = 2; x + y = 3; 0 < x < 1e19000*y; y < 1e19000", {{1, 2}, {2, 1}});
}

TEST_CASE("a condition holds even if its limit is too long to write") {
  proved_answer("x^2 = 1; 1e19000*x > 1e-19000", {{1}});
  proved_answer("x^2 = 1; 1e-19000*x < exp(46000)", {{-1}, {1}});
  proved_answer("x^2 = 1; 1e-19000*x > exp(46000)", {});
  // A limit that can be written keeps the search away from the line x = -1.
  proved_answer("(x + 1)*(x - 1); (x + 1)*(y - 2); exp(-800) < x < 3; 0 < y < 3", {{1, 2}});
}

TEST_CASE("a power of a constant has the limit on the size of a constant") {
  for (const char* const text : {"x^2 = 1; x > exp(46000)^10000", "x = exp(-46000)^1000"})
    CHECK_THROWS_WITH(std::ignore = solve(parse(text)), doctest::Contains("digits of a constant"));
}

TEST_CASE("a condition keeps its sense when a constant factor is taken out") {
  proved_answer("cos(t*pi/180) = 0; 0 < t*pi/180 < pi/2", {});
  proved_answer("cos(t*pi/180) = 0; 0 < t*pi/180 <= pi/2", {{90}});
  proved_answer("x^2 = 1; x*log(0.5) > 0", {{-1}});
  proved_answer("x^2 = 1; x*log(0.5)^2 > 0", {{1}});
}

TEST_CASE("a very narrow box around a multiple root at 0 is accepted") {
  const std::string text = "(cos(2t) - 1)*(sin(9t) - 1) = 0";
  const Result result = solve(parse(text));
  CHECK(result.real_roots.size() == 11);
  CHECK(is_verified(text, result));
}

TEST_CASE("an angle has as many digits as are asked for") {
  const Result result = solve(parse("tan(t) = 1; t > 0"), with(&Options::digits, 500));
  const Result constant = solve(parse("4*x = pi"), with(&Options::digits, 600));
  REQUIRE(result.real_roots.size() == 1);
  CHECK(is_narrow(result.real_roots[0].box[0], 500));
  CHECK(
      constant.real_roots.at(0).box[0].lower.starts_with("0.785398163397448309615660845819875721"));
  CHECK(result.real_roots[0].box[0].lower.substr(0, 495) ==
        constant.real_roots[0].box[0].lower.substr(0, 495));
}

TEST_CASE("a root on a border is decided exactly") {
  proved_answer("x^2 = 2; x <= sqrt(2)", {{-root_of_two}, {root_of_two}});
  proved_answer("x^2 = 2; x < sqrt(2)", {{-root_of_two}});
  proved_answer("x^2 = 2; x^2 > 2 - 1e-100; x > 0", {{root_of_two}});
  proved_answer("x^2 + y^2 = 4; x^3 + y^3 + x + y = 0; x + y > 0", {});
  proved_answer("x^2 + y^2 = 4; x*y = -2; x + y >= 0; x > 0", {{root_of_two, -root_of_two}});
  proved_answer("sin(t) = 0.5; pi/6 <= t < 5*pi/6", {{half_turn / 6}});
  proved_answer("cos(a) = 0.6; cos(b) = 0.6; a >= b; b > 0", {{std::acos(0.6), std::acos(0.6)}});
  proved_answer("sqrt(x) = pi*x", {{0}, {1 / half_turn / half_turn}});
  proved_answer("x*y = 0; x^2 + y^2 = pi; x >= 0; y > 0", {{0, std::sqrt(half_turn)}});
  proved_answer("x*y = 0; x^2 + y^2 = 2", {}, with(&Options::positive, true));
  proved_answer("x^2 + y^2 + x = 2; x^2 - y^2 + 3*x*y = -2", {{0, root_of_two}},
                within({"", "0", ""}));
}

TEST_CASE("a condition removes a curve") {
  proved_answer("x*y = 0; x*(x + y - 1) = 0; x != 0", {{1, 0}});
  proved_answer("x*y = 0; x*(x + y - 1) = 0; x > 0", {{1, 0}});
  proved_answer("sin(a) = sin(b); sin(2*a) = sin(2*b); a > b", {{half_turn, 0}});
  const Result curve = solve(parse("abs(x) = x"));
  CHECK(curve.completeness == Completeness::incomplete);
  // The curve's point fails a condition that the search does not see.
  for (const Unresolved& open : solve(parse("abs(x) = x; sin(1) < 0")).unresolved)
    CHECK_FALSE(open.is_real_root);
}

TEST_CASE("algebraic constants are exact") {
  const auto double_root = [](const std::string& k, double value) {
    CHECK(proved_answer("(x - " + k + ")^2 = 0", {{value}}).real_roots.at(0).multiplicity == 2);
  };
  double_root("sqrt(2)", root_of_two);
  double_root("sqrt(12)/sqrt(3)", 2);
  double_root("sqrt(2 - sqrt(3))", std::sqrt(2 - std::sqrt(3)));
  double_root("cbrt(-2)", -std::cbrt(2));
  double_root("cos(4*atan(1)/7)", std::cos(half_turn / 7));
  double_root("sin(-13*pi/5)", std::sin(-13 * half_turn / 5));
  double_root("tan(pi/12)", std::tan(half_turn / 12));
  double_root("2^(1/9)", std::pow(2, 1.0 / 9));
  for (int degrees = -360; degrees <= 360; degrees += 37) {
    const std::string angle = '(' + std::to_string(degrees) + "*pi/180)";
    const double t = degrees * half_turn / 180;
    proved_answer("t := " + angle + "; x - 2 - cos(t); y - 2 - sin(t)",
                  {{2 + std::cos(t), 2 + std::sin(t)}});
  }
}

TEST_CASE("other constants give only what holds for their whole enclosures") {
  proved_answer("x^2 = exp(-2) + log(2)", {{-std::sqrt(std::exp(-2) + std::log(2))},
                                           {std::sqrt(std::exp(-2) + std::log(2))}});
  proved_answer("x^2 = 3.14159265358979323846264338327950289 - pi; x > 0", {{2.4089065155e-18}});
  proved_answer("x^2 = pi - 3.14159265358979323846264338327950289", {});
  proved_answer("x + y = 1; x + y = pi", {});
  proved_answer("pi/(x + 2) = 0", {});
  proved_answer("pi*x^2 = 0", {{0}});
  // Rounding would merge these roots, send them to infinity, or make them non-real.
  proved_answer("x^2 - (exp(1e-40) + 1)*x + exp(1e-40) = 0", {{1}, {1}});
  proved_answer("x*y = 1; x^2*y*exp(1e-30) = x + 1", {{1e30, 1e-30}}, {}, false);
  proved_answer("(x - 1)^8 + 1 + 1e-32 = exp(2e-32)", {{1 - 1e-4}, {1 + 1e-4}});
  proved_answer("x^2 - 2*pi*x + pi^2 - 1e-60 = 0", {{half_turn}, {half_turn}});
  CHECK(solve(parse("cos(a) + cos(b) = 1 + cos(0.9); sin(a) + sin(b) = sin(0.9)")).completeness ==
        Completeness::proved);
  for (const char* const text :
       {"(x - pi)^2 = 0", "x^2 + log(6) = log(2) + log(3)", "x = log(6); x = log(2) + log(3)",
        "x + y = log(6); x + y = log(2) + log(3)", "(exp(1)^2 - exp(2))*x^2 + x = 1",
        "x*y = exp(2); x^2*y = x*exp(1)^2",
        "tan(a + 0.3) = tan(b + 0.5); tan(a + 0.1) = tan(b + 0.3)",
        "x^2 - 2*exp(-1)*x + exp(-2) = 0; y^2 = 0", "(x - 1)^2 = 1 - exp(-1e-22); abs(y) = 0",
        "x^2 + 1 = (exp(1e-5000) - 1)*y; (exp(1e-5000) - 1)*(x - 1) = 0",
        "x*y = 1; x*y^2*(8^(1/999))^333 = 2*y"}) {
    CAPTURE(text);
    const Result result = solve(parse(text));
    CHECK(result.completeness == Completeness::incomplete);
    CHECK_FALSE(result.unresolved.empty());
  }
}

TEST_CASE("the sine of a very long number has all its digits") {
  // From mpmath, at 19,100 digits.
  proved_answer("x = sin(1e19000)", {{0.99672730657630668829}});
}

TEST_CASE("rounded constants lose no root in silence") {
  const auto has_all = [](const std::string& text, std::size_t count, const Options& options) {
    const Result result = solve(parse(text), options);
    return result.completeness == Completeness::incomplete || result.real_roots.size() == count;
  };
  CHECK(has_all("(x^2 + 1)^2*((x - 1)^12 - (1 - exp(-1e-60))) = 0", 2, {}));
  CHECK(has_all("x = 1e30*(pi - z); z = 3.14159265358979323846264338327; y^2 = 0", 1,
                within({"", "0", "10"})));
  // With a dependent equation, and by exclusion.
  CHECK(has_all("x^2 + y^2 = z - log(6); z = log(2) + log(3); 2z = 2log(2) + 2log(3)", 1, {}));
  Options options = within({"", "-2", "2"});
  options.max_paths = 1;
  CHECK(has_all("x^2 = z - exp(-exp(-100)); z = 1; y^2 = 1; 2y^2 = 2", 4, options));
}

TEST_CASE("non-real roots are listed only where they have a meaning") {
  const Options all = with(&Options::list_nonreal, true);
  const Result ratios = solve(parse("x + 1/y = 1; y = x"), all);
  CHECK(ratios.nonreal_count == 2);
  CHECK(ratios.nonreal_roots.at(0).real.size() == 2);
  const Result constant = solve(parse("x^3 = sqrt(2)"), all);
  CHECK(constant.completeness == Completeness::proved);
  CHECK_FALSE(constant.real_only);
  CHECK(constant.nonreal_roots.size() == 2);
  CHECK_THROWS_AS(std::ignore = solve(parse("sqrt(x) = 1"), all), InputError);
  CHECK(solve(parse("x = pi; y^2 = -1; x != pi")).nonreal_count == 0);
  CHECK(solve(parse("x = pi; y^2 = -1; x != pi"), all).nonreal_roots.empty());
  CHECK(solve(parse("x^2 = -1; 0 != 0"), all).nonreal_roots.empty());
  const Result angle = solve(parse("cos(t) = 2"));
  CHECK(angle.real_only);
  CHECK(angle.nonreal_count == 0);
}

TEST_CASE("each instance of a written family has the answer of a run of its own") {
  for (const char* const text :
       {"sqrt(x^2 + y^2) = a; y = 1/(x + 3)", "cos(t) + x = a; sin(t)*a = x; t > 0",
        "x/a + sqrt(a) = y; x*y = 1; x >= a", "cos(t) + cos(a) = 0.5", "1/x + a/(x - 1) = 1",
        "sin(2*a*t) = 0.5", "sin(t) = a/3; 4 < t < 20", "sin(t) = 0.3; 0 < t < 9*a",
        "cos(t) = 0.3; t > 3*a", "cos(t) = 0.3; -5 < a*t < 9; t > -20; t < 20"}) {
    const Family family(parse(text, Format::automatic, {"a"}), {"a"});
    for (const char* const a : {"-1", "0", "0.5", "1", "2"}) {
      CAPTURE(text);
      CAPTURE(a);
      if (std::string(text) == "sin(2*a*t) = 0.5" && std::string(a) == "0") continue;
      const Result result = family.solve({a});
      const Result alone = solve(family.instance({a}));
      Points points;
      for (const RealRoot& root : alone.real_roots)
        std::ranges::transform(root.box, std::back_inserter(points.emplace_back()), &Side::value);
      for (std::vector<double>& x : points)
        std::ranges::replace_if(
            x, [](double v) { return std::abs(v) < 1e-12; }, 0.0);
      CHECK(result.completeness == Completeness::proved);
      CHECK(result.variables == family.variables());
      CHECK(has_values(result, points));
    }
  }
}

TEST_CASE("given zeros are certified in the written unknowns") {
  const Result both = certify(parse("cos(t) = 0.5"), {{1.05}, {-1.05 + 2 * half_turn}});
  CHECK(both.completeness == Completeness::proved);
  CHECK(has_values(both, {{-half_turn / 3}, {half_turn / 3}}));
  const Result one = certify(parse("sqrt(x) = x - 2"), {{4.01}, {1.0}});
  CHECK(has_values(one, {{4}}));
  CHECK(certify(parse("x + 1/y = 1; x = y"), {{{0.5, 0.87}, {0.5, 0.87}}}).completeness ==
        Completeness::proved);
}

TEST_CASE("a box that is false for the written equations is not accepted") {
  const auto accepts = [](const std::string& text, const char* lower, const char* upper,
                          int multiplicity = 1) {
    Result result;
    result.variables = {"x"};
    result.real_roots.push_back({{{lower, upper}}, multiplicity, false, {}});
    return is_verified(text, result);
  };
  CHECK(accepts("sqrt(x) = x - 2", "3.999", "4.001"));
  CHECK_FALSE(accepts("sqrt(x) = x - 2", "3.999", "4.001", 2));
  CHECK_FALSE(accepts("sqrt(x) = x - 2", "0.999", "1.001"));
  CHECK_FALSE(accepts("(x^2 - 1)/(x - 1) = 2", "0.999", "1.001"));
  CHECK_FALSE(accepts("x^2 = 1; x > 1", "0.999", "1.001"));
  CHECK_FALSE(accepts("x^2 = 1; x != 1", "-2", "2"));
  CHECK_FALSE(accepts("sin(pi*x) = 0", "-0.1", "1.1"));
  CHECK_FALSE(accepts("sin(x) = 0", "3.1415926536", "3.1415926537"));
  CHECK_FALSE(accepts("abs(sqrt(x))*(abs(sqrt(x)) - 1e-3) = 0", "-0.001", "0.001"));
  CHECK_FALSE(accepts("x^2 = pi^2; x > pi", "3.14", "3.15"));
  CHECK_FALSE(accepts("sin(x) = 0", "-0.1", "3.2"));
  CHECK_FALSE(accepts("cos(x) = 0.9999", "-0.02", "0.02"));
  CHECK_FALSE(accepts("x = pi", "3.14159265358979323846264338327950289", "3.15"));
}

TEST_CASE("what cannot be made polynomial goes to the graph, also where only the values show it") {
  auto [x] = variables("x");
  CHECK(solve(System{exp(x) - 2}).real_roots.size() == 1);
  const Result many = solve(parse("sin(100000*x) = 0; 0 < x < 0.001"));
  CHECK((many.completeness == Completeness::proved && many.real_roots.size() == 31));
  const Family family(parse("parameters w; sin(w*t) = cos(t); 0 < t < 5"), {"w"});
  const Result slow = family.solve({"1e-9"});
  CHECK((slow.completeness == Completeness::proved && slow.real_roots.size() == 2));
}

}  // namespace isoroot::testing
