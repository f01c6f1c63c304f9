#include "range/family_model.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

#include "base/words.hpp"
#include "expr/dependence.hpp"
#include "poly/angles.hpp"
#include "poly/from_model.hpp"
#include "poly/lifter.hpp"
#include "poly/tolerances.hpp"
#include "range/grid.hpp"
#include "range/solvers.hpp"
#include "solve/graph/searched_model.hpp"
#include "solve/listing.hpp"
#include "solve/ranges.hpp"

namespace isoroot::parametric {
namespace {

// The Jacobian is kept as a full matrix of expressions.
constexpr std::int64_t most_unknowns_in_range = 200;

expr::Model with_parameter_last(const WrittenSystem& system, const std::string& name) {
  refuse_tolerances(system, "a range");
  std::vector<std::string> names = system.variables;
  names.insert(names.end(), system.parameters.begin(), system.parameters.end());
  const auto place = std::ranges::find(names, name);
  if (place == names.end())
    throw InputError("the system has no name '" + name + "'", "use one of " + joined(names));
  for (const std::string& other : system.parameters) {
    if (other == name) continue;
    throw InputError("no value is given for " + other,
                     "a range has one parameter, so give each other one a value");
  }
  expr::Model model = system.model
                          ? *system.model
                          : expr::Model{{}, {}, expr::graph_of(system, system.equations), {}, {}};
  std::vector<std::uint32_t> numbers(names.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::rotate(numbers.begin() + (place - names.begin()), numbers.end() - 1, numbers.end());
  model.graph.renumber(numbers);
  for (expr::Model::Rate& rate : model.rates) rate.unknown = numbers[rate.unknown];
  std::erase_if(model.rates, [&](const auto& rate) { return rate.unknown + 1 == names.size(); });
  std::rotate(place, place + 1, names.end());
  model.variables = std::move(names);
  model.parameters.clear();
  return model;
}

void check_square(const expr::Model& model) {
  const std::vector<std::string> unknowns(model.variables.begin(), model.variables.end() - 1);
  if (std::ssize(unknowns) > most_unknowns_in_range) {
    expr::over_limit("the number of unknowns over a range", most_unknowns_in_range,
                     "use --sweep, which solves at single values");
  }
  if (model.equations() == unknowns.size()) return;
  throw InputError("beside " + model.variables.back() + ", the system has " +
                       counted(model.equations(), "equation") + " in " +
                       counted(unknowns.size(), "unknown") +
                       (unknowns.empty() ? "" : " (" + joined(unknowns) + ")"),
                   "a range needs one equation for each other unknown");
}

Span span_for(const Range& range, const Options& options) {
  Options alone;
  alone.region = {range};
  const Limits limits = region_for({range.variable}, alone, true).limits[0];
  if (!limits.is_bounded() || range.lower == range.upper || *limits.lower == *limits.upper) {
    throw InputError("the range of " + range.variable + " needs two different ends",
                     "give both, the lower one first");
  }
  Span span{*limits.lower, *limits.upper};
  const Span rounded = Grid(options, span).rounded_outward(span);
  const auto is_exact = [](const std::string& text, const Rational& end) {
    return is_decimal(end) && text.find("pi") == std::string::npos;
  };
  if (!is_exact(range.lower, span.lower)) span.lower = rounded.lower;
  if (!is_exact(range.upper, span.upper)) span.upper = rounded.upper;
  return span;
}

// A region for every unknown is not for the parameter. That gets limits only to keep it from being
// given a turn.
Options region_beside(const std::vector<std::string>& unknowns, const std::string& parameter,
                      const Options& options) {
  static_cast<void>(region_for(unknowns, options, true));
  Options named;
  named.positive = options.positive;
  for (const Range& limits : options.region) {
    for (const std::string& name : unknowns) {
      if (limits.variable.empty() || limits.variable == name)
        named.region.push_back({name, limits.lower, limits.upper});
    }
  }
  named.region.push_back({parameter, "1", "2"});
  return named;
}

// An angle has seams if it was given a full turn, and no condition tells its copies apart.
std::vector<double> periods_in(expr::Model model, const std::vector<Turn>& turns,
                               const Options& region) {
  std::vector<double> periods(model.variables.size());
  model.conditions.clear();
  const auto units = periodic_unknowns(unexpanded(std::make_shared<const expr::Model>(model)));
  for (const Turn& turn : turns) {
    const auto j = std::ranges::find(model.variables, turn.variable) - model.variables.begin();
    if (units[j] && units[j]->turn().text() == turn.period && !region.positive &&
        std::ranges::count(region.region, turn.variable, &Range::variable) == 0)
      periods[j] = units[j]->turn().enclosure(Float::least_precision).lower().to_double();
  }
  return periods;
}

}  // namespace

FamilyModel family_model(const WrittenSystem& system, const Range& range, const Options& options) {
  static_cast<void>(accuracy_for(options));
  const expr::Model written = with_parameter_last(system, range.variable);
  check_square(written);
  const std::size_t n = written.equations();
  const Options region = region_beside({written.variables.begin(), written.variables.end() - 1},
                                       range.variable, options);
  const SearchedModel searched = searched_model(written_system(written), region);
  FamilyModel family{written, span_for(range, options), searched.turns};
  family.periods = periods_in(written, family.turns, region);
  family.seams.resize(written.conditions.size());

  // Each condition that was added is a limit on one variable.
  const expr::Graph& graph = searched.model.graph;
  std::vector<std::uint32_t> outputs = graph.outputs;
  outputs.resize(written.graph.outputs.size());
  for (std::size_t k = outputs.size(); k < graph.outputs.size(); ++k) {
    std::uint32_t limited = 0;
    for (const expr::Node& node : subgraph(graph, {&graph.outputs[k], 1}).nodes) {
      if (node.op == expr::Op::variable) limited = node.left;
    }
    if (limited == n) continue;
    outputs.push_back(graph.outputs[k]);
    family.model.conditions.push_back(searched.model.conditions[k - n]);
    family.seams.push_back(family.periods[limited] > 0);
  }
  family.model.graph = subgraph(graph, outputs);
  family.periods.pop_back();
  return family;
}

}  // namespace isoroot::parametric
