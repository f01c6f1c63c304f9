#include "expr/row_pattern.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace isoroot::expr {
namespace {

constexpr std::size_t most_pattern_nodes = 400;  // It also bounds the depth of the recursion.

// For each node, a number that it shares with those that differ only in their constants. To
// subtract a constant counts as adding one.
std::vector<std::uint32_t> forms_of(const Graph& graph) {
  std::map<std::tuple<Op, Function, std::uint32_t, std::uint32_t, Rational>, std::uint32_t> known;
  std::vector<std::uint32_t> forms;
  for (const Node& node : graph.nodes) {
    const bool shifts = node.op == Op::subtract && graph.nodes[node.right].op == Op::constant;
    const std::uint32_t left = node.operands() > 0       ? forms[node.left]
                               : node.op == Op::variable ? node.left
                                                         : 0;
    const std::uint32_t right = node.operands() > 1    ? forms[node.right]
                                : node.op == Op::power ? node.right
                                                       : 0;
    const Rational exponent =
        has_exponent(node.function) ? to_rational(graph.constants[node.right]) : Rational();
    forms.push_back(
        known
            .try_emplace({shifts ? Op::add : node.op, node.function, left, right, exponent},
                         static_cast<std::uint32_t>(known.size()))
            .first->second);
  }
  return forms;
}

class PatternBuilder {
 public:
  using Nodes = std::vector<std::uint32_t>;  // One for each row, all of one form.

  explicit PatternBuilder(const Model& model)
      : source_(model.graph), names_(model.variables.size() + model.parameters.size()) {}

  std::optional<RowPattern> pattern(const Nodes& outputs) && {
    const Expr output = part(outputs);
    if (made_.size() > most_pattern_nodes) return std::nullopt;
    return RowPattern{graph_.graph_of(output), std::move(columns_), outputs.size()};
  }

 private:
  Expr part(const Nodes& nodes) {
    if (made_.size() > most_pattern_nodes) return graph_.variable(0);
    const auto [entry, is_new] = made_.try_emplace(nodes);
    if (is_new) entry->second = new_part(nodes);
    return entry->second;
  }

  Expr column(std::vector<Rational> numbers) {
    if (std::ranges::count(numbers, numbers[0]) == std::ssize(numbers))
      return graph_.constant(fraction_of(numbers[0]));
    const auto index =
        static_cast<std::size_t>(std::ranges::find(columns_, numbers) - columns_.begin());
    if (index == columns_.size()) columns_.push_back(std::move(numbers));
    return graph_.variable(static_cast<std::uint32_t>(names_ + index));
  }

  Expr new_part(const Nodes& nodes) {
    const Node& first = source_.nodes[nodes[0]];
    if (first.op == Op::variable) return graph_.variable(first.left);
    const bool has_both_signs = std::ranges::any_of(
        nodes, [&](std::uint32_t k) { return source_.nodes[k].op != first.op; });
    Nodes lefts;
    Nodes rights;
    std::vector<Rational> numbers;
    for (const std::uint32_t k : nodes) {
      const Node& node = source_.nodes[k];
      lefts.push_back(node.left);
      rights.push_back(node.right);
      if (first.op != Op::constant && !has_both_signs) continue;
      const Node& constant = has_both_signs ? source_.nodes[node.right] : node;
      numbers.push_back((node.op == Op::subtract ? -1 : 1) *
                        to_rational(source_.constants[constant.left]));
    }
    if (first.op == Op::constant) return column(std::move(numbers));
    const Expr left = part(lefts);
    if (has_both_signs) return graph_.add(left, column(std::move(numbers)));
    if (first.op == Op::negate) return graph_.negate(left);
    if (first.op == Op::power) return graph_.power(left, graph_.constant({first.right}));
    if (first.op != Op::call) return graph_.binary(first.op, left, part(rights));
    return graph_.apply(first.function,
                        has_exponent(first.function) ? source_.constants[first.right] : Fraction(),
                        left);
  }

  const Graph& source_;
  std::size_t names_;
  Meter meter_ = Meter::unlimited();
  GraphBuilder graph_{meter_};
  std::map<Nodes, Expr> made_;
  std::vector<std::vector<Rational>> columns_;
};

}  // namespace

std::optional<RowPattern> row_pattern(const Model& model) {
  const std::vector<std::uint32_t> forms = forms_of(model.graph);
  std::map<std::uint32_t, PatternBuilder::Nodes> alike;
  for (std::size_t k = 0; k < model.equations(); ++k)
    alike[forms[model.graph.outputs[k]]].push_back(model.graph.outputs[k]);
  const auto most =
      std::ranges::max_element(alike, {}, [](const auto& a) { return a.second.size(); });
  if (most == alike.end() || most->second.size() < 2) return std::nullopt;
  return PatternBuilder(model).pattern(most->second);
}

}  // namespace isoroot::expr
