// Taylor coefficients against the symbolic derivatives, which share no formula with them.
#include "proof/fine/jets.hpp"

#include <doctest/doctest.h>

#include "expr/enclosure.hpp"
#include "expr/model.hpp"
#include "number/elementary.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

Jet jet_of_text(const std::string& text, const Interval<Float>& x, std::size_t order) {
  const System system = parse(text + " = 0");
  Jet path(order + 1, Interval<Float>(Float()));
  path[0] = x;
  if (order > 0) path[1] = Interval<Float>(Float(1.0));
  return jets_of(SystemAccess::exact(system).model->graph, {&path, 1}, 192)[0];
}

}  // namespace

TEST_CASE("a jet holds the derivatives of each function") {
  const Interval<Float> x(Float(0.375));
  for (const std::string pattern :
       {"1/@",        "@^(7/3)",       "cbrt(@)",       "@^5",           "@^@",
        "sin(@)",     "cos(@)",        "tan(@)",        "exp(@)",        "log(@)",
        "asin(@)",    "acos(@)",       "atan(@)",       "sinh(@)",       "cosh(@)",
        "tanh(@)",    "asinh(@)",      "acosh(1 + @)",  "atanh(@)",      "erf(@)",
        "erfc(@)",    "besselj(0, @)", "besselj(3, @)", "bessely(1, @)", "atan2(@, x - 1)",
        "atan2(2, @)"}) {
    std::string text;
    for (const char c : pattern) text += c == '@' ? "(x + x^2/3 + x^3)" : std::string(1, c);
    const Jet jet = jet_of_text(text, x, 4);
    REQUIRE(jet.size() == 5);
    double factorial = 1;
    for (std::size_t k = 0; k < jet.size(); factorial *= static_cast<double>(++k)) {
      CAPTURE(text);
      const Interval<Float> error = jet_of_text(text, x, 0).at(0) - jet[k] * Float(factorial);
      CHECK(holds_zero(error));
      CHECK(width_of(error) < 1e-40);
      text.insert(0, "diff(").append(", x)");
    }
  }
}

TEST_CASE("there is no jet at a corner, a pole, a jump or the edge of a domain") {
  const Interval<Float> around_one(Float(0.75), Float(1.25));
  for (const std::string text : {"abs(x - 1)", "max(x, 1)", "1/(x - 1)", "cbrt(x - 1)", "asin(x)",
                                 "sqrt(x - 3/4)", "atan2(x - 1, -1)", "x + 0*log(x - 1)"}) {
    CAPTURE(text);
    CHECK(jet_of_text(text, around_one, 2).empty());
  }
  CHECK(jet_of_text("abs(x - 2)", around_one, 1).at(1).upper() == -1.0);
  CHECK(jet_of_text("max(x, 3*x)", around_one, 1).at(1).lower() == 3.0);
}

}  // namespace isoroot::testing
