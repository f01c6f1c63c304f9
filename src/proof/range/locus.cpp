#include "proof/range/locus.hpp"

#include <algorithm>
#include <limits>
#include <string>
#include <utility>

#include "expr/calculus.hpp"
#include "expr/enclosure.hpp"
#include "poly/expand.hpp"

namespace isoroot::parametric {

std::vector<Expr> Locus::outputs() const {
  std::vector<Expr> all = equations;
  for (const Condition& condition : conditions) all.push_back(condition.value);
  return all;
}

void Locus::set_outputs(const std::vector<Expr>& outputs) {
  auto next = outputs.begin();
  for (Expr& equation : equations) equation = *next++;
  for (Condition& condition : conditions) condition.value = *next++;
}

FamilyGraph::FamilyGraph(std::vector<std::string> names, Span range)
    : Meter(Meter::unlimited()),
      GraphBuilder(static_cast<Meter&>(*this)),
      names_(std::move(names)),
      unknowns_(static_cast<std::uint32_t>(names_.size() - 1)),
      range_(std::move(range)) {}

std::vector<Expr> FamilyGraph::take(const expr::Graph& source,
                                    const std::map<std::uint32_t, Expr>& values) {
  return expr::substituted(*this, source, values, [&](Expr base, Expr exponent) {
    const auto v = base == Expr{} ? values_on_range(exponent) : std::nullopt;
    return v && v->lower().sign() > 0 ? base : power(base, exponent);
  });
}

std::vector<Expr> FamilyGraph::replaced(const std::vector<Expr>& outputs,
                                        const std::map<Expr, Expr>& images) {
  Cuts cuts;
  std::map<std::uint32_t, Expr> values;
  std::uint32_t spare = std::numeric_limits<std::uint32_t>::max();
  for (const auto& [node, image] : images) {
    cuts[node] = spare;
    values[spare--] = image;
  }
  return take(graph_of(outputs, cuts), values);
}

Locus FamilyGraph::replaced(Locus locus, const std::map<Expr, Expr>& images) {
  locus.set_outputs(replaced(locus.outputs(), images));
  return locus;
}

bool FamilyGraph::has_unknown(Expr e) {
  return std::ranges::any_of(graph_of(e).nodes, [&](const expr::Node& node) {
    return node.op == expr::Op::variable && node.left != unknowns_;
  });
}

bool FamilyGraph::is_polynomial(Expr e) {
  return std::ranges::none_of(graph_of(e).nodes, [](const expr::Node& node) {
    return node.varies && node.op != expr::Op::within &&
           (node.op == expr::Op::call || node.op >= expr::Op::real_power);
  });
}

std::optional<Interval<Float>> FamilyGraph::values_of(Expr e, const Box<Float>& box) {
  int precision = Float::least_precision;
  for (const Interval<Float>& side : box) precision = std::max(precision, side.lower().precision());
  expr::Enclosing enclosing(box, precision);
  const expr::Enclosure enclosure = evaluate(graph_of(e), enclosing)[0];
  return enclosure.domain >= expr::Domain::throughout ? enclosure.values : std::nullopt;
}

std::optional<Interval<Float>> FamilyGraph::values_on_range(Expr e) {
  if (has_unknown(e)) return std::nullopt;
  return values_of(e, Box<Float>(unknowns_ + 1, enclosure_of(range_)));
}

expr::Model FamilyGraph::model_of(const Locus& locus) {
  expr::Model model{{}, {}, graph_of(locus.outputs()), {}, {}};
  for (std::uint32_t k = 0; k < locus.variables; ++k)
    model.variables.push_back(k < names_.size() ? names_[k] : "#" + std::to_string(k));
  for (const Condition& condition : locus.conditions)
    model.conditions.push_back({condition.relation, 0});
  return model;
}

expr::Model FamilyGraph::model_of(Locus locus, const Span& span) {
  const Expr a = variable(unknowns_);
  locus.conditions.push_back({subtract(a, rational(span.lower))});
  locus.conditions.push_back({subtract(rational(span.upper), a)});
  return model_of(locus);
}

std::optional<WrittenSystem> FamilyGraph::expansion_of(const Locus& locus) {
  try {
    return expr::expand(model_of(locus));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace isoroot::parametric
