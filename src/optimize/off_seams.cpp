#include "optimize/off_seams.hpp"

#include <algorithm>

#include "expr/dependence.hpp"
#include "solve/graph/seams.hpp"
#include "solve/listing.hpp"

namespace isoroot {
namespace {

// Whether a condition other than the ends of the turns may hold an angle that has one.
bool may_limit_a_turn(const SearchedModel& searched) {
  const expr::Model& model = searched.model;
  const std::size_t written = model.conditions.size() - 2 * searched.turns.size();
  const expr::Graph conditions =
      subgraph(model.graph, std::span(model.graph.outputs).subspan(model.equations(), written));
  return std::ranges::any_of(conditions.nodes, [&](const expr::Node& node) {
    return node.op == expr::Op::variable &&
           std::ranges::count(searched.turns, model.variables[node.left], &Turn::variable) > 0;
  });
}

bool shifts_off_seams(SearchedModel& searched, const Optimum& optimum, const Options& options) {
  if (searched.turns.empty() || optimum.completeness != Completeness::proved ||
      !options.checkpoint.empty() || !options.gap.empty() || may_limit_a_turn(searched))
    return false;
  constexpr double beyond_rounding = 0x1p-30;
  std::vector<Box<Float>> boxes;
  for (const Optimizer& optimizer : optimum.optimizers) {
    const auto is_endless = [](const Side& side) {
      return side.lower.ends_with("inf") || side.upper.ends_with("inf");
    };
    if (std::ranges::any_of(optimizer.box, is_endless)) return false;
    for (Interval<Float>& side : boxes.emplace_back(box_around(optimizer.box)))
      side = side + Interval<Float>(Float(-beyond_rounding), Float(beyond_rounding));
  }
  return shift_turns(searched, boxes);
}

}  // namespace

Optimum off_seams(SearchedModel searched, const Options& options,
                  const std::function<Optimum(const SearchedModel&)>& search) {
  Optimum first = search(searched);
  if (!shifts_off_seams(searched, first, options)) return first;
  Optimum second = search(searched);
  return second.completeness == Completeness::proved ? second : first;
}

}  // namespace isoroot
