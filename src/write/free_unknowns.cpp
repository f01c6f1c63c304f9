#include "write/free_unknowns.hpp"

#include <algorithm>
#include <utility>

#include "expr/model.hpp"
#include "family/values.hpp"
#include "poly/algebra.hpp"
#include "poly/lifter.hpp"
#include "write/linear_outputs.hpp"
#include "write/sampler.hpp"

namespace isoroot::write {
namespace {

// One value may lengthen the coefficients by this much in all, which takes a fraction of a second.
constexpr std::int64_t most_added_bits = 1 << 21;

std::int64_t bits_of(const Rational& q) { return bit_length(top(q)) + bit_length(bottom(q)); }

// False, with nothing changed, if the numbers would get too long.
bool put_in(WrittenSystem& system, std::uint32_t unknown, const Rational& value) {
  std::vector<Polynomial*> users;
  std::int64_t factors = 0;
  const auto note = [&](Polynomial& p) {
    const std::int64_t before = factors;
    for (const Term& term : p.terms()) factors += exponent_of(term.monomial, unknown);
    if (factors > before) users.push_back(&p);
  };
  for (Polynomial& p : system.equations) note(p);
  for (Call& call : system.calls) note(call.argument);
  for (Inequality& condition : system.conditions) note(condition.p);
  if (factors > most_added_bits / bits_of(value)) return false;
  std::vector<std::optional<Rational>> point(system.first_call() + system.calls.size());
  point[unknown] = value;
  for (Polynomial* p : users) *p = with_coordinates(*p, point);
  return true;
}

void put_in(expr::Graph& graph, std::uint32_t unknown, const Rational& value) {
  for (expr::Node& node : graph.nodes) {
    if (node.op == expr::Op::variable && node.left == unknown) {
      node = {.left = static_cast<std::uint32_t>(graph.constants.size())};
      graph.constants.push_back(expr::fraction_of(value));
    } else if (node.operands() > 0) {
      node.varies =
          graph.nodes[node.left].varies || (node.operands() > 1 && graph.nodes[node.right].varies);
    }
  }
}

void note_linear_outputs(WrittenSystem& system, int depth) {
  std::vector<Polynomial> outputs = linear_outputs(system.model->graph, depth);
  for (std::size_t k = 0; k < system.conditions.size(); ++k)
    system.conditions[k].p = std::move(outputs[system.equations.size() + k]);
  outputs.resize(system.equations.size());
  system.equations = std::move(outputs);
}

}  // namespace

LinearForms::LinearForms(const WrittenSystem& system, int depth)
    : system_(system), depth_(depth), varies_(system.first_call(), true) {
  for (const Call& call : system.calls) varies_.push_back(varies(call.argument));
}

bool LinearForms::varies(const Polynomial& p) const {
  return any_variable(p, [&](std::uint32_t symbol) { return varies_[symbol]; });
}

bool LinearForms::equation_varies(std::size_t k) const {
  if (system_.is_expanded) return varies(system_.equations[k]);
  const expr::Graph& graph = system_.model->graph;
  return graph.nodes[graph.outputs[k]].varies;
}

std::optional<Rational> LinearForms::value(const Polynomial& constant) const {
  if (constant.degree() == 0) return evaluate(constant, {});
  const Sample sample = Sampler(expr::graph_of(system_, {&constant, 1}), 0, depth_).at(Float());
  if (sample.value.sign() != 0 && std::abs(sample.value.magnitude()) > most_added_bits)
    return std::nullopt;
  return sample.branch ? std::optional(sample.value.to_rational()) : std::nullopt;
}

std::optional<Polynomial> LinearForms::linear(const Polynomial& p) const {
  std::vector<Term> terms;
  for (const auto& [monomial, coefficient] : coefficients_in(p, system_.variables.size())) {
    if (degree(monomial) > 1 || varies(coefficient)) return std::nullopt;
    const std::optional<Rational> number = value(coefficient);
    if (!number) return std::nullopt;
    terms.push_back({monomial, *number});
  }
  return Polynomial(std::move(terms));
}

std::optional<Crossing> LinearForms::crossing(const Polynomial& p) const {
  std::optional<std::uint32_t> unknown;
  const auto is_second = [&](std::uint32_t k) {
    return varies_[k] && std::exchange(unknown, k).value_or(k) != k;
  };
  const std::optional<Polynomial> q = any_variable(p, is_second) ? std::nullopt : linear(p);
  if (!q || q->degree() == 0) return std::nullopt;
  const Rational& a = q->terms()[0].coefficient;
  const Rational b = q->terms().size() > 1 ? q->terms()[1].coefficient : Rational();
  return Crossing{q->terms()[0].monomial[0].variable, -b / a, a.sign() > 0};
}

WrittenSystem with_fixed_put_in(WrittenSystem system, const std::vector<std::string>& kept,
                                int depth, const Stop& stop) {
  std::vector<std::string> names = system.parameters;
  std::vector<bool> tried(system.equations.size());
  std::shared_ptr<expr::Model> model;
  if (system.model && !system.is_polynomial()) model = std::make_shared<expr::Model>(*system.model);
  system.model = model;
  if (!system.is_expanded) note_linear_outputs(system, depth);
  const auto fix_one = [&] {
    const LinearForms forms(system, depth);
    for (std::size_t k = 0; k < tried.size() && !stop.requested(); ++k) {
      std::optional<Crossing> root = tried[k] ? std::nullopt : forms.crossing(system.equations[k]);
      if (!root) continue;
      tried[k] = true;
      // Along a chain, the lengths of exact values would multiply.
      if (const int precision = sampler_precision(depth); bits_of(root->place) > 2 * precision)
        root->place = Float::from(root->place, precision).to_rational();
      const std::string& name = system.variables[root->unknown];
      if (std::ranges::count(kept, name) > 0 || !put_in(system, root->unknown, root->place))
        continue;
      if (model) put_in(model->graph, root->unknown, root->place);
      if (!system.is_expanded) note_linear_outputs(system, depth);
      system.equations[k] = Polynomial();
      names.push_back(name);
      return true;
    }
    return false;
  };
  for (std::size_t left = system.variables.size(); left > 1 && fix_one();) --left;
  return with_parameters(system, names);
}

}  // namespace isoroot::write
