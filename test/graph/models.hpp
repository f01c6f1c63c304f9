// Shared by the tests of the search on a graph.
#pragma once

#include <string>
#include <vector>

#include "base/random.hpp"
#include "expr/enclosure.hpp"
#include "expr/model.hpp"
#include "support.hpp"

namespace isoroot::testing {

inline expr::Model model_of(const std::string& text) {
  return *SystemAccess::exact(parse(text)).model;
}

/// Expressions in x and y, with every kind of step and every rule of the tape.
inline std::vector<std::string> every_kind_of_step() {
  std::vector<std::string> all{"x*y",
                               "x^2",
                               "x^3 - y^4",
                               "(x - y)^7",
                               "1/x",
                               "3/(2*x) - y/(x + y)^2",
                               "x^1.7",
                               "x^0.3",
                               "x^2.5",
                               "x^y",
                               "x^pi",
                               "2^x",
                               "max(x, y)",
                               "min(x, 2*y, 1)",
                               "atan2(x, y)",
                               "x*abs(x)^0.852",
                               "besselj(0, x)",
                               "besselj(3, x)",
                               "bessely(0, x)",
                               "bessely(2, x)",
                               "1e200*x*(1e-200*y)",
                               "1e-150*exp(x + 345)",
                               "tan(x)/y + 1/cos(x)",
                               "(1/x + 1/y)^2*x/(1 + 1/x)",
                               "sin(x*y)*exp(x - y)",
                               "x + 1e-20*x - y"};
  for (const char* name :
       {"sqrt", "cbrt", "abs", "sin", "cos", "tan", "exp", "log", "asin", "acos", "atan", "sinh",
        "cosh", "tanh", "asinh", "acosh", "atanh", "erf", "erfc"}) {
    all.push_back(std::string(name) + "(x)");
  }
  return all;
}

/// Of sizes around 1, and at times a round number.
inline double random_coordinate(Random& random) {
  if (random.below(8) == 0) return static_cast<double>(random.below(5)) - 2;
  return std::ldexp(2 * random.uniform() - 1, static_cast<int>(random.below(9)) - 3);
}

/// The outputs at a point, from the graph itself. Empty unless all are defined there.
inline Box<Float> outputs_at(const expr::Model& model, const std::vector<double>& point) {
  constexpr int precision = 192;
  Box<Float> x;
  for (const double c : point) x.emplace_back(Float(c));
  expr::Enclosing enclosing(x, precision);
  Box<Float> values;
  for (const expr::Enclosure& e : expr::evaluate(model.graph, enclosing)) {
    if (!e.values || e.domain < expr::Domain::throughout) return {};
    values.push_back(*e.values);
  }
  return values;
}

}  // namespace isoroot::testing
