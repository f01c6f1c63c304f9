#include "proof/asymptotic/expanded_model.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace isoroot::asymptotic {
namespace {

using expr::Domain;
using expr::Op;

// The arithmetic of expansions. It notes the domain of each node's own operation.
class Expanding : public expr::Arithmetic<Expansion> {
 public:
  Expanding(Functions& functions, const std::vector<Expansion>& unknowns)
      : f_(functions), unknowns_(unknowns) {}

  void visit(const expr::Node& /*node*/) { domains.push_back(Domain::smooth); }
  [[nodiscard]] Value constant(const expr::Fraction& q) const {
    charge(f_.budget(), expr::reducing_work(q));
    return constant_expansion(expr::to_rational(q));
  }
  [[nodiscard]] Value variable(std::uint32_t k) const { return unknowns_[k]; }
  [[nodiscard]] static Value negate(const Value& a) { return -a; }
  [[nodiscard]] Value add(Value a, const Value& b) const { return f_.sum(std::move(a), b); }
  [[nodiscard]] Value subtract(Value a, const Value& b) const { return f_.sum(std::move(a), -b); }
  [[nodiscard]] Value multiply(const Value& a, const Value& b) const { return f_.product(a, b); }
  [[nodiscard]] Value power(const Value& a, std::uint32_t n) const { return f_.whole_power(a, n); }

  [[nodiscard]] Value call(Function function, const expr::Fraction& exponent, const Value& u) {
    domains.back() = domain_of(function, u);
    if (domains.back() == Domain::nowhere) return {};
    return f_.of(function, expr::to_rational(exponent), u);
  }
  [[nodiscard]] Value real_power(const Value& u, const Value& v) {
    const Range exponent = f_.signs(v);
    domains.back() = above_zero(u, exponent.upper() > 0.0);
    if (domains.back() == Domain::throughout && exponent.lower() <= 0.0)
      domains.back() = Domain::in_part;
    return f_.real_power(u, v);
  }
  [[nodiscard]] Value maximum(const Value& a, const Value& b) {
    domains.back() = with_corner(subtract(a, b));
    return f_.maximum(a, b);
  }
  [[nodiscard]] Value atan2(const Value& y, const Value& x) {
    const Range right = f_.signs(x);
    if (right.lower() <= 0.0 && holds_zero(f_.signs(y))) {
      domains.back() = right.upper() < 0.0      ? Domain::throughout
                       : x.empty() && y.empty() ? Domain::nowhere
                                                : Domain::in_part;
    }
    return f_.atan2(y, x);
  }

  std::vector<Domain> domains;

 private:
  [[nodiscard]] Domain above_zero(const Value& u, bool has_zero) const {
    return expr::domain_above_zero(f_.signs(u), has_zero);
  }
  [[nodiscard]] Domain off_zero(const Value& u) const {
    return expr::domain_above_zero(elementary::abs(f_.signs(u)), false);
  }
  [[nodiscard]] Domain with_corner(const Value& u) const {
    return std::max(off_zero(u), Domain::throughout);
  }
  [[nodiscard]] Domain domain_of(Function f, const Value& u) const {
    if (f == Function::reciprocal) return off_zero(u);
    if (f == Function::tan) return off_zero(f_.of(Function::cos, {}, u));
    if (f == Function::abs || f == Function::cbrt) return with_corner(u);
    if (f == Function::power || f == Function::log || f == Function::bessely)
      return above_zero(u, f == Function::power);
    if (f == Function::acosh) return above_zero(f_.plus(u, -1), true);
    if (f != Function::asin && f != Function::acos && f != Function::atanh) return Domain::smooth;
    const Domain below_one = above_zero(f_.plus(-u, 1), f != Function::atanh);
    return std::min(below_one, above_zero(f_.plus(u, 1), f != Function::atanh));
  }

  Functions& f_;
  const std::vector<Expansion>& unknowns_;
};

// Of a condition on a function with those signs.
Decision place_by_signs(Relation relation, const Range& signs) {
  const Domain domain =
      expr::domain_above_zero(relation == Relation::unequal ? elementary::abs(signs) : signs,
                              relation == Relation::at_least);
  if (domain == Domain::in_part) return Decision::undecided;
  return domain == Domain::nowhere ? Decision::outside : Decision::inside;
}

}  // namespace

ExpandedModel::ExpandedModel(const expr::Model& model, Functions& functions,
                             std::vector<Expansion> unknowns)
    : model_(model), functions_(functions), unknowns_(std::move(unknowns)) {
  expand();
}

void ExpandedModel::expand() {
  expr::Graph graph = model_.graph;
  graph.outputs.resize(graph.nodes.size());
  std::iota(graph.outputs.begin(), graph.outputs.end(), 0);
  charge(functions_.budget(), Work{500} * graph.nodes.size());  // For copies of their values.
  Expanding arithmetic(functions_, unknowns_);
  values_ = expr::evaluate(graph, arithmetic);
  domains_ = std::move(arithmetic.domains);
  for (std::size_t k = 0; k < domains_.size(); ++k) {
    const expr::Node& node = graph.nodes[k];
    if (node.operands() > 0) domains_[k] = std::min(domains_[k], domains_[node.left]);
    if (node.operands() > 1) domains_[k] = std::min(domains_[k], domains_[node.right]);
    // A constant is smooth in the unknowns, also at a corner or an edge of its own function.
    if (!node.varies && domains_[k] == Domain::throughout) domains_[k] = Domain::smooth;
  }
}

Domain ExpandedModel::domain() const {
  return domains_.empty() ? Domain::smooth : std::ranges::min(domains_);
}

Decision ExpandedModel::place() const {
  if (domain() == Domain::nowhere) return Decision::outside;
  Decision all = domain() == Domain::in_part ? Decision::undecided : Decision::inside;
  for (std::size_t k = 0; k < model_.conditions.size(); ++k) {
    const Decision one = place_by_signs(model_.conditions[k].relation,
                                        functions_.signs(output(model_.equations() + k)));
    if (one == Decision::outside) return one;
    if (one == Decision::undecided) all = one;
  }
  return all;
}

bool ExpandedModel::has_no_root() const {
  for (std::size_t k = 0; k < model_.equations(); ++k) {
    if (!holds_zero(functions_.signs(output(k)))) return true;
  }
  return place() == Decision::outside;
}

// A node whose slope is 0 is its own rest, which is not copied.
ExpandedModel::Linear ExpandedModel::linear_form(std::size_t equation, std::uint32_t unknown,
                                                 const Open& open) const {
  std::vector<Linear> forms(model_.graph.outputs[equation] + 1);
  charge(functions_.budget(), Work{50} * forms.size());
  const auto rest = [&](std::uint32_t k) {
    return forms[k].slope.empty() ? values_[k] : forms[k].rest;
  };
  std::vector<bool> is_open(forms.size());
  for (std::size_t k = 0; k < forms.size(); ++k) {
    const expr::Node& node = model_.graph.nodes[k];
    const std::uint32_t right = node.operands() > 1 ? node.right : node.left;
    is_open[k] = node.op == Op::variable
                     ? open[node.left].has_value()
                     : node.operands() > 0 && (is_open[node.left] || is_open[right]);
    Linear& form = forms[k];
    if (node.op == Op::variable && node.left == unknown) form.slope = constant_expansion(1);
    if (node.operands() > 0 && !(forms[node.left].slope.empty() && forms[right].slope.empty())) {
      const Linear& a = forms[node.left];
      const Linear& b = forms[right];
      if (node.op == Op::negate) form = {-a.slope, -a.rest, a.is_closed};
      if (node.op == Op::add || node.op == Op::subtract) {
        const bool adds = node.op == Op::add;
        form = {functions_.sum(a.slope, adds ? b.slope : -b.slope),
                functions_.sum(rest(node.left), adds ? rest(right) : -rest(right)),
                a.is_closed && b.is_closed};
      }
      if (node.op == Op::multiply) {
        const Linear& linear = a.slope.empty() ? b : a;
        const std::uint32_t factor = a.slope.empty() ? node.left : right;
        form = {functions_.product(linear.slope, values_[factor]),
                functions_.product(linear.rest, values_[factor]),
                linear.is_closed && !is_open[factor]};
      }
    }
    if (form.slope.empty()) form.is_closed = !is_open[k];
  }
  return forms.back();
}

// A form that is not closed is worth using only to tie an unbounded unknown to the first chain.
std::optional<ExpandedModel::Step> ExpandedModel::solve_one(std::vector<std::size_t>& equations,
                                                            Open& open, bool must_be_closed) {
  for (auto equation = equations.begin(); equation != equations.end(); ++equation) {
    for (std::uint32_t y = 0; y < open.size(); ++y) {
      if (!open[y] || (!must_be_closed && is_finite(*open[y]))) continue;
      const Linear form = linear_form(*equation, y, open);
      if ((must_be_closed && !form.is_closed) || holds_zero(functions_.signs(form.slope))) continue;
      Expansion value = functions_.product(-form.rest, functions_.reciprocal(form.slope));
      if (!form.is_closed && !functions_.has_one_chain(value)) continue;
      const Range values = functions_.range(value);
      const Step step{!holds_zero(functions_.range(form.slope)),
                      values.upper() < open[y]->lower() || values.lower() > open[y]->upper()};
      unknowns_[y] = std::move(value);
      open[y].reset();
      equations.erase(equation);
      expand();
      return step;
    }
  }
  return std::nullopt;
}

bool ExpandedModel::has_no_root_by_elimination(Open open, std::size_t first) {
  std::vector<std::size_t> equations(model_.equations());
  for (std::size_t k = 0; k < equations.size(); ++k) equations[k] = (first + k) % equations.size();
  while (!has_no_root()) {
    std::optional<Step> step = solve_one(equations, open, true);
    if (!step) step = solve_one(equations, open, false);
    if (!step) return false;
    if (step->leaves_range) break;
  }
  return true;
}

std::optional<std::vector<std::size_t>> ExpandedModel::solve_for(Open open) {
  std::vector<std::size_t> equations(model_.equations());
  std::iota(equations.begin(), equations.end(), 0);
  while (std::ranges::any_of(open, &std::optional<Range>::has_value)) {
    const std::optional<Step> step = solve_one(equations, open, true);
    if (!step || !step->is_regular) return std::nullopt;
  }
  return equations;
}

}  // namespace isoroot::asymptotic
