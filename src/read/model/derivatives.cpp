#include "read/model/derivatives.hpp"

#include <utility>

#include "expr/calculus.hpp"
#include "read/lex/syntax_errors.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

// Derivatives are taken of expansions. As graphs, repeated ones would grow without bound.
void prepare_for_derivative(Grammar& g, Item& item, const Token& word) {
  g.working_at = word.at;
  // A parameter that was given an argument cannot be told from the unknowns in that argument.
  for (const auto& [name, argument] : g.scope.arguments) {
    g.meter.spend(20);
    if (argument && (!argument->unknown || g.unknowns.name(*argument->unknown) != name)) {
      refuse_arguments(g.source, word, "differentiate outside the function");
    }
  }
  if (item.relation) refuse_arguments(g.source, word, "differentiate before comparing");
  item.unknown.reset();
  item.expr = g.graph.expanded(item.expr);
}

void differentiate_item(Grammar& g, Item& item, std::uint32_t unknown, std::int64_t order,
                        const Token& word) {
  prepare_for_derivative(g, item, word);
  if (order > max_degree && g.graph[item.expr].has_call) {
    over_limit("the order of a derivative", max_degree, "write the derivative out");
  }
  for (std::int64_t k = 0; k < order && item.expr != Expr{}; ++k) {
    item.expr = derivative(g.graph, k == 0 ? item.expr : g.graph.expanded(item.expr), unknown);
  }
}

Value only_unknown_of(Grammar& g, const Value& value, const Token& word) {
  const std::set<std::uint32_t> own = g.graph.unknowns_in(value.items[0].expr);
  if (own.size() != 1 || own.contains(imaginary_unit)) {
    refuse_arguments(g.source, word, "name an unknown to differentiate by");
  }
  return value_of({{}, word.at, false, *own.begin()});
}

}  // namespace

Value derivative_of(Grammar& g, std::vector<Value> arguments, const Token& word) {
  Value value = std::move(arguments[0]);
  // Mathematica's D[f] is f.
  const bool is_implied =
      arguments.size() == 1 ? !word.is("D") : !arguments[1].is_list && !only_unknowns(arguments[1]);
  arguments[0] = is_implied ? only_unknown_of(g, value, word) : Value{{}, true};
  std::vector<std::pair<std::uint32_t, std::int64_t>> steps;
  for (const Value& argument : arguments) {
    if (argument.extents.size() == 2 && !g.dialect.has_matrices) {
      value = gradient_of(g, std::move(value), argument, word);
      continue;
    }
    for (const Item& item : argument.items) {
      if (item.unknown) {
        steps.emplace_back(*item.unknown, 1);
      } else {
        steps.back().second = g.graph.whole_value(item.expr).value_or(0);
      }
    }
  }
  for (const auto& [unknown, order] : steps) {
    for (Item& item : value.items) differentiate_item(g, item, unknown, order, word);
  }
  return value;
}

Value gradient_of(Grammar& g, Value value, const Value& unknowns, const Token& word) {
  Value gradient{{}, value.is_list || unknowns.is_list, value.extents};
  if (unknowns.is_list && (!value.is_list || !value.extents.empty())) {
    gradient.extents.push_back(unknowns.items.size());
  }
  for (Item& item : value.items) {
    prepare_for_derivative(g, item, word);
    for (const Item& unknown : unknowns.items) {
      Item part = item;
      g.working_at = word.at;
      part.expr = derivative(g.graph, item.expr, unknown.unknown.value_or(0));
      append_item(g, gradient.items, part);
    }
  }
  return gradient;
}

}  // namespace isoroot::read
