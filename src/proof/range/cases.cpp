#include "proof/range/cases.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "poly/algebra.hpp"
#include "poly/lifter.hpp"

namespace isoroot::parametric {
namespace {

// Each case costs a run of the solver. Those that are not split any further are still right.
constexpr std::size_t most_splits = 256;

// p over the greatest power of x_k that divides it, if any does.
std::optional<Polynomial> cofactor(const Polynomial& p, std::uint32_t k) {
  std::uint32_t power = p.is_zero() ? 0 : std::numeric_limits<std::uint32_t>::max();
  for (const Term& term : p.terms()) power = std::min(power, exponent_of(term.monomial, k));
  if (power == 0) return std::nullopt;
  std::vector<Term> terms = p.terms();
  for (Term& term : terms) term.monomial = *monomial_quotient(term.monomial, {{k, power}});
  return Polynomial(std::move(terms));
}

// On a face, each unknown that it fixes is written in.
struct Case {
  Locus locus;
  std::size_t own;              // So many of the first equations are what is left of F.
  std::vector<Expr> face = {};  // Its equations.
  Expr domain = {};             // 0, where all that has been dropped is defined.
};

class Splitter {
 public:
  Splitter(FamilyGraph& graph, bool drops_invariant)
      : g_(graph), drops_invariant_(drops_invariant) {}

  Case on_face(Case part, std::uint32_t k, Expr value) {
    part.locus = g_.replaced(std::move(part.locus), {{g_.variable(k), value}});
    part.face.push_back(g_.subtract(g_.variable(k), value));
    return part;
  }

  void split(Case part) {
    Locus own = part.locus;
    own.equations.resize(part.own);
    std::optional<WrittenSystem> expanded = g_.expansion_of(own);
    if (!expanded) return keep(std::move(part));
    drop_zeros(part, *expanded);
    if (drops_invariant_ && g_.unknowns() - part.own >= part.face.size()) return;
    const auto is_constant = [](const Polynomial& p) { return p.degree() == 0; };
    if (std::ranges::any_of(expanded->equations, is_constant)) return;
    for (std::size_t i = 0; i < part.own && splits_ < most_splits; ++i) {
      for (std::uint32_t k = 0; k < g_.unknowns(); ++k) {
        const std::optional<Polynomial> rest = cofactor(expanded->equations[i], k);
        if (!rest) continue;
        ++splits_;
        split(on_face(part, k, {}));
        Expr& equation = part.locus.equations[i];
        equation = g_.within(expr::Lifter(g_, *expanded)(*rest), equation);
        return split(std::move(part));
      }
    }
    keep(std::move(part));
  }

  std::vector<Locus> cases;

 private:
  void drop_zeros(Case& part, WrittenSystem& expanded) {
    Locus& locus = part.locus;
    for (auto i = std::ssize(expanded.equations); i-- > 0;) {
      if (!expanded.equations[i].is_zero()) continue;
      part.domain = g_.within(part.domain, locus.equations[i]);
      locus.equations.erase(locus.equations.begin() + i);
      expanded.equations.erase(expanded.equations.begin() + i);
      --part.own;
    }
    for (auto i = std::ssize(expanded.conditions); i-- > 0;) {
      if (!expanded.conditions[i].p.is_zero()) continue;
      part.domain = g_.within(part.domain, locus.conditions[i].value);
      locus.conditions.erase(locus.conditions.begin() + i);
    }
  }

  void keep(Case part) {
    std::vector<Expr>& equations = part.locus.equations;
    equations.insert(equations.end(), part.face.begin(), part.face.end());
    equations.back() = g_.within(equations.back(), part.domain);
    cases.push_back(std::move(part.locus));
  }

  FamilyGraph& g_;
  bool drops_invariant_;
  std::size_t splits_ = 0;
};

// The guard's zeros as x_k = h, for a polynomial h in the other variables.
std::optional<std::pair<std::uint32_t, Expr>> solved_for_unknown(FamilyGraph& g, Expr guard) {
  const auto is_varying_call = [](const expr::Node& node) {
    return node.varies && (node.op == expr::Op::call || node.op >= expr::Op::real_power);
  };
  if (std::ranges::any_of(g.graph_of(guard).nodes, is_varying_call)) return std::nullopt;
  const std::optional<WrittenSystem> expanded = g.expansion_of({{guard}, {}, g.unknowns() + 1});
  if (!expanded) return std::nullopt;
  const Polynomial& p = expanded->equations[0];
  for (const Term& term : p.terms()) {
    if (degree(term.monomial) != 1 || term.monomial[0].variable >= g.unknowns()) continue;
    const std::uint32_t k = term.monomial[0].variable;
    const Polynomial h = Polynomial::variable(k) - (1 / term.coefficient) * p;
    if (!any_variable(h, [&](std::uint32_t j) { return j == k; }))
      return std::pair(k, expr::Lifter(g, *expanded)(h));
  }
  return std::nullopt;
}

}  // namespace

std::vector<Locus> cases_of(FamilyGraph& graph, const Locus& locus) {
  Splitter splitter(graph, false);
  splitter.split({locus, graph.unknowns()});
  return std::move(splitter.cases);
}

std::vector<Locus> cases_on_border(FamilyGraph& graph, const Locus& locus, Expr guard) {
  Case whole{locus, graph.unknowns()};
  const auto solved = solved_for_unknown(graph, guard);
  if (!solved) {
    whole.locus.equations.push_back(guard);
    return cases_of(graph, whole.locus);
  }
  Splitter splitter(graph, true);
  splitter.split(splitter.on_face(std::move(whole), solved->first, solved->second));
  return std::move(splitter.cases);
}

Locus without_nonzero_factors(FamilyGraph& graph, Locus locus) {
  std::optional<WrittenSystem> expanded = graph.expansion_of(locus);
  // The other factor might have other slopes at a corner.
  if (!expanded || std::ranges::count(expanded->calls, Function::abs, &Call::function) > 0)
    return locus;
  for (const Inequality& condition : expanded->conditions) {
    const std::vector<Term>& terms = condition.p.terms();
    if (condition.relation == Relation::at_least || terms.size() != 1) continue;
    for (const Power& power : terms[0].monomial) {
      for (std::size_t i = 0; i < locus.equations.size() && power.variable < graph.unknowns();
           ++i) {
        std::optional<Polynomial> rest = cofactor(expanded->equations[i], power.variable);
        if (!rest) continue;
        locus.equations[i] =
            graph.within(expr::Lifter(graph, *expanded)(*rest), locus.equations[i]);
        expanded->equations[i] = std::move(*rest);
      }
    }
  }
  return locus;
}

}  // namespace isoroot::parametric
