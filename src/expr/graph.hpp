// Expressions as a graph: exact constants, and each different part once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <span>
#include <vector>

#include "expr/fraction.hpp"
#include "expr/function.hpp"
#include "expr/limits.hpp"

namespace isoroot::expr {

/// A node is defined where its operands are, and where it says so here.
enum class Op : std::uint8_t {
  constant,  ///< Number `left` of the graph's constants.
  variable,  ///< Number `left`.
  negate,
  power,  ///< To the whole exponent `right`, which is at least 2.
  call,   ///< Within the domain of its function. An exponent or order is constant `right`.
  add,
  subtract,
  multiply,
  real_power,  ///< Where left > 0, or left = 0 and right > 0.
  within,      ///< It has the value of `left`, so `right` only narrows its domain.
  maximum,
  atan2,  ///< The angle in (-pi, pi] of the point (right, left), which is not the origin.
};

struct Node {
  Op op = Op::constant;
  Function function = Function::pi;   ///< Of a call.
  bool varies = false;                ///< A variable is at or below it.
  bool has_call = false;              ///< A call, a real power, a maximum or an atan2 is.
  std::uint32_t left = 0, right = 0;  ///< Its operands are earlier nodes.
  std::uint32_t at = 0;               ///< The first byte of the text at which it is written.

  [[nodiscard]] int operands() const { return op >= Op::add ? 2 : op >= Op::negate ? 1 : 0; }
};

/// Some expressions, and nothing that they do not need. expr/evaluate.hpp runs over it.
struct Graph {
  std::vector<Node> nodes;
  std::vector<Fraction> constants;
  std::vector<std::uint32_t> outputs;

  /// Makes each variable k variable `numbers[k]`. No two may become one.
  void renumber(std::span<const std::uint32_t> numbers) {
    for (Node& node : nodes) {
      if (node.op == Op::variable) node.left = numbers[node.left];
    }
  }
};

/// A node of a GraphBuilder. Expr{} is the constant 0.
enum class Expr : std::uint32_t {};

/// Makes nodes, and gives the earlier one where there is an equal one. It works out arithmetic on
/// short numbers and simplifies nothing else, so 0/x keeps its domain and (x - 1)^6 its form.
/// Throws PastLimit, without a place.
class GraphBuilder {
 public:
  /// The meter must outlive it.
  explicit GraphBuilder(Meter& meter);

  [[nodiscard]] Expr constant(Fraction q);
  [[nodiscard]] Expr number(int above, int below = 1) { return constant({above, below}); }
  [[nodiscard]] Expr variable(std::uint32_t k) { return intern({.op = Op::variable, .left = k}); }
  [[nodiscard]] Expr negate(Expr a);
  /// For any operation that has two operands.
  [[nodiscard]] Expr binary(Op op, Expr a, Expr b);
  [[nodiscard]] Expr add(Expr a, Expr b) { return binary(Op::add, a, b); }
  [[nodiscard]] Expr subtract(Expr a, Expr b) { return binary(Op::subtract, a, b); }
  [[nodiscard]] Expr multiply(Expr a, Expr b) { return binary(Op::multiply, a, b); }
  [[nodiscard]] Expr divide(Expr a, Expr b) { return multiply(a, call(Function::reciprocal, b)); }
  /// A real power, unless the exponent is a constant node.
  [[nodiscard]] Expr power(Expr base, Expr exponent);
  [[nodiscard]] Expr maximum(Expr a, Expr b);
  [[nodiscard]] Expr minimum(Expr a, Expr b) {
    const Expr first = negate(a);
    return negate(maximum(first, negate(b)));
  }
  [[nodiscard]] Expr atan2(Expr y, Expr x) { return binary(Op::atan2, y, x); }
  /// For a function that has no exponent.
  [[nodiscard]] Expr call(Function function, Expr argument = {});
  /// For a Bessel function of any whole order.
  [[nodiscard]] Expr bessel(Function function, std::int64_t order, Expr argument);
  /// For any function. One that has no exponent ignores it.
  [[nodiscard]] Expr apply(Function function, const Fraction& exponent, Expr argument);
  /// `value`, where `other` is defined too.
  [[nodiscard]] Expr within(Expr value, Expr other);

  [[nodiscard]] const Node& operator[](Expr e) const { return nodes_[index(e)]; }
  /// Null unless it is a constant node.
  [[nodiscard]] const Fraction* value_of(Expr e) const;
  /// Nodes that stand for a variable of the given number, whatever is below them.
  using Cuts = std::map<Expr, std::uint32_t>;
  /// The outputs and all that they need, in the order in which they were made. These two take time
  /// in proportion to their results.
  [[nodiscard]] std::vector<Expr> nodes_of(std::span<const Expr> outputs, const Cuts& cuts = {});
  [[nodiscard]] Graph graph_of(std::span<const Expr> outputs, const Cuts& cuts = {});
  [[nodiscard]] Graph graph_of(Expr output) { return graph_of({&output, 1}); }

  std::size_t at = 0;  ///< The place of the nodes that are made next.

 protected:
  Meter& meter_;

 private:
  static std::uint32_t index(Expr e) { return static_cast<std::uint32_t>(e); }
  [[nodiscard]] Expr whole_power(Expr base, std::int64_t exponent);
  [[nodiscard]] const Fraction* short_value_of(Expr e) const;
  [[nodiscard]] Expr intern(Node node);
  [[nodiscard]] bool are_equal(const Node& a, const Node& b) const;
  /// The entry that holds an equal node, or else the one in which to note this one.
  [[nodiscard]] std::uint32_t& entry_for(const Node& node);
  [[nodiscard]] std::uint32_t& entry_in_table(const Node& node);

  std::vector<Node> nodes_;
  std::deque<Fraction> constants_;
  // An entry is the index of a node, or 0 if it is free. The first node to have a given last
  // operand is noted beside that. Most are, which keeps the hash table of the others small and
  // quick.
  std::vector<std::uint32_t> first_users_;
  std::vector<std::uint32_t> table_;
  std::size_t in_table_ = 0;
  std::vector<std::uint32_t> marks_;  // For each node; 0 but during `nodes_of` and `graph_of`.
};

}  // namespace isoroot::expr
