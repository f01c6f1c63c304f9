#include "read/model/index_faults.hpp"

#include <algorithm>
#include <utility>

namespace isoroot::read {
namespace {

bool is_outside_domain(Function function, const Fraction& q) {
  const Integer size = abs(q.above);
  using enum Function;
  return (function == reciprocal && q.above.is_zero()) || (function == log && q.above.sign() < 1) ||
         (function == power && q.above.sign() < 0) || (function == acosh && q.above < q.below) ||
         (function == atanh && size >= q.below) ||
         ((function == asin || function == acos) && size > q.below);
}

// The member with a value that parts this one from those with equations, if there is one.
std::optional<std::string> boundary_before(const Grammar& g, std::string_view name,
                                           const std::vector<std::int64_t>& indices) {
  const auto neighbour = [&](std::size_t k, int distance) {
    std::string other(base_of(name));
    for (std::size_t j = 0; j < indices.size(); ++j)
      other.append(j == 0 ? "[" : ",").append(std::to_string(indices[j] + (j == k ? distance : 0)));
    return other + ']';
  };
  for (std::size_t k = 0; k < indices.size(); ++k) {
    for (const int step : {-1, 1}) {
      const std::optional<std::uint32_t> inner = g.unknowns.find(neighbour(k, 2 * step));
      const auto use = inner ? g.indices.uses.find(*inner) : g.indices.uses.end();
      if (use != g.indices.uses.end() && use->second.has_equation &&
          g.definitions.contains(neighbour(k, step))) {
        return neighbour(k, step);
      }
    }
  }
  return std::nullopt;
}

}  // namespace

void note_undefined_constants(Grammar& g, Expr e) {
  if (!g.indices.has_loops) return;
  for (std::uint32_t& k = g.indices.nodes_seen; Expr{k} <= e; ++k) {
    const Node& node = g.graph[Expr{k}];
    const Fraction* const q = node.op == Op::call ? g.graph.value_of(Expr{node.left}) : nullptr;
    if (q != nullptr && is_outside_domain(node.function, *q))
      g.indices.undefined.try_emplace(node.at, where(g.indices.bound));
  }
}

void note_statement(Grammar& g, const std::vector<Item>& items) {
  for (const Item& item : items) note_undefined_constants(g, item.expr);
  const bool is_condition = !items.empty() && items[0].relation;
  for (const std::uint32_t k : g.indices.subjects) g.indices.uses[k].has_equation |= !is_condition;
  g.indices.subjects.clear();
}

void judge_unknowns_without_equation(Grammar& g, const std::vector<std::string>& unknowns,
                                     std::size_t equations) {
  if (!g.indices.has_loops) return;
  std::set<std::string_view> families;  // Those of which some member has an equation.
  for (const auto& [k, use] : g.indices.uses) {
    if (use.has_equation) families.insert(base_of(g.unknowns.name(k)));
  }
  const auto indexed = std::ranges::count_if(
      unknowns, [](const std::string& name) { return base_of(name) != name; });
  for (const auto& [k, use] : g.indices.uses) {
    const std::string& name = g.unknowns.name(k);
    if (use.has_equation || g.unknowns.is_parameter(k) || !families.contains(base_of(name)))
      continue;
    const std::string fault =
        std::string(name).append(" is used, but has no equation").append(where(use.bound));
    if (std::cmp_greater(indexed, equations))
      g.source.fail(use.at, fault,
                    "if it is a boundary value, write " + name + " := 0 before this");
    if (const std::optional<std::string> boundary = boundary_before(g, name, use.indices)) {
      g.source.warn("no equation", use.at,
                    std::string(fault).append(", and lies beyond the value of ").append(*boundary));
    } else if (unknowns.size() > equations) {
      g.source.warn("no equation", use.at, fault);
    }
  }
}

InputError with_index_values(const Grammar& g, const InputError& error) {
  std::string values = where(g.indices.bound);
  for (const auto& [at, step] : g.indices.undefined) {
    const InputError place = g.source.error_at(at, "", "");
    if (values.empty() && place.line == error.line && place.column == error.column) values = step;
    if (!values.empty() || place.line > error.line) break;
  }
  return {error.fault + values, error.cure, error.line, error.column, error.excerpt};
}

}  // namespace isoroot::read
