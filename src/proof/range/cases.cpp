#include "proof/range/cases.hpp"

#include <algorithm>
#include <limits>
#include <set>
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

// The same for a power between 0 and 1, where x_k > 0.
std::optional<Expr> steep_cofactor(FamilyGraph& g, const WrittenSystem& system, const Polynomial& p,
                                   std::uint32_t k) {
  std::vector<Term> terms = p.terms();
  std::vector<Rational> orders;
  for (Term& term : terms) {
    Rational& order = orders.emplace_back(0);
    std::erase_if(term.monomial, [&](const Power& power) {
      const Call* call = power.variable < system.first_call()
                             ? nullptr
                             : &system.calls[power.variable - system.first_call()];
      const bool is_root = call != nullptr && call->function == Function::power &&
                           call->argument == Polynomial::variable(k);
      if (!is_root && power.variable != k) return false;
      order += (is_root ? call->exponent : Rational(1)) * power.exponent;
      return true;
    });
  }
  const Rational least = orders.empty() ? Rational(0) : std::ranges::min(orders);
  if (least == 0 || least >= 1) return std::nullopt;
  Expr sum{};
  for (std::size_t t = 0; t < terms.size(); ++t) {
    const Expr rest = expr::Lifter(g, system)(Polynomial(std::vector{terms[t]}));
    sum = g.add(sum, g.multiply(rest, g.power(g.variable(k), g.rational(orders[t] - least))));
  }
  return sum;
}

// The values of its sines and cosines of whole quarter turns, which an expansion does not know.
std::map<Expr, Expr> quarter_turns_in(FamilyGraph& g, const Locus& locus) {
  std::map<Expr, Expr> values;
  for (const Expr e : g.nodes_of(locus.outputs())) {
    const expr::Node node = g[e];
    const bool is_cosine = node.function == Function::cos;
    if (node.varies || node.op != expr::Op::call || (!is_cosine && node.function != Function::sin))
      continue;
    const std::optional<WrittenSystem> angle = g.expansion_of({{Expr{node.left}}, {}, 1});
    if (!angle || angle->calls.size() != 1 || angle->calls[0].function != Function::pi ||
        angle->equations[0].is_zero())
      continue;
    const Rational halves = angle->equations[0].terms()[0].coefficient;
    if (bottom(2 * halves) != 1 ||
        angle->equations[0] != halves * Polynomial::variable(angle->first_call()))
      continue;
    const Integer quarters = (top(2 * halves) % 4 + (is_cosine ? 5 : 4)) % 4;
    values[e] = g.number(quarters == 1 ? 1 : quarters == 3 ? -1 : 0);
  }
  return values;
}

// As it is written: an expression is 0 where it is defined and one of them is.
struct Factors {
  std::vector<Expr> distinct;
  bool has_power = false;  // One with an unknown is written more than once.
};

// Each node is visited once, since products that share their factors have exponentially many paths.
Factors factors_of(FamilyGraph& g, Expr product) {
  Factors factors;
  std::set<Expr> seen;
  for (std::vector<Expr> open{product}; !open.empty();) {
    const Expr e = open.back();
    open.pop_back();
    const expr::Node node = g[e];
    const Expr left{node.left}, right{node.right};
    const bool is_never_zero =
        (node.op == expr::Op::constant && e != Expr{}) ||
        (node.op == expr::Op::call &&
         (node.function == Function::reciprocal || node.function == Function::exp));
    if (is_never_zero) continue;
    if (!seen.insert(e).second) {
      factors.has_power = factors.has_power || g.has_unknown(e);
    } else if (node.op == expr::Op::multiply) {
      open.insert(open.end(), {right, left});
    } else if (node.op == expr::Op::subtract && left == Expr{}) {
      open.push_back(right);
    } else if (node.op == expr::Op::negate || node.op == expr::Op::within ||
               (node.op == expr::Op::subtract && right == Expr{})) {
      open.push_back(left);
    } else if (node.op == expr::Op::power && g.has_unknown(e)) {
      factors.has_power = true;
      open.push_back(left);
    } else {
      factors.distinct.push_back(e);
    }
  }
  return factors;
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
    part.locus = g_.replaced(part.locus, quarter_turns_in(g_, part.locus));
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
    for (std::size_t i = 0; i < part.own && splits_ < most_splits; ++i) {
      const std::vector<Expr> factors = factors_of(g_, part.locus.equations[i]).distinct;
      if (std::ranges::count_if(factors, [&](Expr e) { return g_.has_unknown(e); }) < 2) continue;
      part.domain = g_.within(part.domain, part.locus.equations[i]);
      splits_ += factors.size();
      for (const Expr factor : factors) {
        part.locus.equations[i] = factor;
        split(part);
      }
      return;
    }
    keep(std::move(part));
  }

  std::vector<Locus> cases;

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

 private:
  FamilyGraph& g_;
  bool drops_invariant_;
  std::size_t splits_ = 0;
};

// The guard's zeros as x_k = h, for a polynomial h in the other variables.
std::optional<std::pair<std::uint32_t, Expr>> solved_for_unknown(FamilyGraph& g, Expr guard) {
  if (!g.is_polynomial(guard)) return std::nullopt;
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

Locus part_on_face(FamilyGraph& graph, const Locus& locus,
                   const std::map<std::uint32_t, Rational>& values) {
  Splitter splitter(graph, false);
  Case part{locus, locus.equations.size()};
  for (const auto& [k, value] : values)
    part = splitter.on_face(std::move(part), k, graph.rational(value));
  if (std::optional<WrittenSystem> expanded = graph.expansion_of(part.locus))
    splitter.drop_zeros(part, *expanded);
  splitter.keep(std::move(part));
  return std::move(splitter.cases[0]);
}

Locus without_powers(FamilyGraph& graph, Locus locus) {
  for (Expr& equation : locus.equations) {
    const auto [factors, has_power] = factors_of(graph, equation);
    if (!has_power) continue;
    Expr product = graph.number(1);
    for (const Expr factor : factors) product = graph.multiply(product, factor);
    equation = graph.within(product, equation);
  }
  const std::optional<WrittenSystem> expanded = graph.expansion_of(locus);
  for (std::size_t i = 0; expanded && i < locus.equations.size(); ++i) {
    Polynomial p = expanded->equations[i];
    for (std::uint32_t k = 0; k < graph.unknowns(); ++k) {
      if (const std::optional<Polynomial> rest = cofactor(p, k))
        p = Polynomial::variable(k) * *rest;
    }
    if (p == expanded->equations[i]) continue;
    locus.equations[i] = graph.within(expr::Lifter(graph, *expanded)(p), locus.equations[i]);
  }
  return locus;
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
        Polynomial& p = expanded->equations[i];
        Expr& equation = locus.equations[i];
        if (std::optional<Polynomial> rest = cofactor(p, power.variable)) {
          p = std::move(*rest);
          equation = graph.within(expr::Lifter(graph, *expanded)(p), equation);
        }
        if (const std::optional<Expr> rest = steep_cofactor(graph, *expanded, p, power.variable)) {
          p = {};  // It has no expansion in these calls.
          equation = graph.within(*rest, equation);
        }
      }
    }
  }
  return locus;
}

}  // namespace isoroot::parametric
