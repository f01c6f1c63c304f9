#include "isoroot/expression.hpp"

#include <doctest/doctest.h>

#include <cstdint>
#include <limits>

#include "reading.hpp"

namespace isoroot::reading {

TEST_CASE("a system can be written in C++") {
  auto [x, y] = variables("x", "y");
  CHECK(summary({x * x + y * y - 1, y - x * x * x}) == "x y: x^2 + y^2 - 1; -x^3 + y");
  CHECK(summary({pow(x - 1, 3) / 2}) == "x: 1/2*x^3 - 3/2*x^2 + 3/2*x - 1/2");
  CHECK(summary(std::vector<Expression>{-x, +y, Expression()}) == "x y: -x; y; 0");
  Expression e = x;
  e += e;
  e *= e;
  e -= y;
  e /= -4;
  CHECK(summary({e, x}) == "x y: -x^2 + 1/4*y; x");
}

TEST_CASE("numbers in expressions are exact") {
  CHECK(summary({0.1, 0.1F, 0.1 + 0.2, -0.0}) == ": 0.1; 0.1; 0.30000000000000004; 0");
  CHECK(summary({1e23}) == ": 1" + repeated("0", 23));
  CHECK(summary({std::numeric_limits<std::int64_t>::min(), ~std::uint64_t{0}}) ==
        ": -9223372036854775808; 18446744073709551615");
  CHECK(summary({Expression("-2/6"), Expression("1e-2"), pow(Expression(2), -3)}) ==
        ": -1/3; 0.01; 1/8");
}

TEST_CASE("a system has the unknowns that it was built from, in declared order") {
  auto [z, a, q] = variables("z", "a", std::string("q[1]"));
  CHECK(summary({q + a, z}) == "z a q[1]: a + q[1]; z");
  CHECK(summary({q - 1}) == "q[1]: q[1] - 1");
  CHECK(summary({q + z - z}) == "z q[1]: q[1]");
  const std::vector<Expression> more = variables(std::vector<std::string>{"t", "a"});
  CHECK(summary({z * more[1] - a * more[0], more[0]}) == "z a t: z*a - a*t; t");
}

TEST_CASE("expressions have the calls and conditions of the same text") {
  auto [x, y] = variables("x", "y");
  const Expression two = 2;
  CHECK(are_same(
      {sqrt(x) / pow(1 + sqrt(y), 3) - pow(x, -2), pow(y, Expression("2/3")) + 0 / (x - 1)},
      parse("sqrt(x)/(1 + sqrt(y))^3 - x^-2; y^(2/3) + 0/(x - 1)")));
  CHECK(are_same({sin(x) + cos(2 * x) * tan(x + Expression::pi()), cbrt(y) - abs(y)},
                 parse("sin(x) + cos(2x)*tan(x + pi); cbrt(y) - abs(y)")));
  CHECK(are_same(
      {x + exp(two) + log(two) * atan(two) + asin(1 / two) - acos(1 / two) + pow(3, sqrt(two))},
      parse("x + exp(2) + log(2)*atan(2) + asin(1/2) - acos(1/2) + 3^sqrt(2)")));
  CHECK(are_same(System({x - 1}, {x > 0, x >= y, 1 / y < 2, x <= 3, x != y}),
                 parse("x = 1; x > 0; x >= y; 1/y < 2; x <= 3; x != y")));
  CHECK(summary(System({x * x - 1}, {x > 0})) == "x: x^2 - 1; x > 0");
  CHECK(summary({exp(x)}) == "x: exp(x)");  // A Family may yet make x a parameter.

  auto [z, same_x] = variables("z", "x");
  CHECK(are_same({1 / (x - 1) + sqrt(z + 1 / (2 - 2 * same_x)) * sqrt(y)},
                 parse("1/(x - 1) + sqrt(z + 1/(2 - 2x))*sqrt(y)")));
}

TEST_CASE("expressions are refused as texts are") {
  const Expression x = variables("x")[0];
  CHECK(fault_of([&] { return x / 0; }) == "0:0 this divides by zero");
  CHECK(fault_of([&] { return System{pow(x, x) - log(Expression(0) * Expression::pi())}; }) ==
        "0:0 this takes the logarithm of a number that is not positive");
  CHECK(fault_of([] { return sqrt(Expression(-1)); }) ==
        "0:0 this takes a root of a negative number");
  CHECK(fault_of([&] { return System{x - asin(Expression::pi())}; }) ==
        "0:0 the argument of 'asin' is not between -1 and 1");
  CHECK(fault_of([&] { return pow(x, 10'001); }) == "0:0 the degree exceeds the limit of 10000");
  CHECK(fault_of([&] { return x * std::numeric_limits<double>::infinity(); }) ==
        "0:0 'inf' is not a number");
  CHECK(fault_of([] { return variables("a b"); }) == "0:0 'a b' is not a name");
  CHECK(fault_of([] { return variables("a", "a"); }) == "0:0 'a' is declared twice");
  CHECK(fault_of([] { return System(std::vector<Expression>()); }) == "0:0 there is no equation");
}

}  // namespace isoroot::reading
