#include "expr/graph.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace isoroot::expr {
namespace {

constexpr std::int64_t node_work = 20;
// A graph keeps every constant that it has made, so arithmetic on longer ones is left to a pass.
constexpr std::int64_t most_folded_words = 8;
constexpr std::size_t first_table_size = 64;

std::uint64_t mixed(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15;
  return hash ^ hash >> 32;
}

std::uint64_t hash_of(const Fraction& q) {
  std::uint64_t hash = q.above.sign() < 0 ? 1 : 2;
  for (const Integer* const part : {&q.above, &q.below}) {
    for (const auto limb : part->limbs()) hash = mixed(hash, limb);
  }
  return hash;
}

}  // namespace

GraphBuilder::GraphBuilder(Meter& meter)
    : meter_(meter), nodes_(1), constants_(1), first_users_(1), table_(first_table_size) {}

bool GraphBuilder::are_equal(const Node& a, const Node& b) const {
  if (a.op != b.op || a.function != b.function) return false;
  if (a.op != Op::constant) return a.left == b.left && a.right == b.right;
  const Fraction &p = constants_[a.left], &q = constants_[b.left];
  return p.above == q.above && p.below == q.below;
}

std::uint32_t& GraphBuilder::entry_in_table(const Node& node) {
  const std::uint64_t kind =
      static_cast<unsigned>(node.op) << 8 | static_cast<unsigned>(node.function);
  std::uint64_t hash = node.op == Op::constant
                           ? hash_of(constants_[node.left])
                           : mixed(mixed(kind, std::uint64_t{node.left} << 16), node.right);
  for (;; ++hash) {
    meter_.spend(node_work);
    std::uint32_t& entry = table_[hash & (table_.size() - 1)];
    if (entry == 0 || are_equal(node, nodes_[entry])) return entry;
  }
}

std::uint32_t& GraphBuilder::entry_for(const Node& node) {
  if (node.operands() > 0) {
    meter_.spend(node_work);
    std::uint32_t& first =
        first_users_[node.operands() > 1 ? std::max(node.left, node.right) : node.left];
    if (first == 0 || are_equal(node, nodes_[first])) return first;
  }
  if (2 * in_table_ >= table_.size()) {
    for (const std::uint32_t k :
         std::exchange(table_, std::vector<std::uint32_t>(4 * table_.size()))) {
      if (k != 0) entry_in_table(nodes_[k]) = k;
    }
  }
  std::uint32_t& entry = entry_in_table(node);
  if (entry == 0) ++in_table_;
  return entry;
}

Expr GraphBuilder::intern(Node node) {
  std::uint32_t& entry = entry_for(node);
  if (entry != 0) return Expr{entry};
  meter_.hold(0, sizeof(Node));
  node.at = static_cast<std::uint32_t>(at);
  node.varies = node.op == Op::variable;
  node.has_call = node.op == Op::call || node.op >= Op::real_power;
  for (int k = 0; k < node.operands(); ++k) {
    const Node& operand = nodes_[k == 0 ? node.left : node.right];
    node.varies |= operand.varies;
    node.has_call |= operand.has_call;
  }
  const Expr made{entry = static_cast<std::uint32_t>(nodes_.size())};
  nodes_.push_back(node);
  first_users_.push_back(0);
  return made;
}

Expr GraphBuilder::constant(Fraction q) {
  if (q.above.is_zero()) return {};
  const std::int64_t length = words(q);
  const auto k = static_cast<std::uint32_t>(constants_.size());
  meter_.spend(length);
  constants_.push_back(std::move(q));
  const Expr e = intern({.left = k});
  if ((*this)[e].left == k) {
    meter_.hold(0, 8 * length);
  } else {
    constants_.pop_back();
  }
  return e;
}

const Fraction* GraphBuilder::value_of(Expr e) const {
  return (*this)[e].op == Op::constant ? &constants_[(*this)[e].left] : nullptr;
}

const Fraction* GraphBuilder::short_value_of(Expr e) const {
  const Fraction* const q = value_of(e);
  return q != nullptr && words(*q) <= most_folded_words ? q : nullptr;
}

Expr GraphBuilder::negate(Expr a) {
  if (const Fraction* const q = short_value_of(a)) return constant({-q->above, q->below});
  return intern({.op = Op::negate, .left = index(a)});
}

Expr GraphBuilder::binary(Op op, Expr a, Expr b) {
  if (op == Op::real_power) return power(a, b);
  if (op == Op::within) return within(a, b);
  if (op == Op::maximum) return maximum(a, b);
  const Fraction* const q = short_value_of(b);
  if (q == nullptr || short_value_of(a) == nullptr || op == Op::atan2) {
    return intern({.op = op, .left = index(a), .right = index(b)});
  }
  Fraction result = *value_of(a);
  if (op == Op::multiply) {
    multiply_by(result, *q, meter_);
  } else {
    add_to(result, {op == Op::add ? q->above : -q->above, q->below}, meter_);
  }
  return constant(std::move(result));
}

Expr GraphBuilder::call(Function function, Expr argument) {
  const Fraction* const q = value_of(argument);
  if (function == Function::reciprocal && q != nullptr && argument != Expr{}) {
    return constant(reciprocal(*q));
  }
  return intern({.op = Op::call, .function = function, .left = index(argument)});
}

Expr GraphBuilder::maximum(Expr a, Expr b) {
  const Fraction *const p = short_value_of(a), *const q = short_value_of(b);
  if (p != nullptr && q != nullptr) return p->above * q->below < q->above * p->below ? b : a;
  return a == b ? a : intern({.op = Op::maximum, .left = index(a), .right = index(b)});
}

// Both kinds have C(-n, x) = (-1)^n C(n, x).
Expr GraphBuilder::bessel(Function function, std::int64_t order, Expr argument) {
  if (std::abs(order) > max_bessel_order) {
    over_limit("the order of a Bessel function", max_bessel_order, "use lower orders");
  }
  const std::uint32_t size = (*this)[constant({std::abs(order)})].left;
  const Expr value =
      intern({.op = Op::call, .function = function, .left = index(argument), .right = size});
  return order < 0 && order % 2 != 0 ? negate(value) : value;
}

Expr GraphBuilder::apply(Function function, const Fraction& exponent, Expr argument) {
  if (function == Function::power) return power(argument, constant(exponent));
  if (!is_bessel(function)) return call(function, argument);
  return bessel(function, whole_value(exponent, meter_).value(), argument);
}

Expr GraphBuilder::whole_power(Expr base, std::int64_t exponent) {
  if (exponent > max_exponent) over_limit("an exponent", max_exponent, "use lower powers");
  if (exponent < 2) return exponent == 1 ? base : within(number(1), base);
  const Fraction* const q = value_of(base);
  if (q != nullptr &&
      (bit_length(q->above) + bit_length(q->below)) * exponent <= 64 * most_folded_words) {
    return constant(raised(*q, exponent, meter_));
  }
  return intern(
      {.op = Op::power, .left = index(base), .right = static_cast<std::uint32_t>(exponent)});
}

Expr GraphBuilder::power(Expr base, Expr exponent) {
  const Fraction* const q = value_of(exponent);
  if (q == nullptr)
    return intern({.op = Op::real_power, .left = index(base), .right = index(exponent)});
  const bool inverts = q->above.sign() < 0;
  if (const std::optional<std::int64_t> whole = whole_value(*q, meter_)) {
    return whole_power(inverts ? call(Function::reciprocal, base) : base, std::abs(*whole));
  }
  meter_.spend(reducing_work(*q));
  const Expr size = constant(fraction_of(abs(to_rational(*q))));
  const Expr root = intern({.op = Op::call,
                            .function = Function::power,
                            .left = index(base),
                            .right = (*this)[size].left});
  return inverts ? call(Function::reciprocal, root) : root;
}

Expr GraphBuilder::within(Expr value, Expr other) {
  if (!(*this)[other].has_call) return value;
  return intern({.op = Op::within, .left = index(value), .right = index(other)});
}

std::vector<Expr> GraphBuilder::nodes_of(std::span<const Expr> outputs, const Cuts& cuts) {
  marks_.resize(nodes_.size());
  std::vector<Expr> needed;
  const auto need = [&](std::uint32_t k) {
    if (std::exchange(marks_[k], 1) == 0) needed.push_back(Expr{k});
  };
  for (const Expr output : outputs) need(index(output));
  for (std::size_t next = 0; next < needed.size(); ++next) {
    const Node& node = (*this)[needed[next]];
    if (node.operands() == 0 || cuts.contains(needed[next])) continue;
    need(node.left);
    if (node.operands() > 1) need(node.right);
  }
  if (constexpr std::size_t cost_of_sorting = 32; needed.size() * cost_of_sorting < nodes_.size()) {
    std::ranges::sort(needed);
  } else {
    needed.clear();
    for (std::uint32_t k = 0; k < nodes_.size(); ++k) {
      if (marks_[k] != 0) needed.push_back(Expr{k});
    }
  }
  for (const Expr e : needed) marks_[index(e)] = 0;
  meter_.spend(node_work * std::ssize(needed));
  return needed;
}

Graph GraphBuilder::graph_of(std::span<const Expr> outputs, const Cuts& cuts) {
  const std::vector<Expr> needed = nodes_of(outputs, cuts);
  Graph graph;
  graph.nodes.reserve(needed.size());
  graph.constants.reserve(std::min(needed.size(), constants_.size()));
  const auto keep_constant = [&](std::uint32_t& k) {
    graph.constants.push_back(constants_[k]);
    k = static_cast<std::uint32_t>(graph.constants.size() - 1);
  };
  for (const Expr e : needed) {
    marks_[index(e)] = static_cast<std::uint32_t>(graph.nodes.size());
    Node& node = graph.nodes.emplace_back((*this)[e]);
    if (const auto cut = cuts.find(e); cut != cuts.end()) {
      node = {.op = Op::variable, .varies = true, .left = cut->second, .at = node.at};
    }
    if (node.operands() > 0) node.left = marks_[node.left];
    if (node.operands() > 1) node.right = marks_[node.right];
    if (node.op == Op::constant) keep_constant(node.left);
    if (node.op == Op::call && has_exponent(node.function)) keep_constant(node.right);
  }
  for (const Expr output : outputs) graph.outputs.push_back(marks_[index(output)]);
  for (const Expr e : needed) marks_[index(e)] = 0;
  for (const Fraction& q : graph.constants) meter_.spend(words(q));
  return graph;
}

}  // namespace isoroot::expr
