#include "expr/structure.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace isoroot::expr {
namespace {

constexpr std::uint32_t unmatched = std::numeric_limits<std::uint32_t>::max();

// For each unknown its equation, by augmenting paths. Empty if there is no perfect matching.
std::vector<std::uint32_t> matching_of(const Incidence& rows, std::uint32_t n) {
  std::vector<std::uint32_t> equation_of(n, unmatched), unknown_of(n, unmatched);
  std::vector<std::uint32_t> reached_from(n), seen_in(n, unmatched);
  for (std::uint32_t start = 0; start < n; ++start) {
    std::uint32_t free = unmatched;
    std::vector<std::uint32_t> queue{start};
    for (std::size_t k = 0; k < queue.size() && free == unmatched; ++k) {
      for (const std::uint32_t j : rows[queue[k]]) {
        if (std::exchange(seen_in[j], start) == start) continue;
        reached_from[j] = queue[k];
        if (equation_of[j] == unmatched) {
          free = j;
          break;
        }
        queue.push_back(equation_of[j]);
      }
    }
    if (free == unmatched) return {};
    while (free != unmatched)
      free = std::exchange(unknown_of[equation_of[free] = reached_from[free]], free);
  }
  return equation_of;
}

// Tarjan's strong components, where an unknown leads to the others of its equation. Each comes
// after those that it leads to.
std::vector<Block> components_of(const Incidence& rows,
                                 const std::vector<std::uint32_t>& equation_of) {
  struct Visit {
    std::uint32_t unknown, number, next = 0;
  };
  std::vector<Block> blocks;
  // The least number that an unknown is known to reach: 0 before its visit, and most after its
  // block.
  std::vector<std::uint32_t> low(equation_of.size()), waiting;
  std::vector<Visit> path;
  const auto enter = [&](std::uint32_t j) {
    waiting.push_back(j);
    path.push_back({j, low[j] = static_cast<std::uint32_t>(waiting.size())});
  };
  for (std::uint32_t first = 0; first < low.size(); ++first) {
    if (low[first] == 0) enter(first);
    while (!path.empty()) {
      Visit& visit = path.back();
      const std::vector<std::uint32_t>& row = rows[equation_of[visit.unknown]];
      if (visit.next < row.size()) {
        if (const std::uint32_t j = row[visit.next]; low[j] == 0) {
          enter(j);
        } else {
          low[visit.unknown] = std::min(low[visit.unknown], low[j]);
          ++visit.next;
        }
        continue;
      }
      if (low[visit.unknown] == visit.number) {
        Block& block = blocks.emplace_back();
        block.unknowns.assign(waiting.begin() + visit.number - 1, waiting.end());
        waiting.resize(visit.number - 1);
        std::ranges::sort(block.unknowns);
        for (const std::uint32_t j : block.unknowns) {
          low[j] = unmatched;
          block.equations.push_back(equation_of[j]);
        }
        std::ranges::sort(block.equations);
      }
      path.pop_back();
    }
  }
  return blocks;
}

}  // namespace

Incidence incidence_of(const Graph& graph) {
  std::size_t steps_left = 4 * graph.nodes.size() + (1U << 24U);
  Incidence incidence;
  std::vector<std::uint32_t> seen_by(graph.nodes.size(), unmatched), pending;
  for (const std::uint32_t output : graph.outputs) {
    const auto row = static_cast<std::uint32_t>(incidence.size());
    const auto reach = [&](std::uint32_t k) {
      if (graph.nodes[k].varies && std::exchange(seen_by[k], row) != row) pending.push_back(k);
    };
    std::vector<std::uint32_t>& variables = incidence.emplace_back();
    for (reach(output); !pending.empty();) {
      if (steps_left-- == 0) return {};
      const Node& node = graph.nodes[pending.back()];
      pending.pop_back();
      if (node.op == Op::variable) variables.push_back(node.left);
      if (node.operands() > 0) reach(node.left);
      if (node.operands() > 1) reach(node.right);
    }
    std::ranges::sort(variables);
  }
  return incidence;
}

Incidence neighbours_in(const Model& model) {
  constexpr std::size_t most_in_a_short_equation = 16;
  const Incidence rows = incidence_of(model.graph);
  Incidence neighbours(model.variables.size());
  for (std::size_t i = 0; i < model.equations() && !rows.empty(); ++i) {
    if (rows[i].size() > most_in_a_short_equation) continue;
    for (const std::uint32_t j : rows[i])
      neighbours[j].insert(neighbours[j].end(), rows[i].begin(), rows[i].end());
  }
  for (std::vector<std::uint32_t>& list : neighbours) {
    std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }
  return neighbours;
}

std::vector<Block> blocks_of(const Model& model) {
  const auto n = static_cast<std::uint32_t>(model.variables.size());
  if (model.equations() != n || !model.parameters.empty()) return {};
  const Incidence rows = incidence_of(model.graph);
  if (rows.empty()) return {};
  std::vector<Block> blocks = components_of(rows, matching_of(rows, n));
  std::vector<std::size_t> block_of(n);
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    for (const std::uint32_t j : blocks[b].unknowns) block_of[j] = b;
  }
  const auto place = [&](std::uint32_t j) { return block_of[j]; };
  for (std::uint32_t k = 0; k < rows.size() && !blocks.empty(); ++k) {
    if (rows[k].empty()) continue;
    const auto [first, last] = std::ranges::minmax(rows[k], {}, place);
    Block& block = blocks[place(last)];
    block.has_inputs = block.has_inputs || place(first) != place(last);
    if (k >= n) block.conditions.push_back(k);
  }
  return blocks;
}

}  // namespace isoroot::expr
