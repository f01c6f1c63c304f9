// The referee's own test of boxes on a model, with true and with tampered answers.
#include <doctest/doctest.h>

#include "referee/model_map.hpp"
#include "referee/referee.hpp"
#include "support.hpp"
#include "write/write.hpp"

namespace isoroot::referee {
namespace {

using ClaimedBoxes = std::vector<std::vector<Side>>;

std::string report_on_boxes(const std::string& text, const ClaimedBoxes& boxes,
                            int multiplicity = 1) {
  const System system = parse(text);
  Result result;
  result.variables = system.variables();
  for (const std::vector<Side>& box : boxes)
    result.real_roots.push_back({box, multiplicity, false, {}});
  return check(SystemAccess::exact(system), to_json(result), {}).report;
}

bool is_confirmed_alone(const std::string& text, const ClaimedBoxes& boxes) {
  const std::string report = report_on_boxes(text, boxes);
  return report.find("- Each box, as printed, holds exactly one real root") <
             report.find("Taken from") &&
         report.starts_with("Accepted");
}

bool is_rejected(const std::string& text, const ClaimedBoxes& boxes) {
  return report_on_boxes(text, boxes).starts_with("Not accepted");
}

TEST_CASE("the referee's derivative of each function holds its difference quotient") {
  // From 0.625 to 0.625 + 2^-30.
  constexpr std::int64_t step_bits = 30;
  constexpr std::int64_t bits = 128;
  const Integer start = Integer(5) << (step_bits - 3);
  const Enclosure side{start, start + 1, -step_bits, bits};
  for (const std::string call :
       {"1/x",           "x^0.37",  "x^2.37",        "x^7",           "cbrt(-x)",
        "abs(-x)",       "sin(x)",  "cos(x)",        "tan(x)",        "exp(x)",
        "log(x)",        "asin(x)", "acos(x)",       "atan(x)",       "sinh(x)",
        "cosh(x)",       "tanh(x)", "asinh(x)",      "acosh(1 + x)",  "atanh(x)",
        "erf(x)",        "erfc(x)", "besselj(0, x)", "besselj(2, x)", "bessely(0, x)",
        "bessely(3, x)", "x^x",     "max(x, 2x)",    "min(x, 2x)",    "atan2(x, x^2 - 1)",
        "x*pi*exp(x)"}) {
    CAPTURE(call);
    const System system = parse(call + " = 0");
    const Stop never;
    const ModelMap f(*SystemAccess::exact(system).model, never);
    const auto at = [&](const Integer& n) { return f.values({side.point(n)}).value()[0]; };
    Enclosure quotient = at(side.high) - at(side.low);
    quotient.scale += step_bits;
    const Enclosure slope = f.jacobian({side}).value()[0][0];
    CHECK(!below(quotient, slope));
    CHECK(!below(slope, quotient));
    CHECK(below((slope - slope).magnitude(), slope.magnitude() * Enclosure{1, 1, -20}));
  }
}

TEST_CASE("true boxes are confirmed on the model, without the solver") {
  CHECK(is_confirmed_alone("exp(x) = 2; x > 0", {{{"0.693147", "0.693148"}}}));
  CHECK(is_confirmed_alone("v^2.3741 = 2", {{{"1.339", "1.3391"}}}));
  CHECK(is_confirmed_alone("exp(x) = 1 + x + 2e-28",
                           {{{"-2.001e-14", "-1.999e-14"}}, {{"1.999e-14", "2.001e-14"}}}));
  const Side zero{"-1e-12", "1e-12"};
  CHECK(is_confirmed_alone("abs(x) = 3*sin(x)", {{zero}}));
  CHECK(is_confirmed_alone("max(x, 2x) + x*abs(x)^1.5 + erf(x) = 0", {{zero}}));
  CHECK(is_confirmed_alone("exp(x) = 1 + y - 1e300; sin(x) = 0",
                           {{{"-1e-400", "1e-400"}, {"0.9e300", "1.1e300"}}}));
  CHECK(is_confirmed_alone("sinh(x + y) = 0; sinh(x + y) = 1e-40*y",
                           {{{"-1e-50", "1e-50"}, {"-1e-50", "1e-50"}}}));
}

TEST_CASE("a box in many unknowns is confirmed") {
  constexpr int n = 60;
  std::string text = "u0 := 0; u" + std::to_string(n + 1) + " := 0";
  const auto u = [](int k) { return "u" + std::to_string(k); };
  for (int k = 1; k <= n; ++k)
    text += "; " + u(k - 1) + " + " + u(k + 1) + " = 2*sinh(" + u(k) + ")";
  std::vector<Side> box(n, {"-1e-12", "2e-12"});
  CHECK(is_confirmed_alone(text, {box}));
  box[n / 2] = {"1e-12", "2e-12"};
  CHECK(is_rejected(text, {box}));
}

TEST_CASE("tampered boxes are rejected") {
  CHECK(report_on_boxes("exp(x) = 2", {{{"0.693148", "0.693149"}}}) ==
        "Not accepted: box 1 holds no root.\n");
  CHECK(is_rejected("tan(x) = 2x", {{{"1.5707", "1.5708"}}}));
  CHECK(is_rejected("exp(x) = 1 + x + 2e-28", {{{"-1e-13", "1e-13"}}}));
  CHECK(is_rejected("sin(x) = x/2", {{{"-2", "2"}}}));
  const Side zero{"-1e-12", "1e-12"};
  CHECK(is_rejected("sinh(x) + 0*log(x - 1e-13) = 0", {{zero}}));
  CHECK(is_rejected("sinh(x)*x/x = 0", {{zero}}));
  CHECK(is_rejected("atan2(x, -1) + x = 0", {{zero}}));
  CHECK(is_rejected("abs(x) + x*exp(x)/2 = 1e-13", {{zero}}));
  CHECK(is_rejected("sinh(x) = 0; x > 0", {{zero}}));
  CHECK(is_rejected("exp(x) = 2; x < 0.5", {{{"0.693147", "0.693148"}}}));
  CHECK(is_rejected("exp(x) = 2", {{{"1e999999999", "2e999999999"}}}));
  CHECK(report_on_boxes("sinh(x) = 0", {{zero}}, 3).find("multiplicity 3") != std::string::npos);
}

TEST_CASE("a box that needs the solver's proofs is reported so") {
  const Side zero{"-1e-12", "1e-12"};
  const std::string report = report_on_boxes("exp(x) = 1 + x", {{zero}}, 2);
  CHECK(report.starts_with("Accepted"));
  CHECK(report.find("Taken from") < report.find("of the stated multiplicity"));
  CHECK(report_on_boxes("exp(x) = 1 + x", {{zero}}, 4).starts_with("Not accepted"));
  CHECK(report_on_boxes("exp(x) = 1 + x + 1e-30", {{zero}}, 2).starts_with("Not accepted"));
  CHECK(report_on_boxes("sinh(x) = 0; x >= 0", {{zero}}).starts_with("Accepted"));
}

TEST_CASE("a multiple root that the graph has found for polynomials is confirmed") {
  const std::string many_paths = "z[i]^3 + z[i] = 2 for i in 1..12; ";
  for (const char* const condition : {"", "; x > -1"}) {
    const std::string text = many_paths + "x^2 = 0" + condition;
    const Result result = solve(parse(text));
    REQUIRE(result.real_roots.size() == 1);
    const RealRoot& root = result.real_roots[0];
    CHECK(!root.certificate);
    CHECK(report_on_boxes(text, {root.box}, root.multiplicity).starts_with("Accepted: 1 real"));
    CHECK(report_on_boxes(text, {root.box}, 3).starts_with("Not accepted"));
    for (const char* const other : {"x^2 = 1e-40", "x^2 = -1e-40"}) {
      CHECK(report_on_boxes(many_paths + other + condition, {root.box}, root.multiplicity)
                .starts_with("Not accepted"));
    }
  }
}

}  // namespace
}  // namespace isoroot::referee
