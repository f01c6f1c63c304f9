#include "expr/calculus.hpp"

#include "expr/evaluate.hpp"

namespace isoroot::expr {
namespace {

struct Substitution : Arithmetic<Expr> {
  GraphBuilder& g;
  const std::map<std::uint32_t, Expr>& values;
  const std::function<Expr(Expr, Expr)>& raise;
  std::size_t place_of_values = g.at;

  void visit(const Node& node) { g.at = node.at; }
  Expr constant(const Fraction& q) { return g.constant(q); }
  Expr variable(std::uint32_t k) { return values.contains(k) ? values.at(k) : g.variable(k); }
  Expr negate(Expr a) { return g.negate(a); }
  Expr add(Expr a, Expr b) { return g.add(a, b); }
  Expr subtract(Expr a, Expr b) { return g.subtract(a, b); }
  Expr multiply(Expr a, Expr b) { return g.multiply(a, b); }
  Expr within(Expr a, Expr b) { return g.within(a, b); }
  Expr maximum(Expr a, Expr b) { return g.maximum(a, b); }
  Expr atan2(Expr y, Expr x) { return g.atan2(y, x); }
  Expr power(Expr a, std::uint32_t n) {
    const Expr exponent = g.constant({n});
    return g.power(blamed(a), exponent);
  }
  Expr real_power(Expr a, Expr b) { return raise(blamed(a), b); }
  Expr call(Function f, const Fraction& exponent, Expr u) {
    return g.apply(f, exponent, blamed(u));
  }
  Expr blamed(Expr u) {
    if (!g[u].varies) g.at = place_of_values;
    return u;
  }
};

// The derivative of a call by its argument u.
Expr slope_of_call(GraphBuilder& g, Function function, const Fraction& exponent, Expr u,
                   Expr value) {
  const auto square = [&](Expr e) { return g.power(e, g.number(2)); };
  const auto slope_of_asin = [&] {
    return g.power(g.subtract(g.number(1), square(u)), g.number(-1, 2));
  };
  const auto slope_of_erf = [&] {
    const Expr bell = g.call(Function::exp, g.negate(square(u)));
    const Expr scale = g.power(g.call(Function::pi), g.number(-1, 2));
    return g.multiply(g.multiply(g.number(2), scale), bell);
  };
  const auto neighbour = [&](int step) {
    return g.apply(function, {exponent.above + step * exponent.below, exponent.below}, u);
  };
  switch (function) {
    case Function::reciprocal:
      return g.negate(square(value));
    case Function::power:
      return g.multiply(g.constant(exponent),
                        g.power(u, g.constant({exponent.above - exponent.below, exponent.below})));
    case Function::cbrt:
      return g.multiply(g.number(1, 3), g.power(value, g.number(-2)));
    case Function::abs:
      break;  // u/abs(u) would lose the root 0 of the derivative of x*abs(x).
    case Function::sin:
      return g.call(Function::cos, u);
    case Function::cos:
      return g.negate(g.call(Function::sin, u));
    case Function::tan:
      return g.add(g.number(1), square(value));
    case Function::exp:
      return value;
    case Function::log:
      return g.call(Function::reciprocal, u);
    case Function::asin:
      return slope_of_asin();
    case Function::acos:
      return g.negate(slope_of_asin());
    case Function::atan:
      return g.call(Function::reciprocal, g.add(g.number(1), square(u)));
    case Function::sinh:
      return g.call(Function::cosh, u);
    case Function::cosh:
      return g.call(Function::sinh, u);
    case Function::tanh:
      return g.power(g.call(Function::cosh, u), g.number(-2));
    case Function::asinh:
      return g.power(g.add(square(u), g.number(1)), g.number(-1, 2));
    case Function::acosh:
      return g.power(g.subtract(square(u), g.number(1)), g.number(-1, 2));
    case Function::atanh:
      return g.call(Function::reciprocal, g.subtract(g.number(1), square(u)));
    case Function::erf:
      return slope_of_erf();
    case Function::erfc:
      return g.negate(slope_of_erf());
    case Function::besselj:
    case Function::bessely: {
      if (exponent.above.is_zero()) return g.negate(neighbour(1));
      const Expr before = neighbour(-1);
      return g.multiply(g.number(1, 2), g.subtract(before, neighbour(1)));
    }
    case Function::pi:
      return {};
  }
  throw InputError("an absolute value is not differentiated", "write the derivative out");
}

struct DualExpr {
  Expr value, slope = {};
};

// Forward mode. A slope of 0 is left out of sums and products, which loses no domain, since the
// result is only taken within that of the value.
struct Differentiation : Arithmetic<DualExpr> {
  GraphBuilder& g;
  std::uint32_t by;

  Expr plus(Expr a, Expr b) { return a == Expr{} ? b : b == Expr{} ? a : g.add(a, b); }
  Expr times(Expr slope, Expr e) {
    if (slope == Expr{}) return slope;
    return slope == g.number(1) ? e : g.multiply(slope, e);
  }

  Value constant(const Fraction& q) { return {g.constant(q)}; }
  Value variable(std::uint32_t k) { return {g.variable(k), g.number(k == by ? 1 : 0)}; }
  Value negate(Value a) { return {g.negate(a.value), g.negate(a.slope)}; }
  Value add(Value a, Value b) { return {g.add(a.value, b.value), plus(a.slope, b.slope)}; }
  Value subtract(Value a, Value b) {
    return {g.subtract(a.value, b.value), plus(a.slope, g.negate(b.slope))};
  }
  Value multiply(Value a, Value b) {
    const Expr from_a = times(a.slope, b.value);
    return {g.multiply(a.value, b.value), plus(from_a, times(b.slope, a.value))};
  }
  Value power(Value a, std::uint32_t n) {
    const Expr factor = times(a.slope, g.constant({n}));
    return {g.power(a.value, g.constant({n})),
            times(factor, g.power(a.value, g.constant({n - 1})))};
  }
  // The first term has no logarithm, since a parameter in the exponent may turn out to be whole.
  Value real_power(Value u, Value v) {
    const Expr value = g.power(u.value, v.value);
    const Expr lower = g.power(u.value, g.subtract(v.value, g.number(1)));
    const Expr from_u = times(times(u.slope, v.value), lower);
    return {value, plus(from_u, times(times(v.slope, value), g.call(Function::log, u.value)))};
  }
  Value maximum(Value a, Value b) {
    if (a.slope == b.slope) return {g.maximum(a.value, b.value), a.slope};
    throw InputError("a minimum or a maximum is not differentiated", "write the derivative out");
  }
  // It jumps on the negative x axis, where this is the derivative from either side.
  Value atan2(Value y, Value x) {
    const Expr from_y = times(y.slope, x.value), xx = g.power(x.value, g.number(2));
    const Expr turning = plus(from_y, g.negate(times(x.slope, y.value)));
    const Expr norm = g.add(xx, g.power(y.value, g.number(2)));
    return {g.atan2(y.value, x.value), times(turning, g.call(Function::reciprocal, norm))};
  }
  Value call(Function f, const Fraction& exponent, Value u) {
    const Expr value = g.apply(f, exponent, u.value);
    if (u.slope == Expr{}) return {value};
    return {value, times(u.slope, slope_of_call(g, f, exponent, u.value, value))};
  }
};

}  // namespace

std::vector<Expr> substituted(GraphBuilder& graph, const Graph& source,
                              const std::map<std::uint32_t, Expr>& values,
                              const std::function<Expr(Expr, Expr)>& raise) {
  Substitution substitution{{}, graph, values, raise};
  std::vector<Expr> results = evaluate(source, substitution);
  graph.at = substitution.place_of_values;
  return results;
}

Expr substituted(GraphBuilder& graph, Expr e, const std::map<std::uint32_t, Expr>& values) {
  return substituted(graph, graph.graph_of(e), values,
                     [&](Expr base, Expr exponent) { return graph.power(base, exponent); })[0];
}

Expr derivative(GraphBuilder& graph, Expr e, std::uint32_t variable) {
  Differentiation differentiation{{}, graph, variable};
  return graph.within(evaluate(graph.graph_of(e), differentiation)[0].slope, e);
}

}  // namespace isoroot::expr
