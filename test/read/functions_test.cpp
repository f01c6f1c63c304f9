// Functions of unknowns: their spellings, and the systems that have no polynomial form.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "expr/enclosure.hpp"
#include "expr/model.hpp"
#include "family/values.hpp"
#include "isoroot/expression.hpp"
#include "poly/angles.hpp"
#include "poly/system_access.hpp"
#include "reading.hpp"

namespace isoroot::reading {
namespace {

bool is_expanded_text(std::string_view text) {
  return has_polynomial_form(SystemAccess::exact(parse(text)));
}

// Of the model's first equation, where each unknown is x. NaN unless it is defined there.
double model_at(const System& system, double x) {
  const Box<Float> point(system.variables().size(), {Float(x)});
  expr::Enclosing arithmetic(point, 128);
  const expr::Enclosure value = evaluate(SystemAccess::exact(system).model->graph, arithmetic)[0];
  const bool is_known = value.values && value.domain >= expr::Domain::throughout;
  return is_known ? value.values->lower().to_double() : NAN;
}

// Each unknown's unit, or a dash.
std::string units_in(std::string_view text) {
  std::string words;
  for (const std::optional<AngleUnit>& unit : periodic_unknowns(SystemAccess::exact(parse(text))))
    words.append(words.empty() ? "" : " ").append(unit ? unit->text() : "-");
  return words;
}

System instance_of(std::string_view text, const std::string& a) {
  return SystemAccess::make(
      with_values(SystemAccess::exact(parse(text, Format::automatic, {"a"})), {{"a", a}}));
}

// `step` has '#' for the term before, which is x at first.
std::string recurrence_of(std::string_view step, int length, std::string_view sign = " := ") {
  std::string text = std::string("y0").append(sign).append("x\n");
  for (int k = 0; k < length; ++k) {
    text.append("y").append(std::to_string(k + 1)).append(sign);
    for (const char c : step)
      text += c == '#' ? std::string("y").append(std::to_string(k)) : std::string(1, c);
    text += '\n';
  }
  return text;
}

}  // namespace

TEST_CASE("each function of an unknown has its value and its derivative, and is written back") {
  struct Row {
    std::string text;
    double value;
  };
  constexpr double x = 0.625;
  const std::vector<Row> rows = {
      {"exp(x)", std::exp(x)},
      {"log2(x) - log10(x)", std::log2(x) - std::log10(x)},
      {"asin(x)*acos(x)/atan(x)", std::asin(x) * std::acos(x) / std::atan(x)},
      {"sinh(x) + 2cosh(x) + 4tanh(x)", std::sinh(x) + 2 * std::cosh(x) + 4 * std::tanh(x)},
      {"coth(x) + 2sech(x) + 4csch(x)", 1 / std::tanh(x) + 2 / std::cosh(x) + 4 / std::sinh(x)},
      {"asinh(x) + 2acosh(2x) + 4atanh(x)",
       std::asinh(x) + 2 * std::acosh(2 * x) + 4 * std::atanh(x)},
      {"erf(x) + 3erfc(x)", std::erf(x) + 3 * std::erfc(x)},
      {"besselj(0, x) + besselj(-3, x)", std::cyl_bessel_j(0, x) - std::cyl_bessel_j(3, x)},
      {"bessely(0, x) + bessely(-2, x)", std::cyl_neumann(0, x) + std::cyl_neumann(2, x)},
      {"atan2(-x, x^2 - 1)", std::atan2(-x, x * x - 1)},
      {"x^x + 2^-x + x^pi", std::pow(x, x) + std::exp2(-x) + std::pow(x, 4 * std::atan(1))},
      {"(x^2)^(x/3) - -x^-2.37415", std::pow(x * x, x / 3) + std::pow(x, -2.37415)},
      {"x*cot(x) - sec(x^2)/(2/csc(x))", x / std::tan(x) - 0.5 / std::cos(x * x) / std::sin(x)},
  };
  for (const Row& row : rows) {
    CAPTURE(row.text);
    const System system = parse(row.text);
    CHECK(!SystemAccess::exact(system).is_expanded);
    CHECK(model_at(system, x) == doctest::Approx(row.value).epsilon(1e-12));
    CHECK(model_at(parse(system.to_string()), x) == doctest::Approx(row.value).epsilon(1e-12));
    constexpr double step = 0x1p-20;
    const double slope = (model_at(system, x + step) - model_at(system, x - step)) / (2 * step);
    CHECK(model_at(parse("diff(" + row.text + ", x)"), x) == doctest::Approx(slope).epsilon(1e-7));
  }
  CHECK(model_at(parse("min(3, exp(x), 2 - x, 5) + max([x, 2x, 1])"), x) == 2 + x);
  CHECK(refusal("diff(max(exp(x), 2), x)") == "1:1 a minimum or a maximum is not differentiated");
  CHECK(model_at(parse("besselj(1000, x) + diff(besselj(999, x), x) + 1"), x) ==
        doctest::Approx(1));
}

TEST_CASE("each language has its spellings of the functions") {
  const std::string expected = "x: atan2(2, x) + besselj(1, x) + asinh(x) + erfc(x) + max(x, 3)";
  for (const std::string_view text : {
           "atan2(2, x) + besselj(1, x) + asinh(x) + erfc(x) + max(x, 3)",
           "solve(atan2(2, x) + bessel_j(1, x) + asinh(x) + erfc(x) + max(x, 3), x)$",
           "Solve[ArcTan[x, 2] + BesselJ[1, x] + ArcSinh[x] + Erfc[x] + Max[{x, 3}] == 0, x]",
           "ArcTan[x, 2] + BesselJ[1, x] + ArcSinh[x] + Erfc[x] + Max[x, 3] == 0",
           "restart: solve(arctan(2, x) + BesselJ(1, x) + arcsinh(x) + erfc(x) + max(x, 3), x);",
           "syms x\nsolve(atan2(2, x) + besselj(1, x) + asinh(x) + erfc(x) + max([x 3]))",
           "@var x\nSystem([atan(2, x) + besselj1(x) + asinh(x) + erfc(x) + maximum([x, 3])])",
           "x = symbols('x')\nsolve(sp.atan2(2, x) + besselj(1, x) + asinh(x) + erfc(x) + Max(x, "
           "3))",
           "import numpy as np\nfrom scipy import special\n"
           "solve(np.arctan2(2, x) + special.j1(x) + np.arcsinh(x) + special.erfc(x) + "
           "np.maximum(x, 3))",
           "import scipy\nfrom scipy.special import *\n"
           "solve(math.atan2(2, x) + j1(x) + math.asinh(x) + scipy.special.erfc(x) + max(x, 3))",
           "import numpy as np\nfrom scipy.special import jv as J\n"
           "solve(atan2(2, x) + J(1, x) + asinh(x) + erfc(x) + np.max([x, 3]))",
       }) {
    CAPTURE(text);
    CHECK(summary(parse(text)) == expected);
  }
  CHECK(summary(parse("Solve[Log[2, x] == E^x, x]")) == "x: log(x)/log(2) - exp(x)");
  CHECK(as_read("x = 1; erf(x) > besselj(0, x)") == "x: x - 1; erf(x) - besselj(0, x) > 0");
  CHECK(refusal("import numpy as np\nsolve(np.max(x, 0))").ends_with("with these arguments"));
  CHECK(refusal("besselj(1/2, x)") == "1:1 'besselj' is not read with these arguments");
  CHECK(refusal("besselj(1001, x)").ends_with("Bessel function exceeds the limit of 1000"));
  CHECK(refusal("x = max([])").ends_with("with these arguments"));

  const Expression x = variables("x")[0];
  CHECK(summary(System{atan2(2, x) + besselj(1, x) + asinh(x) + erfc(x) + max(x, 3)}) == expected);
  CHECK(summary(System{pow(x, x) * bessely(-1, x) - min(x, 0) + coth(x) / log10(x)}) ==
        summary(parse("x^x*bessely(-1, x) - min(x, 0) + coth(x)/log10(x)")));
}

TEST_CASE("the names of the newer functions give way to unknowns and definitions") {
  CHECK(as_read("min + max = erf; min = 1; erf = 2") ==
        "erf max min: -erf + max + min; min - 1; erf - 2");
  CHECK(summary(parse("max (x - 1) = 2; max = x")) == "max x: max*x - max - 2; max - x");
  CHECK(summary(parse("min(1) = 2; min(2) = 3")) == "min(1) min(2): min(1) - 2; min(2) - 3");
  CHECK(summary(parse("y1(x + 1) = 2; x = 1")) == "x y1: x*y1 + y1 - 2; x - 1");
  CHECK(summary(parse("erf(x) = 2x; erf(x) = 1")) == "x: 2*x - 1");
  CHECK(as_read("erf(x) = x - y; erf(y) = x") == "x y: erf(x) - (x - y); erf(y) - x");
  CHECK(as_read("erf(x) = 2x; erf(x) > 0") == "x: erf(x) - 2*x; erf(x) > 0");
  CHECK(as_read("x = exp(y)\n-max(x, y) = 1") == "x y: x - exp(y); -max(x, y) - 1");
  const System both = parse("variables erf, atan2\nErf(erf) = Atan2(atan2, 1); erf = 1");
  CHECK(parse(both.to_string()).to_string() == both.to_string());
  CHECK(as_read("e^x = 2").ends_with(
      "'e' is read as an unknown; write exp(u) for a power of 2.718..."));
}

TEST_CASE("a system is expanded exactly if a change of unknowns makes it polynomial") {
  for (const std::string_view text :
       {"x^2 = erf(1)", "x = besselj(0, 2)", "x = max(1, pi)", "min(x, sqrt(y)) = 1; x = y",
        "exp(x - x)*x = 2", "sin((x + 1)^2 - x^2) = 1", "x^sqrt(4) = 2", "x^(y - y + 2) = y",
        "parameters a\nx = cosh(a)*2^a", "f(z) := exp(z)/z; x = f(2)", "f(u, v) := u^v; f(x, 2)"}) {
    CAPTURE(text);
    CHECK(is_expanded_text(text));
  }
  for (const std::string_view text :
       {"exp(x) = 2", "exp(x - x)*exp(x) = 2", "x = sin(x)", "sin(x^2)", "sin(x) = sin(pi*x)",
        "sin(t) = 0; t^2 < 1", "x = 1; log(x) > -1", "x^0.33333 = 2", "x^pi = 2", "x = atan2(1, 2)",
        "parameters a\nx^a = 2", "x = 0^pi"}) {
    CAPTURE(text);
    CHECK(!is_expanded_text(text));
  }
  CHECK(as_read("x = erf(0) + erfc(0) + besselj(0, 0) + besselj(2, 0) + acosh(1)") == "x: x - 2");
  CHECK(as_read("x = tanh(1)") == as_read("x = (exp(1) - 1/exp(1))/(exp(1) + 1/exp(1))"));
}

TEST_CASE("a constant outside a domain is refused in any system") {
  CHECK(refusal("exp(x) = 1/0").starts_with("1:11 this divides by zero"));
  CHECK(refusal("exp(x) = log(1 - pi)").starts_with("1:10 this takes the logarithm"));
  CHECK(refusal("x = (-2)^pi").starts_with("1:9 this takes the logarithm"));
  CHECK(refusal("x = atan2(0, 0)").starts_with("1:5 this point cannot be told"));
  for (const std::string call : {"acosh(1/2)", "atanh(1)", "bessely(0, 0)"})
    CHECK(refusal("x = " + call).ends_with("is outside its domain"));
  for (const std::string call : {"exp(-1e7)", "erfc(1e7)"})
    CHECK(refusal("x = " + call).ends_with("is too large in size"));
  CHECK(refusal("x^log2(4) = 2").starts_with("1:2 this exponent cannot be told from a whole"));
  CHECK(refusal("x^-log2(8) = 2").starts_with("1:2 this exponent cannot be told from a whole"));
  CHECK(refusal("x^log2(5) = 2") == "accepted");
}

TEST_CASE("an unknown is periodic where all equations and their domains are") {
  CHECK(units_in("exp(sin(x)) = 2") == "1");
  CHECK(units_in("sin(t) = exp(y); cos(t) = y") == "1 -");
  CHECK(units_in("exp(sin(t*pi/180) + cos(pi*t/90)) = 2") == "pi/180");
  CHECK(units_in("sin(x/2 + sin(3x)) = 0.1") == "1/2");
  CHECK(units_in("sin(x + y^2) = 0.1; y = 1") == "1 -");
  CHECK(units_in("exp(cos(2(a - b)/3)) + a - a = 2; sin(b) = 0") == "2/3 1/3");
  CHECK(units_in("exp(sin(t)) = 2; log(t) > 1; sin(t/3) > cos(pi*t)") == "1/3");
  CHECK(units_in("sin(t/2) = 0.5; x = 1") == "1/2 -");
  for (const std::string_view text :
       {"x = sin(x)", "sin(x^2)", "sin(x) + sin(pi*x)", "sin(x + pi*x)", "exp(sin(sqrt(2)*x))",
        "exp(sin(x/pi))", "exp(sin(x)) + 0*log(x)", "max(x, sin(x))", "atan2(sin(x), x)",
        "sin(x)^x", "f(u) := 1; exp(sin(x)) = f(sqrt(x))",
        "parameters a\nexp(sin(a*x)) = sin(x)"}) {
    CAPTURE(text);
    CHECK(units_in(text) == "-");
  }
}

TEST_CASE("an instance has the domain and the form of the text with its values written in") {
  CHECK(summary(instance_of("x^a = 4", "2")) == "x: x^2 - 4");
  CHECK(summary(instance_of("x^(sqrt(a) - 3) = 4", "4")) == "x: 1/x - 4");
  CHECK(summary(instance_of("x^a = 0", "0.5")) == "x: sqrt(x)");
  CHECK(summary(instance_of("diff(x^a, x) = 3", "3")) == "x: 3*x^2 - 3");
  CHECK(summary(instance_of("a*x + sin(x)", "0")) == "x: sin(x)");
  CHECK(summary(instance_of("a^x = x; x > a", "1.5")) == "x: (3/2)^x - x; x - 3/2 > 0");
  CHECK(model_at(instance_of("x^a = exp(x)", "3"), -2) == doctest::Approx(-8 - std::exp(-2)));
  CHECK(model_at(instance_of("x^a", "0.123456"), 0) == 0);
  CHECK(model_at(instance_of("(x - a)^2/x", "3"), 2) == doctest::Approx(0.5));
  CHECK(std::isnan(model_at(instance_of("exp(x) = log(a)", "-1"), 1)));
  CHECK(!SystemAccess::exact(instance_of("sin(a*x) = sin(pi*x)", "2")).is_expanded);

  const WrittenSystem pair = SystemAccess::exact(parse("exp(x) = y; y = 2"));
  const WrittenSystem turned =
      with_signs(with_order(pair, {"y", "x"}), {{1, -1, Relation::at_least}});
  CHECK(summary(SystemAccess::make(turned)) == "y x: exp(x) - y; y - 2; -x >= 0");
  const WrittenSystem fixed = with_values(with_parameters(pair, {"x"}), {{"x", "0"}});
  CHECK(fixed.is_polynomial());
}

TEST_CASE("a system without a polynomial form keeps its functions as they are written") {
  CHECK(as_read("f(z) := (1 - z)^3/log(z); f(x + 1)") == "x: (1 - (x + 1))^3/log(x + 1)");
  CHECK(as_read("f(z) := (1 - z)^3/(1 + z); f(x) = x*sin(x)") == "x: (1 - x)^3/(1 + x) - x*sin(x)");
  CHECK(as_read("diff((x - 1)^9, x) = exp(x)") == "x: 9*(x - 1)^8 - exp(x)");
  CHECK(as_read("f(z) := 1; f(log(x)) = x") == "x: 1 + 0*log(x) - x");
  // An unknown that cancels is still none.
  CHECK(parse("x, y = symbols('x y')\nsolve(exp(x) + y - y)").variables().size() == 1);
}

TEST_CASE("what is too large to expand keeps its model, and is written in little space") {
  std::string sum = "exp(x)";
  std::string angles;
  for (int k = 0; k < 700; ++k) {
    const std::string name = std::string("x").append(std::to_string(k));
    if (k < 12) sum.append(" + ").append(name);
    angles.append("sin(")
        .append(name)
        .append(")*cos(")
        .append(name)
        .append(") = tan(")
        .append(name)
        .append(")\n");
  }
  for (const std::string& text : {
           recurrence_of("# + #*(1 - #)*exp(-#)/10", 60) + "y60 = 0.5",
           "x = symbols('x')\n" + recurrence_of("# + #*(1 - #)*sin(#)/10", 60, " = ") +
               "solve(y60)",
           "f(y) := y + y^2/(9 + exp(y))\n" + recurrence_of("f(#)", 400) + "y400 = 0.5",
           repeated("log(1 + exp(", 50) + "x" + repeated("))", 50),
           "(" + sum + ")^40 = 1",
           angles,
       }) {
    CAPTURE(text.substr(0, 60));
    const System system = parse(text);
    CHECK(!SystemAccess::exact(system).is_expanded);
    const std::string written = system.to_string();
    CHECK(written.size() < 20 * text.size());
    CHECK(model_at(parse(written), 0.25) == doctest::Approx(model_at(system, 0.25)));
  }
  const System tower = parse(repeated("exp(", 100) + "x" + repeated(")", 100) + " = 2");
  CHECK(SystemAccess::exact(tower).model->graph.nodes.size() == 103);
  CHECK(std::isnan(model_at(parse(recurrence_of("#*#", 100) + "exp(x) = y100"), 3)));
}

}  // namespace isoroot::reading
