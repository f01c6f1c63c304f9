#include "proof/graph/block_model.hpp"

#include <map>

#include "expr/calculus.hpp"

namespace isoroot {

BlockModel::Source::Source(const expr::Model& whole)
    : whole_(whole),
      outputs_(expr::substituted(graph_, whole.graph, {}, [&](expr::Expr base, expr::Expr power) {
        return graph_.power(base, power);
      })) {}

expr::Model BlockModel::Source::model_of(const expr::Block& block,
                                         std::vector<std::uint32_t>& places) {
  expr::Model model;
  std::vector<expr::Expr> outputs;
  for (const std::uint32_t k : block.equations) {
    if (k < whole_.equations()) outputs.push_back(outputs_[k]);
  }
  for (const std::uint32_t k : block.conditions) {
    model.conditions.push_back(whole_.conditions.at(k - whole_.equations()));
    outputs.push_back(outputs_[k]);
  }
  model.graph = graph_.graph_of(outputs);
  std::map<std::uint32_t, std::uint32_t> numbers;
  const auto number_of = [&](std::uint32_t j) {
    const auto [entry, is_new] = numbers.try_emplace(j, places.size());
    if (is_new) {
      places.push_back(j);
      model.variables.push_back(whole_.variables.at(j));
    }
    return entry->second;
  };
  for (const std::uint32_t j : block.unknowns) number_of(j);
  for (expr::Node& node : model.graph.nodes) {
    if (node.op == expr::Op::variable) node.left = number_of(node.left);
  }
  return model;
}

BlockModel::BlockModel(Source& whole, const expr::Block& block)
    : whole_(whole.whole_), model_(whole.model_of(block, places_)), system_(model_) {}

std::vector<Ends> BlockModel::sides_in(const std::vector<Ends>& box) const {
  std::vector<Ends> sides;
  sides.reserve(places_.size());
  for (const std::uint32_t j : places_) sides.push_back(box.at(j));
  return sides;
}

}  // namespace isoroot
