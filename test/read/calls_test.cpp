// Ratios, roots, functions and constants.
#include <doctest/doctest.h>

#include <cmath>
#include <random>

#include "expr/enclosure.hpp"
#include "expr/model.hpp"
#include "poly/lifter.hpp"
#include "poly/system_access.hpp"
#include "read/read.hpp"
#include "reading.hpp"

namespace isoroot::reading {
namespace {

// The calls of a system, with "; " between them.
std::string calls_in(std::string_view text) {
  const System system = parse(text);
  const WrittenSystem& exact = SystemAccess::exact(system);
  const std::vector<std::string> texts = symbol_texts(exact);
  std::string result;
  for (std::size_t k = exact.first_call(); k < texts.size(); ++k) {
    result.append(result.empty() ? "" : "; ").append(texts[k]);
  }
  return result;
}

// Of the first equation, where each unknown is x. The model and its expansion must agree on it.
double value_at(std::string_view text, double x) {
  const System system = parse(text);
  const expr::Model& model = *SystemAccess::exact(system).model;
  const Box<Float> point(model.variables.size() + model.parameters.size(), {Float(x)});
  expr::Enclosing arithmetic(point, 128);
  const expr::Enclosure written = evaluate(model.graph, arithmetic)[0];
  if (written.domain == expr::Domain::nowhere) return NAN;
  const WrittenSystem& exact = SystemAccess::exact(system);
  const expr::Enclosure expanded = evaluate(expr::graph_of(exact, exact.equations), arithmetic)[0];
  if (!written.values || !expanded.values) return HUGE_VAL;
  REQUIRE(holds_zero(*written.values - *expanded.values));
  return expanded.values->lower().to_double();
}

bool has_value(std::string_view text, double x, double expected) {
  return std::abs(value_at(text, x) - expected) <= 1e-9 * (1 + std::abs(expected));
}

// A formula in x, with its value and its derivative worked out without expanding it. The value is
// NaN outside its domain.
struct Dual {
  std::string text;
  double value, slope;
};

Dual random_dual(std::mt19937_64& rng, double x, int depth) {
  if (depth == 0) {
    const int k = static_cast<int>(rng() % 4) + 1;
    return {"(x + " + std::to_string(k) + ")", x + k, 1};
  }
  const auto [a, u, du] = random_dual(rng, x, depth - 1);
  const auto [b, v, dv] = random_dual(rng, x, static_cast<int>(rng() % 2));
  switch (rng() % 8) {
    case 0:
      return {"(" + a + " - 0.3*" + b + ")", u - 0.3 * v, du - 0.3 * dv};
    case 1:
      return {"(" + a + "*" + b + ")", u * v, du * v + u * dv};
    case 2:
      return {"(" + b + "/" + a + ")", v / u, (dv * u - v * du) / (u * u)};
    case 3:
      return {"(" + a + "^-2)", 1 / (u * u), -2 * du / (u * u * u)};
    case 4:
      return {"sqrt(" + a + ")", std::sqrt(u), du / (2 * std::sqrt(u))};
    case 5:
      return {"(" + a + "^(-2/3))", std::pow(u, -2.0 / 3), -2 * du * std::pow(u, -5.0 / 3) / 3};
    case 6:
      return {"cbrt(" + a + ")", std::cbrt(u), du * std::cbrt(u) / (3 * u)};
    default:
      return {"(" + a + " + cos(1)*pi)", u + std::cos(1.0) * std::acos(-1.0), du};
  }
}

}  // namespace

TEST_CASE("a formula with calls has its value and its derivative, and reads back the same") {
  constexpr double x = 0.4375;
  int defined = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    std::mt19937_64 rng{seed};
    const Dual f = random_dual(rng, x, 3);
    CAPTURE(f.text);
    REQUIRE(reads_back(parse(f.text)));
    if (std::isnan(f.value)) {
      REQUIRE(std::isnan(value_at(f.text, x)));
      continue;
    }
    ++defined;
    REQUIRE(has_value(f.text, x, f.value));
    REQUIRE(has_value("diff(" + f.text + ", x)", x, f.slope));
    REQUIRE(has_value("f(x) = " + f.text + "\nf(2*x - 1)", (x + 1) / 2, f.value));
  }
  CHECK(defined > 100);
}

TEST_CASE("a divisor keeps its written factors, and proportional ones are one call") {
  CHECK(as_read("100/(1 + r)^60") == "r: 100*(r + 1)^-60");
  CHECK(calls_in("1/(2*c*(c + d)^3*(a + b))") == "1/(a + b); 1/c; 1/(c + d)");
  CHECK(calls_in("d := (x + 1)^2; (d*(x - 1))^-2") == "1/(x - 1); 1/(x + 1)");
  CHECK(calls_in("1/((x + 1)*(x - 1) + 3)") == "1/(x^2 + 2)");
  CHECK(as_read("1/(2x - 2) + 3/(1 - x)") == "x: -5/(2*x - 2)");
  CHECK(calls_in("sqrt(x) + x^0.5 + (2x - x)^(-1/2)") == "sqrt(x); 1/sqrt(x)");
}

TEST_CASE("a system has the calls that are written in it, even if they cancel, and no others") {
  CHECK(as_read("x + 0/(x - 1) + sqrt(y)^0") == "x y: x + 1 + 0/(x - 1) + 0*sqrt(y)");
  CHECK(calls_in("x = 1/(1/y)") == "1/y");
  CHECK(calls_in("sqrt(x + 1/y - 1/y)") == "1/y; sqrt(x)");
  CHECK(calls_in("x = 4^(1/2 + 0/x)") == "1/x");
  CHECK(calls_in("a := 1/x; b := sqrt(x); x = 0*b") == "sqrt(x)");
  CHECK(calls_in("f(t) = 1/t; f(y + 1) = f(2)") == "1/(y + 1)");
  CHECK(calls_in("f(t) = 0*t; f(1/x) = x") == "1/x");
  CHECK(calls_in("f[t_] := 1; Solve[f[1/x] == x]") == "1/x");
  CHECK(calls_in("g = 1/x; g = Sqrt[x]; h = Log[x]; Solve[g == 1]") == "sqrt(x)");
  CHECK(calls_in("f = 1/(x - a); a = 2; Solve[f == 1, x]") == "1/(x - 2)");
  CHECK(calls_in("f := x + 0/a: a := x - 1: solve(f);") == "1/(x - 1)");
  CHECK(calls_in("x = 1; 1/x > 0") == "1/x");
  CHECK(calls_in("diff(x^2 + sqrt(y), x)") == "sqrt(y)");
  CHECK(as_read("solve(x + 0/y)") == "x y: x + 0/y");
}

TEST_CASE("a call has the first place at which it is written") {
  const System system = parse("a := 1/(θ + 1)\nθ = 1\nθ + sqrt(θ) = 2/θ + 1/θ\n  θ >= 0");
  const WrittenSystem& exact = SystemAccess::exact(system);
  CHECK(exact.calls.at(0).place.line == 3);
  CHECK(exact.calls.at(0).place.column == 16);
  CHECK(exact.calls.at(1).place.excerpt == "θ + sqrt(θ) = 2/θ + 1/θ\n    ^");
  CHECK(exact.conditions.at(0).place.line == 4);
  CHECK(exact.conditions.at(0).place.column == 5);
}

TEST_CASE("what is plainly rational is no call") {
  CHECK(as_read("x^sqrt(4) = 8^(-2/3) + cbrt(-27) + abs(-2) + sqrt(0)") == "x: x^2 + 3/4");
  CHECK(as_read("x + sin(0) + cos(0) + exp(0) + log(1) + acos(1) + 1^pi") == "x: x + 3 + 0*pi");
}

TEST_CASE("functions and constants are read in the spellings of each syntax") {
  const double pi = std::acos(-1.0);
  CHECK(has_value("x + cot(1) + sec(1) + csc(1)", 0,
                  (std::cos(1) + 1) / std::sin(1) + 1 / std::cos(1)));
  CHECK(has_value("x + sinh(1) + 2cosh(2) + tanh(3)", 0,
                  std::sinh(1) + 2 * std::cosh(2) + std::tanh(3)));
  CHECK(has_value("x + ln(2) + log10(3) + log2(5)", 0, std::log(2) + std::log10(3) + std::log2(5)));
  CHECK(has_value("x + arcsin(0.5) + acos(0.5) + arctan(1)", 0, 0.75 * pi));
  CHECK(has_value("x + 2^π + 3^0.123456", 0, std::pow(2, pi) + std::pow(3, 0.123456)));
  CHECK(has_value("2√3 x + √(x + 1)/√2", 1, 2 * std::sqrt(3) + 1));
  CHECK(has_value("|x - 5| + 2|x| + ||x| - 4|", -1, 11));
  CHECK(has_value("Solve[Sin[x + 30 Degree] + E^2 Log[2, 8] + CubeRoot[8] == Pi]", 0,
                  2.5 + 3 * std::exp(2) - pi));
  CHECK(
      has_value("import sympy as sp\nx = sp.Symbol('x')\n"
                "sp.solve(sp.Abs(x) + sp.E + sp.log(8, 2) + np.sqrt(2)*math.pi)",
                -1, 4 + std::exp(1) + std::sqrt(2) * pi));
  CHECK(has_value("syms x\nsolve(x + cosd(60) + sqrt(sym(2)))", 0, 0.5 + std::sqrt(2)));
  CHECK(has_value("@var x\nSystem([1/2x + 2π + ℯ^2])", 1, 0.5 + 2 * pi + std::exp(2)));
  CHECK(has_value("diff(sin(2x) + cos(x)^2 + tan(x), x)", 1,
                  2 * std::cos(2) - std::sin(2) + 1 + std::tan(1) * std::tan(1)));
  CHECK(has_value("parameters a\nx + diff(exp(2a) + log(a) + asin(a) + 3acos(a) + atan(a), a)", 0.6,
                  0.6 + 2 * std::exp(1.2) + 1 / 0.6 - 2 / 0.8 + 1 / 1.36));
}

TEST_CASE("lengths and real roots are read") {
  for (const std::string text :
       {"hypot(x, y)", "norm([x, y])", "Solve[Norm[{x, y}] == 0]", "{hypot(x, y) == 0}",
        "syms x y\nnorm([x -y])", "syms x y\nv = [x; y];\nnorm(v)", "@var x y\nnorm([x, y])",
        "import numpy as np\nnp.hypot(x, y)", "import numpy as np\nnp.linalg.norm([x,\n y])"}) {
    CAPTURE(text);
    CHECK(as_read(text) == "x y: sqrt(x^2 + y^2)");
  }
  for (const std::string argument : {"[x y; y x]", "[x, y\n y, x]", "[x y], 1", "[v; v]", "x"}) {
    CHECK(refusal("syms x y\nv = [x y];\nnorm(" + argument + ")") ==
          "3:1 'norm' is not read with these arguments");
  }
  CHECK(refusal("f := norm([x, y]):") == "1:6 the function 'norm' is not read");
  CHECK(as_read("syms x\nnthroot(x, 3) + nthroot(-32, 5) + hypot(3, 4)") == "x: cbrt(x) + 3");
  CHECK(as_read("surd(x, 2)") == "x: sqrt(x)");
  CHECK(as_read("Solve[Surd[x, 4] == Surd[8, 3]]") == "x: x^(1/4) - 2");
  CHECK(refusal("nthroot(x, 5)").starts_with("1:1 an odd root other than the third"));
  CHECK(refusal("nthroot(x, n)").starts_with("1:1 'nthroot' is not read with these"));
  CHECK(as_read("rad (surd) + norm + hypot(1, 2) + power[1]") ==
        "hypot(1,2) norm power[1] rad surd: rad*surd + hypot(1,2) + norm + power[1]");
  CHECK(as_read("{power(x + 1) == 0}") == "power x: power*x + power");
  CHECK(as_read("rad = symbols('rad:2')\nsolve(rad[1])") == "rad[1]: rad[1]");
}

TEST_CASE("a name after a Python package's is the package's") {
  const std::string head = "x, E, gamma = symbols('x E gamma')\npi = 3\n";
  CHECK(as_read(head + "solve(np.power(x, 2) - np.power(2, 3))") == "x: x^2 - 8");
  CHECK(as_read(head + "solve(x + sp.rad(180) - np.pi + pi)") == "x: x + 3 + 0*pi");
  CHECK(as_read(head + "solve(E - sp.E - math.e)") == "E: E - 2*exp(1)");
  const std::string unread = " is not a function or a constant that is read";
  CHECK(refusal(head + "solve(np.floor_divide(x, 1))") == "3:10 'floor_divide'" + unread);
  CHECK(refusal(head + "solve(math.lgamma(x))") == "3:7 'math.lgamma'" + unread);
  CHECK(refusal(head + "solve(sp.gamma(x))") == "3:10 'gamma'" + unread);
}

TEST_CASE("a degree sign is read after a number or a bracket") {
  CHECK(as_read("x = 2 cos(30°) - (45/2)°") == as_read("x = 2 cos(pi/6) - pi/8"));
  CHECK(as_read("{x == 30 \\[Degree] + y °}") == as_read("x - pi/6 = y*pi/180"));
  for (const std::string text :
       {"1/2°", "2^3°", "30°^2", "√30°", "E°", "25°C", "25° C", "30°15'"}) {
    CAPTURE(text);
    CHECK(refusal("x = " + text).ends_with("it is not clear what this '°' applies to"));
  }
  CHECK(refusal("x = sind(30°)") == "1:5 'sind' takes degrees, but '°' gives radians");
}

TEST_CASE("a name that the text gives a meaning keeps it") {
  CHECK(as_read("pi := 3; x = pi") == "x: x - 3");
  CHECK(as_read("variables pi, sin\npi + sin + Pi*SIN(1)") == "pi sin: Sin(1)*Pi + pi + sin");
  CHECK(as_read("variables sin(1)\nsin(1) - 1") == "sin(1): sin(1) - 1");
  CHECK(as_read("sqrt(t) := t^2; sqrt(x)") == "x: x^2");
  CHECK(as_read("pi[1] + E + Degree") == "Degree E pi[1]: Degree + E + pi[1]");
  CHECK(as_read("ring r = 0,(p,i),dp; ideal j = pi;") == "p i: p*i");
  CHECK(parse("x = pi", Format::automatic, {"pi"}).parameters().size() == 1);
  CHECK(refusal("x = pi; pi := 3") == "1:5 'pi' gets a meaning of its own only after this use");
  CHECK(as_read("3.14 = pi") ==
        ": -pi + 3.14 ! line 1, column 1: as it is read, this equation has no unknown");
  CHECK(as_read("a := sqrt(2); f := x - 1") == "x: x - 1");
}

TEST_CASE("a constant that a solver starts from is no equation") {
  for (const std::string start : {"pi", "pi/2", "[2*pi]", "2*sqrt(4)"}) {
    CHECK(as_read("syms x\nvpasolve(x - 1, " + start + ")") ==
          "x: x - 1 ! line 2, column 17: this argument is ignored");
  }
}

TEST_CASE("a constant outside the domain is refused at its place") {
  const std::string root = " this takes a root of a negative number";
  const std::string logarithm = " this takes the logarithm of a number that is not positive";
  CHECK(refusal("x + sqrt(-1e-400)") == "1:5" + root);
  CHECK(refusal("x + (-8)^(1/3)") == "1:9" + root);
  CHECK(refusal("x + 0*sqrt(3 - pi)") == "1:7" + root);
  CHECK(refusal("x + log(0)") == "1:5" + logarithm);
  CHECK(refusal("x + (3 - pi)^pi") == "1:13" + logarithm);
  CHECK(refusal("x + asin(1 + 1e-400)") == "1:5 the argument of 'asin' is not between -1 and 1");
  CHECK(refusal("x + tan(pi/2)") == "1:5 the argument of 'tan' cannot be told from a pole");
  CHECK(refusal("x/sin(pi)") ==
        "1:2 this divides by zero, or by a number too small to be told from it");
  CHECK(refusal("f(t) = 1/t\nx + f(0)") == "2:5 this divides by zero");
  CHECK(refusal("x/(exp(1e-100) - 1)") == "accepted");
}

TEST_CASE("a call that cannot be read for certain is refused at its place") {
  CHECK(refusal("f(t) = 2^t\nx = f(3)") == "accepted");
  CHECK(refusal("sin^2(x)") == "1:1 the function 'sin' needs its argument in brackets");
  CHECK(refusal("floor(x)") == "1:1 the function 'floor' is not read");
  CHECK(refusal("x = log(2, 3)") == "1:5 'log' is not read with these arguments");
  CHECK(refusal("x = log[10](2)").starts_with("1:8 this may be the base of a logarithm"));
  CHECK(refusal("√2x") == "1:1 it is not clear how far this root reaches");
  for (const std::string root : {"√2x", "√2π", "√2(x + 1)", "√2x^2"}) {
    CHECK(refusal("@var x\n" + root) == "2:1 it is not clear how far this root reaches");
  }
  CHECK(refusal("|2|x|-1|") == "1:3 this '|' could open or close an absolute value");
  CHECK(refusal("diff(x*abs(x), x)") == "1:1 an absolute value is not differentiated");
  CHECK(refusal("{Sqrt[I x] == 1}").starts_with("1:2 the imaginary unit is not read in"));
  CHECK(refusal("ring r = 0,x,dp; ideal i = 1/x;").starts_with("1:29 Singular"));
}

TEST_CASE("calls have limits, and nested ones are written in little space") {
  const auto poles = [](int count) {
    std::string text = "0";
    for (int k = 0; k < count; ++k) text.append("+1/(x-").append(std::to_string(k)).append(")");
    return text;
  };
  CHECK(refusal(poles(2000)) == "accepted");
  CHECK(refusal(poles(2001)).ends_with("calls of functions exceeds the limit of 2000"));
  CHECK(refusal("x^0.001") == "accepted");
  CHECK(as_read("(1 + y)^0.4167") == "y: (y + 1)^(0.4167)");
  CHECK(as_read("x^0.33333 + x^10000.5") == "x: x^0.33333 + x^(20001/2)");
  CHECK(refusal("x + " + repeated("abs(", 9) + "pi" + repeated("^9999)", 9))
            .ends_with("the argument of this call is too large or too small in size"));

  std::string text = "a0 := u_1\n";
  for (int k = 0; k < 250; ++k) {
    const std::string a = std::string("a").append(std::to_string(k));
    text.append("a").append(std::to_string(k + 1)).append(" := sqrt(").append(a);
    text.append(" + 1)/(").append(a).append(" + 2)\n");
  }
  const System system = parse(text + "a250 = 1");
  CHECK(system.to_string().size() < 100'000);
  CHECK(reads_back(system));
  CHECK(symbol_texts(SystemAccess::exact(system)).back().size() < 1000);
}

}  // namespace isoroot::reading
