#include "proof/asymptotic/tail.hpp"

#include <doctest/doctest.h>

#include "models.hpp"

namespace isoroot::testing {
namespace {

// Of the first unknown. The others may have any values.
Tail tail_of_text(const std::string& text, bool upward) {
  const expr::Model model = model_written_as(text);
  Budget budget;
  const std::vector<Ends> everything(model.variables.size(), {-without_end, without_end});
  return Tail::clear(model, everything, 0, upward, budget);
}

double start_of_tail(const std::string& text, bool upward) {
  const Tail tail = tail_of_text(text, upward);
  if (!tail.cleared) return without_end;
  return upward ? tail.cleared->sides()[0].lower : -tail.cleared->sides()[0].upper;
}

}  // namespace

TEST_CASE("both tails are cleared before exp overflows") {
  for (const std::string text : {
           "a*cosh(50/a) - a = 19.74",
           "1/sqrt(f) = -2*log10(3.86e-4/3.7 + 2.51/(8.13e5*sqrt(f)))",
           "-1000 + 2390.51/(1 + r)^1.0402 - 1380/(1 + r)^2.0310 = 0",
           "14*t*exp(t-2) - 12*exp(t-2) - 7*t^3 + 20*t^2 - 26*t + 12 = 0",
           "(29.24 - v)/470 = 1e-14*(exp(v/0.02585) - 1)",
           "sin(x^2) = 0.023*x + 0.1",
           "max(-1, min(1, 3.80*x + 0.2)) = x + 0.1*sin(3*x)",
           "asin(x/3) - atan(4*x) + 0.16 = 0",
           "k*exp(k^2)*erf(k) = 1.84/sqrt(pi)",
           "sqrt(w)*tan(sqrt(w)) = sqrt(125 - w)",
           "x*exp(x) = -0.22",
           "exp(x) = 1 + x + 1e-27",
           "1.83^x = x^4",
           "x^x = 0.91",
           "x = 6*(1 - exp(-x))",
           "sin(x)/x = 1/2",
           "x*log(x) = -0.2",
           "x^x = 2^x*x^3",
           "x^(1/x) = 1.2",
           "(1 + 1/x)^x = 2.5",
           "(1 + 1/x)^x = exp(1)",
           "cosh(x) - sinh(x) = 0.1",
           "sqrt(x^2 + 1) - x = exp(-x)",
           "exp(-x^2) = 2*exp(-(x - 1)^2)",
           "exp(-(x - 100)^2) = 2*exp(-(x - 101)^2)",
           "erfc(x) = exp(-x^2)/2",
           "atan(x) = pi/2 - 1/(x + 1)",
           "tanh(x) = 1 - exp(-x)",
           "besselj(0, x) = 0.1",
           "bessely(2, x) = 0.1",
           "log(x)/(x - 1) = 0.5",
           "x/(exp(x) - 1) = 0.3",
           "exp(-1/x) = x^2/10",
           "exp(exp(x)) = x^10",
           "4^x - 2^x*2^x + x = 1",
           "2^x + 3^x = 5^x",
           "x^pi = pi^x",
           "asinh(x) = log(2*abs(x)) + 1/x",
           "acosh(x) = log(2*x)",
           "atan2(1, x) = 2/x",
           "exp(x)*sin(x)^2 + x^2 = 1",
           "exp(x) = 0",
           "sin(x) = 1/x; -3 < x < 100",
       }) {
    CAPTURE(text);
    CHECK(start_of_tail(text, true) <= 512);
    CHECK(start_of_tail(text, false) <= 512);
  }
}

TEST_CASE("a tail starts beyond the last root") {
  const auto starts_soon_after = [](const std::string& text, double root) {
    const double start = start_of_tail(text, true);
    return root < start && start < root * root;
  };
  CHECK(starts_soon_after("log(x) = x^0.1", 3.43e15));
  CHECK(starts_soon_after("log(x) = 100", 2.68e43));
  CHECK(starts_soon_after("exp(x) = x^1000", 9118));
  CHECK(starts_soon_after("exp(-x) = 1e-300", 690.7));
  CHECK(starts_soon_after("log(log(log(x))) = 1", 3.8e6));
  CHECK(starts_soon_after("besselj(0, x) = 0.01", 6300));
}

TEST_CASE("a tail with roots is not cleared") {
  for (const std::string text : {"tan(x) = x", "sin(x) = 1/x", "x*sin(x) = 1",
                                 "cos(x)*cosh(x) = -1", "besselj(1, x) = 1/x"}) {
    CAPTURE(text);
    const Tail tail = tail_of_text(text, true);
    CHECK((!tail.cleared && tail.oscillates));
  }
  for (const std::string text : {"log(x) = 1000", "log(log(x)) = 10", "x^0.001 = log(x)",
                                 "exp(log(x)) = x", "cosh(x)^2 - sinh(x)^2 = 1"}) {
    CAPTURE(text);
    const Tail tail = tail_of_text(text, true);
    CHECK((!tail.cleared && !tail.oscillates));
  }
}

TEST_CASE("other unbounded unknowns are solved for") {
  for (const std::string text : {
           "x^2 - y = 1; exp(x) - y = 3",
           "0.44*a - 0.3*b = sin(a); 0.41*b - 0.3*a = sin(b)",
           "u = 10/(1 + v^2.3833); v = 8/(1 + u^1.8826)",
           "x*y = 1; exp(-x) = y^2",
           "x + y + z = 1; y = exp(x); z = x*y",
           "x^2 + y^2 = 4 + sin(x*y); exp(x) = y^3",
       }) {
    CAPTURE(text);
    CHECK(start_of_tail(text, true) <= 512);
    CHECK(start_of_tail(text, false) <= 512);
  }
  CHECK(!tail_of_text("x - y = sin(x); y = x + 1/2", true).cleared);
}

TEST_CASE("a tower of exponentials takes little work, and a spent budget proves nothing") {
  std::string tower = "x";
  for (int k = 0; k < 100; ++k) tower.insert(0, "exp(").append(")");
  for (const bool upward : {true, false}) {
    Budget budget;
    const Tail tail = Tail::clear(model_written_as(tower + " = 2 + sin(x)"),
                                  {{-without_end, without_end}}, 0, upward, budget);
    CHECK((tail.cleared || !upward));
    CHECK(budget.spent() < 110'000'000);
  }
  Budget spent(0);
  CHECK(!spent.spend(1));
  CHECK(!Tail::clear(model_written_as("exp(x) = x"), {{0, without_end}}, 0, true, spent).cleared);
}

}  // namespace isoroot::testing
