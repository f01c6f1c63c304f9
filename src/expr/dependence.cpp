#include "expr/dependence.hpp"

#include <algorithm>

namespace isoroot::expr {

Dependence dependence_of(const Node& node, std::span<const Dependence> earlier, bool is_unknown) {
  using enum Dependence;
  if (node.operands() == 0) return node.op == Op::variable && is_unknown ? linear : none;
  const Dependence left = earlier[node.left];
  const Dependence right = node.operands() > 1 ? earlier[node.right] : none;
  const Dependence most = std::max(left, right);
  if (most == none) return none;
  switch (node.op) {
    case Op::call:
      if (is_algebraic(node.function)) break;
      return takes_an_angle(node.function) && left == linear ? trigonometric : transcendental;
    case Op::real_power:
    case Op::atan2:
      return transcendental;
    case Op::multiply:
      if (left == none || right == none) return most;
      break;
    case Op::power:
    case Op::maximum:
      break;
    default:
      return most;
  }
  return std::max(most, algebraic);
}

std::vector<Dependence> dependences_in(const Graph& graph, std::size_t unknowns) {
  std::vector<Dependence> all;
  all.reserve(graph.nodes.size());
  for (const Node& node : graph.nodes)
    all.push_back(dependence_of(node, all, node.left < unknowns));
  return all;
}

std::vector<bool> needed_for(const Graph& graph, std::span<const std::uint32_t> nodes) {
  std::vector<bool> needed(graph.nodes.size());
  for (const std::uint32_t k : nodes) needed[k] = true;
  for (std::size_t k = graph.nodes.size(); k-- > 0;) {
    const Node& node = graph.nodes[k];
    if (needed[k] && node.operands() > 0) needed[node.left] = true;
    if (needed[k] && node.operands() > 1) needed[node.right] = true;
  }
  return needed;
}

Graph subgraph(const Graph& graph, std::span<const std::uint32_t> nodes) {
  const std::vector<bool> needed = needed_for(graph, nodes);
  std::vector<std::uint32_t> numbers(needed.size());
  Graph part;
  for (std::size_t k = 0; k < needed.size(); ++k) {
    if (!needed[k]) continue;
    numbers[k] = static_cast<std::uint32_t>(part.nodes.size());
    Node& node = part.nodes.emplace_back(graph.nodes[k]);
    if (node.operands() > 0) node.left = numbers[node.left];
    if (node.operands() > 1) node.right = numbers[node.right];
    if (node.op != Op::constant && !has_exponent(node.function)) continue;
    std::uint32_t& constant = node.op == Op::constant ? node.left : node.right;
    part.constants.push_back(graph.constants[constant]);
    constant = static_cast<std::uint32_t>(part.constants.size() - 1);
  }
  for (const std::uint32_t k : nodes) part.outputs.push_back(numbers[k]);
  return part;
}

}  // namespace isoroot::expr
