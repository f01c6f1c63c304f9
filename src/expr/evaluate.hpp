// The one evaluator of a graph. Each pass over one is an arithmetic that it is run in: enclosures,
// samples for a plot, expansion, substitution or derivatives.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "expr/graph.hpp"

namespace isoroot::expr {

/// A base for an arithmetic, which hides what does not suit its values, and adds
///
///   Value constant(const Fraction& q);
///   Value variable(std::uint32_t k);
///   Value call(Function f, const Fraction& exponent, Value u);  // Or a Bessel function's order.
///
/// If it has no `real_power(u, v)`, that is exp(v log u), and so is not defined at u = 0. If it has
/// no `maximum(a, b)`, that is (a + b + |a - b|)/2. If it has no `atan2(y, x)`, it serves only for
/// graphs without one, such as those that are lifted from an expansion.
template <class V>
struct Arithmetic {
  using Value = V;

  /// Comes before the operation of each node.
  static void visit(const Node& /*node*/) {}
  /// For each use of a value but the last, which takes it.
  static V copy(const V& a) { return a; }
  static V negate(const V& a) { return V() - a; }
  static V add(const V& a, const V& b) { return a + b; }
  static V subtract(const V& a, const V& b) { return a - b; }
  static V multiply(const V& a, const V& b) { return a * b; }
  static V within(V value, const V& /*other*/) { return value; }
  static V power(const V& a, std::uint32_t exponent) {
    if (exponent == 1) return a;
    const V half = power(a, exponent / 2);
    return exponent % 2 == 0 ? half * half : half * half * a;
  }
};

/// The value of a node that has two operands.
template <class A, class Value = typename A::Value>
[[nodiscard]] Value combined(A& arithmetic, Op op, Value a, Value b) {
  if (op == Op::add) return arithmetic.add(std::move(a), std::move(b));
  if (op == Op::subtract) return arithmetic.subtract(std::move(a), std::move(b));
  if (op == Op::multiply) return arithmetic.multiply(std::move(a), std::move(b));
  if (op == Op::within) return arithmetic.within(std::move(a), std::move(b));
  if (op == Op::maximum) {
    if constexpr (requires { arithmetic.maximum(std::move(a), std::move(b)); }) {
      return arithmetic.maximum(std::move(a), std::move(b));
    } else {
      Value gap = arithmetic.subtract(arithmetic.copy(a), arithmetic.copy(b));
      gap = arithmetic.call(Function::abs, {}, std::move(gap));
      Value sum = arithmetic.add(arithmetic.add(std::move(a), std::move(b)), std::move(gap));
      return arithmetic.multiply(arithmetic.constant({1, 2}), std::move(sum));
    }
  }
  if (op == Op::atan2) {
    if constexpr (requires { arithmetic.atan2(std::move(a), std::move(b)); }) {
      return arithmetic.atan2(std::move(a), std::move(b));
    } else {
      throw std::logic_error("this arithmetic has no atan2");
    }
  }
  if constexpr (requires { arithmetic.real_power(std::move(a), std::move(b)); }) {
    return arithmetic.real_power(std::move(a), std::move(b));
  } else {
    Value log = arithmetic.call(Function::log, {}, std::move(a));
    return arithmetic.call(Function::exp, {}, arithmetic.multiply(std::move(b), std::move(log)));
  }
}

/// The values of the outputs. Each node is evaluated once, in the graph's order.
template <class A, class Value = typename A::Value>
[[nodiscard]] std::vector<Value> evaluate(const Graph& graph, A& arithmetic) {
  std::vector<std::uint32_t> uses(graph.nodes.size());
  for (const Node& node : graph.nodes) {
    if (node.operands() > 0) ++uses[node.left];
    if (node.operands() > 1) ++uses[node.right];
  }
  for (const std::uint32_t output : graph.outputs) ++uses[output];
  std::vector<Value> values;
  values.reserve(graph.nodes.size());
  const auto take = [&](std::uint32_t k) -> Value {
    return --uses[k] == 0 ? std::move(values[k]) : arithmetic.copy(values[k]);
  };
  const auto value_of = [&](const Node& node) -> Value {
    if (node.op == Op::constant) return arithmetic.constant(graph.constants[node.left]);
    if (node.op == Op::variable) return arithmetic.variable(node.left);
    Value a = take(node.left);
    if (node.op == Op::negate) return arithmetic.negate(std::move(a));
    if (node.op == Op::power) return arithmetic.power(std::move(a), node.right);
    if (node.op != Op::call) return combined(arithmetic, node.op, std::move(a), take(node.right));
    if (!has_exponent(node.function)) return arithmetic.call(node.function, {}, std::move(a));
    return arithmetic.call(node.function, graph.constants[node.right], std::move(a));
  };
  for (const Node& node : graph.nodes) {
    arithmetic.visit(node);
    values.push_back(value_of(node));
  }
  std::vector<Value> outputs;
  outputs.reserve(graph.outputs.size());
  for (const std::uint32_t output : graph.outputs) outputs.push_back(take(output));
  return outputs;
}

}  // namespace isoroot::expr
