#include "proof/optimum/program.hpp"

#include <algorithm>
#include <utility>

#include "expr/calculus.hpp"
#include "proof/exclude/frame.hpp"
#include "proof/graph/tape_builder.hpp"

namespace isoroot::optimize {
namespace {

Ends enclosed_rational(const Rational& q) {
  return {directed_double(q, Round::down), directed_double(q, Round::up)};
}

// Constraints that differ only in sign and offset share their step. Gives its range too.
std::pair<Constraint, Ends> constraint_on(TapeBuilder& builder, StepSum g,
                                          std::optional<Relation> relation) {
  const Rational offset = std::exchange(g.offset, 0);
  Rational factor = 1;
  if (!g.terms.empty()) {
    const Rational& first = g.terms.begin()->second;
    factor = g.terms.size() == 1 ? first : Rational(first.sign());
  }
  for (auto& term : g.terms) term.second /= factor;
  Constraint constraint{builder.step_of(g), enclosed_rational(factor), enclosed_rational(offset),
                        relation, std::nullopt};
  const Rational level = -offset / factor;
  if (constraint.step < builder.tape().unknowns) constraint.bound = level;
  Ends range = enclosed_rational(level);
  if (relation && (factor > 0 || relation == Relation::unequal)) range.upper = lane::infinity;
  if (relation && (factor < 0 || relation == Relation::unequal)) range.lower = -lane::infinity;
  return {std::move(constraint), range};
}

std::pair<Shape, std::uint32_t> shape_of(const Tape& tape, const Tape::Step& step) {
  if (step.kind == Tape::Kind::variable) return {Shape::unknown, 0};
  if (step.is_fixed) return {Shape::fixed, 0};
  if (step.kind == Tape::Kind::sum) return {Shape::linear, 0};
  if (!step.is_binary()) return {Shape::unary, step.left};
  if (step.kind != Tape::Kind::product) return {Shape::binary, 0};
  const Tape::Step& right = tape.steps[step.right];
  if (tape.steps[step.left].is_fixed) return {Shape::linear, step.right};
  if (right.is_fixed) return {Shape::linear, step.left};
  const bool is_entropy = right.calls(Function::log) && right.left == step.left;
  return {is_entropy ? Shape::unary : Shape::product, step.left};
}

}  // namespace

std::vector<expr::Expr> copy_into(expr::GraphBuilder& builder, const expr::Graph& graph,
                                  const std::map<std::uint32_t, expr::Expr>& values) {
  return expr::substituted(builder, graph, values, [&](expr::Expr base, expr::Expr exponent) {
    const expr::Expr power = builder.power(base, exponent);
    const expr::Fraction* const q = builder.value_of(exponent);
    if (q == nullptr) return power;
    return builder.within(power, q->above.sign() > 0 ? builder.power(base, builder.number(1, 2))
                                                     : builder.call(Function::log, base));
  });
}

NonlinearProgram::NonlinearProgram(const expr::Model& given)
    : model{given.variables, {}, {}, given.conditions, {}} {
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  std::vector<expr::Expr> outputs = copy_into(graph, given.graph);
  const expr::Expr f = copy_into(graph, given.objective.value().graph)[0];
  outputs.push_back(given.objective->is_maximized ? graph.negate(f) : f);
  model.graph = graph.graph_of(outputs);

  TapeBuilder builder(static_cast<std::uint32_t>(model.variables.size()));
  const std::vector<TapeBuilder::Value> sums = expr::evaluate(model.graph, builder);
  std::vector<Ends> ranges;
  for (std::size_t i = 0; i + 1 < sums.size(); ++i) {
    std::optional<Relation> relation;
    if (i >= given.equations()) relation = given.conditions[i - given.equations()].relation;
    auto [constraint, range] = constraint_on(builder, *sums[i], relation);
    constraints.push_back(std::move(constraint));
    ranges.push_back(range);
  }
  objective = builder.step_of(*sums.back());
  tape = std::move(builder).finish();
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    Ends& range = tape.ranges[constraints[i].step];
    range = common_part(range, ranges[i]);
  }

  support_starts.push_back(0);
  for (std::uint32_t k = 0; k < tape.steps.size(); ++k) {
    const auto [shape, argument] = shape_of(tape, tape.steps[k]);
    shapes.push_back(shape);
    arguments.push_back(argument);
    if (shape == Shape::unary && tape.steps[k].is_binary()) entropies.push_back(k);
    std::vector<std::uint32_t> own;
    if (shape == Shape::unknown) own.push_back(k);
    tape.for_each_operand(tape.steps[k], [&](std::uint32_t operand) {
      own.insert(own.end(), support(operand).begin(), support(operand).end());
    });
    std::ranges::sort(own);
    supports.insert(supports.end(), own.begin(), std::unique(own.begin(), own.end()));
    support_starts.push_back(supports.size());
  }
}

std::optional<NonlinearProgram> NonlinearProgram::inside_edges(const Rational& distance) const {
  expr::Graph all = model.graph;
  std::vector<Ends> domains;
  for (const expr::Node& node : model.graph.nodes) {
    if (!node.varies || (node.op != expr::Op::call && node.op != expr::Op::real_power)) continue;
    const Tape::Kind kind = node.op == expr::Op::call ? Tape::Kind::call : Tape::Kind::real_power;
    domains.push_back(domain_of({.kind = kind, .function = node.function}));
    all.outputs.push_back(node.left);
  }
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  const std::vector<expr::Expr> copies = copy_into(graph, all);
  std::vector<expr::Expr> outputs(copies.begin(), copies.begin() + std::ssize(constraints));
  expr::Model inner{model.variables, {}, {}, model.conditions, {}};
  const auto keep_above = [&](expr::Expr u, double edge) {
    if (std::isinf(edge)) return;
    outputs.push_back(
        graph.subtract(u, graph.constant(expr::fraction_of(Rational(edge) + distance))));
    inner.conditions.push_back({Relation::at_least, 0});
  };
  for (std::size_t k = 0; k < domains.size(); ++k) {
    const expr::Expr u = copies[constraints.size() + 1 + k];
    keep_above(u, domains[k].lower);
    keep_above(graph.negate(u), -domains[k].upper);
  }
  if (outputs.size() == constraints.size()) return std::nullopt;
  inner.graph = graph.graph_of(outputs);
  inner.objective = {false, graph.graph_of(std::vector{copies[constraints.size()]})};
  return NonlinearProgram(inner);
}

expr::Model NonlinearProgram::level_set(double cutoff) const {
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  std::vector<expr::Expr> outputs = copy_into(graph, model.graph);
  expr::Expr& f = outputs.back();
  f = std::isfinite(cutoff) ? graph.subtract(graph.constant(expr::fraction_of(Rational(cutoff))), f)
                            : graph.within(graph.number(1), f);
  expr::Model set{model.variables, {}, graph.graph_of(outputs), model.conditions, {}};
  set.conditions.push_back({Relation::at_least, 0});
  return set;
}

}  // namespace isoroot::optimize
