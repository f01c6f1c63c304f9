#include "read/model/builder.hpp"

#include <algorithm>
#include <array>

#include "expr/calculus.hpp"
#include "expr/evaluate.hpp"
#include "poly/lifter.hpp"

namespace isoroot::read {
namespace {

constexpr std::int64_t work_of_listing = 50;

// The degree if no terms cancel, where a call counts as a variable.
struct WrittenDegree : Arithmetic<double> {
  static double constant(const Fraction& /*q*/) { return 0; }
  static double variable(std::uint32_t /*k*/) { return 1; }
  static double call(Function /*f*/, const Fraction& /*exponent*/, double /*u*/) { return 1; }
  static double atan2(double /*y*/, double /*x*/) { return 1; }
  static double negate(double a) { return a; }
  static double add(double a, double b) { return std::max(a, b); }
  static double subtract(double a, double b) { return add(a, b); }
  static double multiply(double a, double b) { return a + b; }
  static double power(double a, std::uint32_t exponent) { return a * exponent; }
};

// The lower, the less it costs to expand with long sums in the place of its variables.
std::pair<double, std::size_t> degree_and_size(const Graph& graph) {
  WrittenDegree degree;
  return {evaluate(graph, degree)[0], graph.nodes.size()};
}

// An expansion has the hyperbolic functions as ratios of exponentials.
bool divides_by_a_variable(const Node& u) {
  using enum Function;
  return u.varies && (u.function == reciprocal || u.function == sinh || u.function == cosh ||
                      u.function == tanh);
}

std::set<std::uint32_t> unknowns_of(const Sum& sum, const std::set<std::uint32_t>& symbols,
                                    const CallTable& calls, Meter& meter) {
  std::set<std::uint32_t> found = sum.variables(meter);
  for (const std::uint32_t symbol : symbols) {
    for (const Term& term : calls.calls()[symbol - first_call_symbol].argument.terms()) {
      meter.spend(work_of_listing);
      for (const Power& power : term.monomial) found.insert(power.variable);
    }
  }
  std::erase_if(found, is_call);
  return found;
}

}  // namespace

Dependence ModelBuilder::dependence(Expr e) {
  const auto index = static_cast<std::uint32_t>(e);
  for (auto k = static_cast<std::uint32_t>(dependences_.size()); k <= index; ++k) {
    const Node& node = (*this)[Expr{k}];
    const bool is_unknown = node.op == Op::variable && node.left != imaginary_unit &&
                            !(is_parameter && is_parameter(node.left));
    dependences_.push_back(dependence_of(node, dependences_, is_unknown));
    greatest_ = std::max(greatest_, dependences_.back());
  }
  if (forms_ == Forms::undecided && greatest_ == Dependence::transcendental)
    forms_ = Forms::written;
  return dependences_[index];
}

bool ModelBuilder::keeps_form(Expr e) {
  take_note_of(e);
  if (forms_ == Forms::written) taken_.insert(forms_);
  return forms_ == Forms::written;
}

std::optional<ModelBuilder::Expansion> ModelBuilder::wanted_expansion(Expr e) {
  if (keeps_form(e) && (*this)[e].varies) return std::nullopt;
  try {
    return expansion_of(e);
  } catch (const NoExpansion&) {
    meter_.spend(std::ssize(text_));  // Its place was looked up.
    if (forms_ == Forms::undecided) forms_ = Forms::written;
    return std::nullopt;
  }
}

std::shared_ptr<Sum> ModelBuilder::tried_expansion(Expr e, CallTable& calls) {
  if (!may_try_) return nullptr;
  const Graph graph = graph_of(e);
  try {
    trials_.spend(work_of_listing * std::ssize(graph.nodes));
  } catch (const PastLimit&) {
    may_try_ = false;
    return nullptr;
  }
  return try_to_expand(graph, calls, trials_);
}

std::optional<Rational> ModelBuilder::tried_rational_value(Expr e) {
  CallTable calls(trials_);
  const std::shared_ptr<Sum> sum = tried_expansion(e, calls);
  return sum ? sum->rational_value(meter_) : std::nullopt;
}

void ModelBuilder::remember(Expr e) {
  if ((*this)[e].operands() > 0) remembered_.insert(e);
}

ModelBuilder::Expansion ModelBuilder::expand_top(Expr e) {
  const Graph graph = graph_of({&e, 1}, cuts_);
  calls_.used.clear();
  for (const Node& node : graph.nodes) {
    if (node.op != Op::variable || node.left < first_known) continue;
    const std::set<std::uint32_t>& calls = known_calls_[node.left - first_known];
    meter_.spend(work_of_listing * std::ssize(calls));
    calls_.used.insert(calls.begin(), calls.end());
  }
  std::shared_ptr<Sum> sum = std::move(expand(graph, text_, calls_, meter_, known_sums_)[0]);
  return {std::move(sum), std::move(calls_.used)};
}

ModelBuilder::Expansion ModelBuilder::expansion_of(Expr e) {
  for (const Expr part : remembered_.empty() ? std::vector<Expr>() : nodes_of({&e, 1}, cuts_)) {
    if (remembered_.erase(part) == 0 || cuts_.contains(part)) continue;
    Expansion expansion = expand_top(part);
    meter_.hold(0, work_of_listing * std::ssize(expansion.calls));
    cuts_[part] = static_cast<std::uint32_t>(first_known + known_sums_.size());
    known_sums_.push_back(std::move(expansion.sum));
    known_calls_.push_back(std::move(expansion.calls));
  }
  Expansion expansion = expand_top(e);
  if (expansion.sum.use_count() == 1) expansion.sum->uncount(meter_);
  return expansion;
}

Polynomial ModelBuilder::polynomial_of(const Expansion& expansion) {
  return expansion.sum->copy(meter_).take_polynomial(meter_);
}

Expr ModelBuilder::lifted(const Polynomial& p, const std::set<std::uint32_t>& calls) {
  Lifter lifter(*this, calls_.calls(), first_call_symbol);
  Expr value = lifter(p);
  for (const std::uint32_t symbol : calls) value = within(value, lifter.symbol(symbol));
  return value;
}

Expr ModelBuilder::raise(Expr base, Expr exponent) {
  if (value_of(exponent) != nullptr) return power(base, exponent);
  const std::optional<Rational> q =
      (*this)[exponent].varies ? tried_rational_value(exponent) : rational_value(exponent);
  if (q) return within(power(base, constant(fraction_of(*q))), exponent);
  const Node below = (*this)[base];
  const bool is_e = below.function == Function::exp && Expr{below.left} == number(1);
  if (is_e && dependence(exponent) != Dependence::none) {
    const Expr exponential = call(Function::exp, exponent);
    if (keeps_form(exponential)) return exponential;
  }
  return power(base, exponent);
}

std::vector<Expr> ModelBuilder::take(const Graph& graph,
                                     const std::map<std::uint32_t, Expr>& values) {
  return substituted(*this, graph, values,
                     [&](Expr base, Expr exponent) { return raise(base, exponent); });
}

Expr ModelBuilder::substitute(Expr e, std::map<std::uint32_t, Expr> values) {
  Expr last = e;
  for (const auto& entry : values) last = std::max(last, entry.second);
  if (keeps_form(last)) return take(graph_of(e), values)[0];
  taken_.insert(Forms::expanded);
  const auto as_sum = [&](Expr u) { return (*this)[u].operands() == 0 ? u : add(u, {}); };
  for (auto& entry : values) entry.second = as_sum(entry.second);
  const auto [body, is_new] = bodies_.try_emplace(e, e);
  if (is_new) {
    const Graph written = graph_of(e);
    const Expr terms = expanded(e);
    if (std::ranges::any_of(written.nodes, divides_by_a_variable) ||
        degree_and_size(graph_of(terms)) < degree_and_size(written))
      body->second = terms;
  }
  return as_sum(substituted(*this, body->second, values));
}

std::optional<Rational> ModelBuilder::rational_value(Expr e) {
  if (const Fraction* const q = value_of(e)) {
    meter_.spend(reducing_work(*q));
    return to_rational(*q);
  }
  const std::optional<Expansion> expansion = wanted_expansion(e);
  return expansion ? expansion->sum->rational_value(meter_) : tried_rational_value(e);
}

std::optional<std::int64_t> ModelBuilder::whole_value(Expr e) {
  const std::optional<Rational> q = rational_value(e);
  return q ? expr::whole_value(fraction_of(*q), meter_) : std::nullopt;
}

std::optional<std::pair<Rational, Rational>> ModelBuilder::linear_in(Expr e, Expr symbol) {
  if (dependence(e) == Dependence::transcendental) return std::nullopt;
  const Polynomial p = polynomial_of(expansion_of(e));
  const Monomial unit = polynomial_of(expansion_of(symbol)).terms()[0].monomial;
  std::pair<Rational, Rational> line;
  for (const auto& [monomial, coefficient] : p.terms()) {
    if (!monomial.empty() && monomial != unit) return std::nullopt;
    (monomial.empty() ? line.first : line.second) = coefficient;
  }
  return line;
}

bool ModelBuilder::has_imaginary_unit(Expr e) {
  const Expr unit = variable(imaginary_unit);
  return (*this)[e].varies && std::ranges::binary_search(nodes_of({&e, 1}), unit);
}

std::set<std::uint32_t> ModelBuilder::unknowns_in(Expr e) {
  if (!(*this)[e].varies) return {};
  if (const std::optional<Expansion> expansion = wanted_expansion(e))
    return unknowns_of(*expansion->sum, expansion->calls, calls_, meter_);
  CallTable calls(trials_);
  if (const std::shared_ptr<Sum> sum = tried_expansion(e, calls))
    return unknowns_of(*sum, calls.used, calls, meter_);
  std::set<std::uint32_t> found;
  for (const Expr part : nodes_of({&e, 1})) {
    if ((*this)[part].op == Op::variable) found.insert((*this)[part].left);
  }
  return found;
}

Expr ModelBuilder::expanded(Expr e) {
  const std::optional<Expansion> expansion = keeps_form(e) ? std::nullopt : wanted_expansion(e);
  if (!expansion) return e;
  taken_.insert(Forms::expanded);
  return lifted(polynomial_of(*expansion), expansion->calls);
}

ModelBuilder::Expansion ModelBuilder::expansion_with_imaginary_unit(Expr e) {
  try {
    return expansion_of(e);
  } catch (const NoExpansion& error) {
    throw InputError("the imaginary unit is not read beside this function or power",
                     "write the real and imaginary parts out, or rename it if it is an unknown",
                     error.line, error.column, error.excerpt);
  }
}

std::pair<Expr, Expr> ModelBuilder::parts_of(Expr e) {
  if (!has_imaginary_unit(e)) return {e, {}};
  const Expansion expansion = expansion_with_imaginary_unit(e);
  const Polynomial p = polynomial_of(expansion);
  std::array<std::vector<Term>, 2> parts;
  for (Term term : p.terms()) {
    const std::uint32_t exponent = exponent_of(term.monomial, imaginary_unit);
    if (exponent > 0) term.monomial.pop_back();
    if (exponent % 4 >= 2) term.coefficient = -term.coefficient;
    parts[exponent % 2].push_back(std::move(term));
  }
  const Expr real = lifted(Polynomial(std::move(parts[0])), expansion.calls);
  return {real, lifted(Polynomial(std::move(parts[1])), {})};
}

}  // namespace isoroot::read
