#include "write/fit_table.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "expr/calculus.hpp"
#include "expr/dependence.hpp"
#include "expr/row_pattern.hpp"
#include "read/named_items.hpp"

namespace isoroot::write {
namespace {

using expr::Op;
using Columns = std::vector<FitTable::Column>;

// Without factors that have no unknown, as in (a*t[i] - y[i])/s[i] = 0.
expr::Graph without_weights(const expr::Graph& graph, std::size_t names) {
  const std::vector<expr::Dependence> dependences = dependences_in(graph, names);
  const auto is_known = [&](std::uint32_t k) { return dependences[k] == expr::Dependence::none; };
  const auto is_zero = [&](const expr::Node& node) {
    return node.op == Op::constant && graph.constants[node.left].above.is_zero();
  };
  for (std::uint32_t k = graph.outputs[0];;) {
    const expr::Node& node = graph.nodes[k];
    if ((node.op == Op::subtract && is_zero(graph.nodes[node.right])) ||
        (node.op == Op::multiply && is_known(node.right))) {
      k = node.left;
    } else if (node.op == Op::multiply && is_known(node.left)) {
      k = node.right;
    } else {
      return subgraph(graph, {&k, 1});
    }
  }
}

// The measured column is the one that fewer operations part from the output.
std::optional<FitTable> table_from(std::vector<std::string> names, const expr::Graph& pattern,
                                   Columns columns) {
  expr::Graph graph = without_weights(pattern, names.size());
  std::vector<std::size_t> depths(graph.nodes.size(), graph.nodes.size());
  std::map<std::uint32_t, std::size_t> depth_of_variable;
  depths[graph.outputs[0]] = 0;
  for (std::size_t k = graph.nodes.size(); k-- > 0;) {
    const expr::Node& node = graph.nodes[k];
    if (node.op == Op::variable) depth_of_variable[node.left] = depths[k];
    if (node.operands() > 0) depths[node.left] = std::min(depths[node.left], depths[k] + 1);
    if (node.operands() > 1) depths[node.right] = std::min(depths[node.right], depths[k] + 1);
  }
  std::erase_if(columns, [&](const auto& c) { return !depth_of_variable.contains(c.variable); });
  if (columns.size() != 2) return std::nullopt;
  if (depth_of_variable[columns[0].variable] < depth_of_variable[columns[1].variable])
    std::swap(columns[0], columns[1]);
  return FitTable{
      std::move(names), std::move(graph), {std::move(columns[0]), std::move(columns[1])}};
}

// "t" for t[3], and "p[i,2]" for p[3,2].
std::string column_of_item(const std::string& item) {
  const std::string list = item.substr(0, item.find('['));
  const std::size_t comma = item.find(',');
  return comma == std::string::npos ? list : list + "[i" + item.substr(comma);
}

// The reader works out t[i]^2 and 8.314*T[i], so only the items' names show those columns.
std::optional<FitTable> table_of_lists(const NamedItems& named) {
  const expr::Model& model = named.model;
  std::vector<std::string> all = model.variables;
  all.insert(all.end(), model.parameters.begin(), model.parameters.end());
  std::vector<std::string> names = all;
  std::erase_if(names, [&](const std::string& name) { return named.values.contains(name); });
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  std::map<std::uint32_t, expr::Expr> images;
  Columns columns;
  for (std::uint32_t k = 0, next = 0; k < all.size(); ++k) {
    const auto item = named.values.find(all[k]);
    if (item == named.values.end()) {
      images[k] = graph.variable(next++);
      continue;
    }
    const std::string name = column_of_item(all[k]);
    if (std::ranges::count(columns, name, &FitTable::Column::name) == 0)
      columns.push_back({name, static_cast<std::uint32_t>(names.size() + columns.size()), {}});
    FitTable::Column& column = *std::ranges::find(columns, name, &FitTable::Column::name);
    column.numbers.push_back(to_rational(item->second));
    images[k] = graph.variable(column.variable);
  }
  std::vector<expr::Expr> rows = substituted(
      graph, model.graph, images, [&](expr::Expr u, expr::Expr v) { return graph.power(u, v); });
  rows.resize(model.equations());
  const auto is_full = [&](const FitTable::Column& c) { return c.numbers.size() == rows.size(); };
  if (std::ranges::count(rows, rows[0]) < std::ssize(rows) ||
      !std::ranges::all_of(columns, is_full))
    return std::nullopt;
  return table_from(std::move(names), graph.graph_of(rows[0]), std::move(columns));
}

std::optional<FitTable> table_of_numbers(const expr::Model& model) {
  std::optional<expr::RowPattern> pattern = row_pattern(model);
  if (!pattern || pattern->rows < model.equations()) return std::nullopt;
  Columns columns;
  for (std::vector<Rational>& numbers : pattern->columns) {
    columns.push_back({"", static_cast<std::uint32_t>(model.variables.size() + columns.size()),
                       std::move(numbers)});
  }
  std::optional<FitTable> table = table_from(model.variables, pattern->graph, std::move(columns));
  if (!table) return table;
  table->columns[0].name = "one number of each equation";
  table->columns[1].name = "the other number";
  return table;
}

}  // namespace

std::optional<FitTable> table_of_fit(const expr::Model& model, std::string_view text,
                                     const Inputs& inputs) {
  std::optional<FitTable> table;
  try {
    table = table_of_lists(read_with_named_items(text, inputs));
  } catch (const InputError&) {
    // The items are too many, or one is needed as a number.
  }
  return table ? table : table_of_numbers(model);
}

}  // namespace isoroot::write
