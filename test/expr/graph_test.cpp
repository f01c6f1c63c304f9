#include "expr/graph.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include "expr/calculus.hpp"
#include "expr/enclosure.hpp"
#include "expr/model.hpp"
#include "isoroot/expression.hpp"
#include "poly/expand.hpp"
#include "poly/system_access.hpp"
#include "trials.hpp"

namespace isoroot::expr {
namespace {

Graph graph_read_from(std::string_view text) {
  return SystemAccess::exact(parse(text)).model->graph;
}

std::ptrdiff_t count_of(const Graph& graph, Op op) {
  return std::ranges::count(graph.nodes, op, &Node::op);
}

Enclosure enclosure_over(const Graph& graph, double lower, double upper) {
  const Box<Float> box(2, {Float(lower), Float(upper)});
  Enclosing arithmetic(box, 128);
  return evaluate(graph, arithmetic)[0];
}

bool holds_exactly(const Enclosure& e, const Rational& q) {
  return e.values && e.values->lower().to_rational() <= q && q <= e.values->upper().to_rational();
}

// A rational function of variable 0, with its value and its slope at x worked out beside it.
struct Worked {
  Expr e;
  Rational value, slope;
};

Worked random_worked(GraphBuilder& g, std::mt19937_64& rng, const Rational& x, int depth) {
  if (depth == 0) {
    const int k = static_cast<int>(rng() % 7) - 3;
    return rng() % 3 == 0 ? Worked{g.number(k, 3), ratio(k, 3), 0} : Worked{g.variable(0), x, 1};
  }
  const auto [a, u, du] = random_worked(g, rng, x, depth - 1);
  const auto [b, v, dv] = random_worked(g, rng, x, static_cast<int>(rng() % depth));
  const std::uint64_t choice = rng() % 6;
  if (choice == 0) return {g.add(a, b), u + v, du + dv};
  if (choice == 1) return {g.subtract(a, b), u - v, du - dv};
  if (choice == 2) return {g.multiply(a, b), u * v, du * v + u * dv};
  if (choice == 3) return {g.power(a, g.number(3)), u * u * u, Rational(3) * u * u * du};
  if (choice == 4 || v.is_zero()) return {g.negate(a), -u, -du};
  return {g.divide(a, b), u / v, (du * v - u * dv) / (v * v)};
}

}  // namespace

TEST_CASE("a model keeps the written form, with each different part once") {
  const Graph power = graph_read_from("(x - 1)^6");
  CHECK(power.nodes.size() == 4);
  CHECK(power.nodes.back().right == 6);
  // Its expansion would be wider than 1e-6 here.
  CHECK(magnitude_of(enclosure_over(power, 0.999999, 1.000001).values.value()) < 2e-36);

  const Graph shared =
      graph_read_from("unused := cos(y); sin(x + y)^2 = 1/2; 2sin(x + y) = cos(x)");
  CHECK(count_of(shared, Op::call) == 2);
  CHECK(count_of(shared, Op::add) == 1);
  CHECK(shared.nodes[shared.outputs[0]].at == 31);
}

TEST_CASE("what is not used is not expanded") {
  const std::string large = "big := (a + b + c + d + e + f + g + h)^20\n";
  CHECK(parse(large + "big := 1; x = big").to_string().ends_with("x - 1 = 0\n"));
  CHECK_THROWS_WITH(static_cast<void>(parse(large + "x = big")),
                    doctest::Contains("line 1, column 39: the number of terms"));
}

TEST_CASE("an Expression builds the graph of the same text") {
  auto [x, y] = variables("x", "y");
  const System system{pow(x - 1, 6) * sqrt(y) - sqrt(y) / (x - 1)};
  const Graph& built = SystemAccess::exact(system).model->graph;
  const Graph read = graph_read_from("(x - 1)^6*sqrt(y) - sqrt(y)/(x - 1)");
  REQUIRE(built.nodes.size() == read.nodes.size());
  for (const Op op : {Op::variable, Op::power, Op::call, Op::subtract, Op::multiply}) {
    CHECK(count_of(built, op) == count_of(read, op));
  }
}

TEST_CASE("an Expression shares its parts, and a long one needs no deep stack") {
  const Expression x = variables("x")[0];
  Expression doubled = x;
  for (int k = 0; k < 200; ++k) doubled = doubled + doubled;
  CHECK(SystemAccess::exact(System{doubled}).equations[0].terms()[0].coefficient ==
        Rational(Integer(1) << 200));
  Expression sum;
  const auto length = static_cast<int>(testing::trials(200'000));
  for (int k = 0; k < length; ++k) sum = k % 2 == 0 ? sum + x : x + sum;
  CHECK(System{sum}.to_string() == std::to_string(length) + "*x = 0\n");
}

TEST_CASE("enclosures, derivatives and substitution agree with exact arithmetic") {
  const Rational x = ratio(7, 16);
  int bounded = 0;
  const std::uint64_t seeds = testing::trials(400);
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 rng{seed};
    Meter meter;
    GraphBuilder g(meter);
    const Worked f = random_worked(g, rng, x, 4);
    const Expr at_x = substituted(g, f.e, {{0, g.constant(fraction_of(x))}});
    CallTable calls(meter);
    REQUIRE(expand(g.graph_of(at_x), {}, calls, meter)[0]->rational_value(meter) == f.value);
    const Graph slope = g.graph_of(derivative(g, f.e, 0));
    const Enclosure point = enclosure_over(slope, 0.4375, 0.4375);
    REQUIRE(holds_exactly(point, f.slope));
    REQUIRE(point.domain == Domain::smooth);
    REQUIRE(width_of(*point.values).to_rational() <= (abs(f.slope) + 1) * ratio(1, 1 << 30));
    const Enclosure wide = enclosure_over(g.graph_of(f.e), 0.43, 0.44);
    REQUIRE((wide.values ? holds_exactly(wide, f.value) : wide.domain == Domain::in_part));
    bounded += wide.values ? 1 : 0;
  }
  CHECK(2 * bounded > seeds);
}

TEST_CASE("an enclosure says where its expression is defined") {
  using enum Domain;
  Meter meter;
  GraphBuilder g(meter);
  const Expr x = g.variable(0);
  const Expr root = g.power(x, g.number(1, 2));
  const Expr shifted_power = g.power(x, g.add(x, g.number(1)));
  struct Row {
    Expr e;
    double lower, upper;
    Domain domain;
  };
  const std::vector<Row> rows = {
      {root, 1, 2, smooth},
      {root, 0, 2, throughout},
      {root, -1, 0, in_part},
      {root, -2, -1, nowhere},
      {g.multiply({}, root), -2, -1, nowhere},
      {g.power(root, {}), -2, -1, nowhere},
      {derivative(g, root, 1), -2, -1, nowhere},
      {derivative(g, root, 0), 0, 1, in_part},
      {g.call(Function::log, x), 0, 1, in_part},
      {g.call(Function::log, x), -1, 0, nowhere},
      {g.call(Function::reciprocal, x), -2, -1, smooth},
      {g.call(Function::reciprocal, x), -1, 1, in_part},
      {g.call(Function::reciprocal, x), 0, 0, nowhere},
      {g.call(Function::sin, g.call(Function::reciprocal, x)), -1, 1, in_part},
      {g.call(Function::abs, x), -1, 1, throughout},
      {g.call(Function::cbrt, x), 0, 1, throughout},
      {g.call(Function::asin, x), -0.5, 0.5, smooth},
      {g.call(Function::asin, x), -1, 0, throughout},
      {g.call(Function::acos, x), 0, 2, in_part},
      {g.call(Function::acos, x), -3, -2, nowhere},
      {g.call(Function::tan, x), 1, 2, in_part},
      {g.call(Function::tan, x), 2, 3, smooth},
      {g.power(x, x), 1, 2, smooth},
      {g.power(x, x), 0, 2, in_part},
      {g.power(x, x), -2, -1, nowhere},
      {g.power(x, x), 0, 0, nowhere},
      {shifted_power, 0, 2, throughout},
      {shifted_power, -0.5, 0, in_part},
      {g.call(Function::acosh, x), 1.5, 2, smooth},
      {g.call(Function::acosh, x), 1, 2, throughout},
      {g.call(Function::acosh, x), 0, 1, in_part},
      {g.call(Function::acosh, x), -2, 0.5, nowhere},
      {g.call(Function::atanh, x), -0.5, 0.5, smooth},
      {g.call(Function::atanh, x), 0, 1, in_part},
      {g.call(Function::atanh, x), 1, 2, nowhere},
      {g.bessel(Function::besselj, 2, x), -1, 1, smooth},
      {g.bessel(Function::bessely, 2, x), 0, 1, in_part},
      {g.bessel(Function::bessely, 2, x), -1, 0, nowhere},
      {g.maximum(x, {}), 1, 2, smooth},
      {g.minimum(x, {}), 0, 2, throughout},
      {g.maximum(root, g.number(5)), -2, -1, nowhere},
      {g.atan2(x, g.number(1)), -1, 1, smooth},
      {g.atan2(x, g.number(-1)), 0, 1, throughout},
      {g.atan2(x, g.number(-1)), -1, 0, in_part},
      {g.atan2(x, x), 0, 1, in_part},
      {g.atan2(x, x), 0, 0, nowhere},
  };
  for (const Row& row : rows) {
    CAPTURE(&row - rows.data());
    CHECK(enclosure_over(g.graph_of(row.e), row.lower, row.upper).domain == row.domain);
  }
  CHECK(holds_exactly(enclosure_over(g.graph_of(g.power(x, x)), 3, 3), 27));
  for (const int value : {0, 8})
    CHECK(holds_exactly(enclosure_over(g.graph_of(shifted_power), 0, 2), value));
}

TEST_CASE("a definition is expanded once, however often it is asked about") {
  // Its expansion takes about a tenth of the limit on work, and comes to 0.
  std::string text = "p := (x + y + 1)^28; large := p*p - p^2 + 0*pi\n";
  for (int k = 0; k < 30; ++k) text += "x = diff(large + " + std::to_string(k) + "*x*y, y)\n";
  CHECK(parse(text).to_string().ends_with("-28*x = 0\n"));

  text = "t0 := x + a: a := 2:";
  const int length = 3000;
  for (int k = 0; k < length; ++k) {
    text += " t" + std::to_string(k + 1) + " := t" + std::to_string(k) + " + x:";
  }
  CHECK(parse(text + " solve(t3000);").to_string() == "3001*x + 2 = 0\n");
}

TEST_CASE("functions that call each other stay small") {
  std::string text = "f0(x) := x + 1\n";
  for (int k = 0; k < 40; ++k) {
    const std::string f = std::string("f").append(std::to_string(k));
    text.append("f").append(std::to_string(k + 1)).append("(x) := ");
    text.append(f).append("(").append(f).append("(x))\n");
  }
  CHECK(parse(text + "f40(x) = 0").to_string() == "x + 1099511627776 = 0\n");

  // The fourth power of this sum is past the limit on terms.
  std::string sum = "x0";
  for (int k = 1; k < 50; ++k) sum.append(" + x").append(std::to_string(k));
  const System difference = parse("f(a) := (a + 1)^4 - 2a^4 + (a - 1)^4; f(" + sum + ")");
  CHECK(SystemAccess::exact(difference).equations[0].degree() == 2);
  CHECK(count_of(graph_read_from("f(a) := (a - 1)^6; f(x + y)"), Op::power) == 1);
}

TEST_CASE("a high derivative takes little work") {
  const System legendre = parse("diff((x^2 - 1)^150, x, 150)");
  CHECK(SystemAccess::exact(legendre).equations[0].terms().size() == 76);
}

}  // namespace isoroot::expr
