#include "read/model/builder.hpp"

#include <algorithm>
#include <array>

#include "expr/calculus.hpp"
#include "poly/expand.hpp"
#include "poly/lifter.hpp"

namespace isoroot::read {

// It gives its storage back when it ends.
struct ModelBuilder::Expansion {
  Expansion(ModelBuilder& builder, std::initializer_list<Expr> outputs)
      : g(builder),
        before(g.meter_.held()),
        calls(g.meter_),
        sums(expand(g.graph_of(outputs), g.text_, calls, g.meter_)),
        after(g.meter_.held()) {}
  Expansion(const Expansion&) = delete;
  Expansion& operator=(const Expansion&) = delete;
  ~Expansion() { g.meter_.give_back(after.terms - before.terms, after.bytes - before.bytes); }

  [[nodiscard]] Polynomial take(std::size_t k) { return std::move(sums[k]).to_polynomial(); }

  // Within the domains of all calls, also those that p lacks.
  [[nodiscard]] Expr lifted(const Polynomial& p) {
    Lifter lifter(g, calls.calls(), first_call_symbol);
    Expr value = lifter(p);
    for (std::uint32_t k = 0; k < calls.calls().size(); ++k) {
      value = g.within(value, lifter.symbol(first_call_symbol + k));
    }
    return value;
  }

  ModelBuilder& g;
  Meter::Storage before;
  CallTable calls;
  std::vector<Sum> sums;
  Meter::Storage after;
};

Expr ModelBuilder::raise(Expr base, Expr exponent) {
  const std::optional<Rational> q =
      value_of(exponent) != nullptr ? std::nullopt : rational_value(exponent);
  return q ? within(power(base, constant(fraction_of(*q))), exponent) : power(base, exponent);
}

Expr ModelBuilder::substitute(Expr e, std::map<std::uint32_t, Expr> values) {
  const auto as_sum = [&](Expr u) { return (*this)[u].operands() == 0 ? u : add(u, {}); };
  const auto divides = [](const Node& node) {
    return node.function == Function::reciprocal && node.varies;
  };
  for (auto& [variable, value] : values) value = as_sum(value);
  const bool has_divisor = (*this)[e].has_call && std::ranges::any_of(graph_of(e).nodes, divides);
  return as_sum(substituted(*this, has_divisor ? expanded(e) : e, values));
}

std::optional<Rational> ModelBuilder::rational_value(Expr e) {
  if (const Fraction* const q = value_of(e)) {
    meter_.spend(reducing_work(*q));
    return to_rational(*q);
  }
  return Expansion(*this, {e}).sums[0].rational_value(meter_);
}

std::optional<std::int64_t> ModelBuilder::whole_value(Expr e) {
  const std::optional<Rational> q = rational_value(e);
  return q ? expr::whole_value(fraction_of(*q), meter_) : std::nullopt;
}

std::optional<std::pair<Rational, Rational>> ModelBuilder::linear_in(Expr e, Expr symbol) {
  Expansion both(*this, {e, symbol});
  const Polynomial p = both.take(0);
  const Monomial unit = both.take(1).terms()[0].monomial;
  std::pair<Rational, Rational> line;
  for (const auto& [monomial, coefficient] : p.terms()) {
    if (!monomial.empty() && monomial != unit) return std::nullopt;
    (monomial.empty() ? line.first : line.second) = coefficient;
  }
  return line;
}

std::set<std::uint32_t> ModelBuilder::variables_in(Expr e) {
  std::set<std::uint32_t> found;
  if (!(*this)[e].varies) return found;
  for (const Node& node : graph_of(e).nodes) {
    if (node.op == Op::variable) found.insert(node.left);
  }
  return found;
}

std::set<std::uint32_t> ModelBuilder::unknowns_in(Expr e) {
  if (!(*this)[e].varies) return {};
  const Expansion expansion(*this, {e});
  std::set<std::uint32_t> found = expansion.sums[0].variables(meter_);
  std::erase_if(found, is_call);
  found.merge(expansion.calls.variables());
  return found;
}

Expr ModelBuilder::expanded(Expr e) {
  Expansion expansion(*this, {e});
  return expansion.lifted(expansion.take(0));
}

std::pair<Expr, Expr> ModelBuilder::parts_of(Expr e) {
  if (!variables_in(e).contains(imaginary_unit)) return {e, {}};
  Expansion expansion(*this, {e});
  std::array<std::vector<Term>, 2> parts;
  const Polynomial p = expansion.take(0);
  for (Term term : p.terms()) {
    const std::uint32_t exponent = exponent_of(term.monomial, imaginary_unit);
    if (exponent > 0) term.monomial.pop_back();
    if (exponent % 4 >= 2) term.coefficient = -term.coefficient;
    parts[exponent % 2].push_back(std::move(term));
  }
  const Expr real = expansion.lifted(Polynomial(std::move(parts[0])));
  return {real, Lifter(*this, expansion.calls.calls(),
                       first_call_symbol)(Polynomial(std::move(parts[1])))};
}

}  // namespace isoroot::read
