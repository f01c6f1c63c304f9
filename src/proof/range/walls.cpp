#include "proof/range/walls.hpp"

#include <algorithm>
#include <utility>

#include "poly/algebra.hpp"
#include "poly/lifter.hpp"
#include "proof/range/cases.hpp"
#include "proof/range/jacobian.hpp"

namespace isoroot::parametric {

std::optional<Locus> directions_of_escape(const Curve& curve) {
  FamilyGraph& graph = curve.graph();
  Locus locus{curve.roots().equations, {}, curve.unknowns() + 1};
  if (!std::ranges::all_of(locus.equations, [&](Expr e) { return graph.is_polynomial(e); }))
    return std::nullopt;
  const std::optional<WrittenSystem> expanded = graph.expansion_of(locus);
  if (!expanded) return std::nullopt;
  const auto degree_in_unknowns = [&](const Term& term) {
    std::int64_t sum = 0;
    for (std::uint32_t k = 0; k < curve.unknowns(); ++k) sum += exponent_of(term.monomial, k);
    return sum;
  };
  Expr sphere = graph.number(-1);
  for (std::uint32_t k = 0; k < curve.unknowns(); ++k) {
    std::vector<Term> terms = expanded->equations[k].terms();
    std::int64_t highest = 0;
    for (const Term& term : terms) highest = std::max(highest, degree_in_unknowns(term));
    std::erase_if(terms, [&](const Term& term) { return degree_in_unknowns(term) < highest; });
    locus.equations[k] = expr::Lifter(graph, *expanded)(Polynomial(std::move(terms)));
    sphere = graph.add(sphere, graph.power(graph.variable(k), graph.number(2)));
  }
  locus.equations.push_back(sphere);
  return locus;
}

// The centre and the tilt are arbitrary, so that h is not constant on a branch.
Expr height_for(FamilyGraph& graph, const std::vector<Expr>& sizes) {
  const Expr tilt = graph.number(5, 13);
  Expr h = graph.multiply(tilt, graph.variable(graph.unknowns()));
  int k = 0;
  for (const Expr size : sizes) {
    ++k;
    const Expr offset = graph.subtract(size, graph.number(k * k + 2, 4 * k + 7));
    h = graph.add(h, graph.power(offset, graph.number(2)));
  }
  return h;
}

std::optional<Rational> safe_height(const Curve& curve, Expr h, const Span& span,
                                    const Solver& solver) {
  if (!curve.has_slopes_in_parameter()) return std::nullopt;
  FamilyGraph& graph = curve.graph();
  Float most = 1.0;
  const auto measure = [&](const expr::Model& model, const std::optional<Rational>& a = {}) {
    const Result result = solver(model);
    return lists_all(result) && std::ranges::all_of(result.real_roots, [&](const RealRoot& root) {
             Box<Float> box = enclosure_of(root.box);
             if (a) box.push_back(enclosure_of(Span{*a, *a}));
             const std::optional<Interval<Float>> values = graph.values_of(h, box);
             if (values) most = std::max(most, values->upper());
             return values.has_value();
           });
  };
  for (const Rational& end : {span.lower, span.upper}) {
    expr::Model instance = curve.instance(end);
    instance.rates.clear();
    if (!measure(instance, end)) return std::nullopt;
  }
  for (const CriticalSystem& system : curve.critical_systems()) {
    if (system.cause == Cause::border && !measure(graph.model_of(system.locus, span)))
      return std::nullopt;
  }
  Locus extremes = curve.closure();
  std::vector<Expr> functions = curve.roots().equations;
  functions.push_back(h);
  const Matrix slopes = jacobian(graph, std::move(functions), curve.unknowns() + 1, extremes);
  extremes.equations.push_back(determinant(graph, slopes));
  for (const Locus& part : cases_of(graph, extremes)) {
    if (!measure(graph.model_of(part, span))) return std::nullopt;
  }
  return power_of_two(most.magnitude() + 1).to_rational();
}

expr::Model wall(const Curve& curve, Expr h, const Rational& height, const Span& span) {
  Locus locus = curve.roots();
  locus.equations.push_back(curve.graph().subtract(h, curve.graph().rational(height)));
  return curve.graph().model_of(std::move(locus), span);
}

}  // namespace isoroot::parametric
