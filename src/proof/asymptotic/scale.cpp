#include "proof/asymptotic/scale.hpp"

#include <algorithm>
#include <array>

namespace isoroot::asymptotic {
namespace {

constexpr std::uint32_t chain_length = 3;
// These bound the depth of the recursion, and the time of one operation.
constexpr std::size_t most_basis_functions = 600, most_unabsorbed_terms = 24;
constexpr std::int64_t most_exponent_bits = 4096;
constexpr Work work_of_term = 1500, work_of_constant = 3000, work_of_monomial = 6000;

}  // namespace

Scale::Scale(int order, Budget& budget) : order_(order), budget_(budget) {
  known(monomial({})).range = Range(Float(1.0));
}

Monomial Scale::monomial(const Powers& powers) {
  const auto [place, is_new] = numbers_.try_emplace(powers, Monomial(monomials_.size()));
  if (!is_new) return place->second;
  monomials_.push_back({powers});
  charge(budget_, work_of_monomial + work_of_term * powers.size());
  for (const auto& [k, q] : powers)
    give_up_unless(bit_length(top(q)) + bit_length(bottom(q)) <= most_exponent_bits);
  return place->second;
}

Monomial Scale::added(Basis basis) {
  give_up_unless(basis_.size() < most_basis_functions);
  basis_.push_back(std::move(basis));
  return monomial({{static_cast<std::uint32_t>(basis_.size() - 1), 1}});
}

Monomial Scale::unbounded(double start) {
  const bool is_first = basis_.empty();
  std::array<Monomial, chain_length> chain{};
  Range least{Float(start)};
  for (std::uint32_t level = 0; level < chain_length; ++level) {
    const Range log = elementary::log(least, bound_bits).value();
    chain[level] = added({std::nullopt, level, std::exchange(least, log), log, is_first});
  }
  return chain[0];
}

// The new basis function is a multiple of |f| in the first two cases, and else the greater of 4 and
// the distance of f from its finite end, or from 0.
Expansion Scale::any_in(const Range& range) {
  if (is_finite(range)) return constant_expansion(range);
  const Monomial t = unbounded(least_start);
  if (!holds_zero(range)) {
    const Float& end = range.lower() > 0.0 ? range.lower() : range.upper();
    return {{t, Range(ldexp(end, -2))}};
  }
  const bool below = is_infinite(range.lower());
  const bool above = is_infinite(range.upper());
  const Float end = !below ? range.lower() : !above ? range.upper() : Float();
  return sum({{t, range_between(below ? -1 : 0, above ? 1 : 0)}}, constant_expansion(Range(end)));
}

Monomial Scale::fresh_exponential(const Expansion& g) {
  return added({.log = g, .has_one_chain = has_one_chain(g)});
}

Monomial Scale::exponential(const Expansion& g) {
  Monomial result{};
  Expansion inexact;
  for (const Term& term : g) {
    if (!term.coefficient.exact()) {
      inexact.push_back(term);
      continue;
    }
    const Powers& p = powers(term.monomial);
    const bool is_log =
        p.size() == 1 && p.begin()->second == 1 && basis_[p.begin()->first].level > 0;
    for (const auto& [constant, q] : *term.coefficient.exact()) {
      const auto [place, is_new] = exponentials_.try_emplace({constant, term.monomial});
      if (is_new) {
        place->second =
            is_log && constant.empty()
                ? monomial({{p.begin()->first - 1, 1}})
                : fresh_exponential({{term.monomial, Coefficient(Exact{{constant, 1}})}});
      }
      result = product(result, place->second, q);
    }
  }
  return inexact.empty() ? result : product(result, fresh_exponential(inexact), 1);
}

// At the end of a chain, 0 <= log t - log T <= t/T.
Expansion Scale::log_of_basis(std::uint32_t k) {
  const Basis& b = basis_[k];
  if (b.log) return *b.log;
  if (b.level + 1 < chain_length) return {{monomial({{k + 1, 1}}), 1}};
  return {{monomial({{k, 1}}), hull_with_zero(inverse_of(b.least).range())},
          {Monomial{}, b.least_log}};
}

const Expansion& Scale::logarithm(Monomial m) {
  Known& it = known(m);
  if (it.log) return *it.log;
  Expansion log;
  for (const auto& [k, q] : it.powers) {
    for (const Term& term : log_of_basis(k)) insert(log, {term.monomial, term.coefficient * q});
  }
  return it.log.emplace(shortened(std::move(log)));
}

Monomial Scale::product(Monomial a, Monomial b, const Rational& q) {
  Powers result = powers(a);
  add_multiple(result, powers(b), q);
  return monomial(result);
}

Monomial Scale::quotient(Monomial a, Monomial b) {
  const auto place = quotients_.find({a, b});
  return place != quotients_.end() ? place->second : quotients_[{a, b}] = product(a, b, -1);
}

std::optional<Rational> Scale::degree(Monomial m) const {
  const Powers& p = powers(m);
  if (p.empty()) return Rational();
  return p.size() == 1 && p.contains(0) ? std::optional(p.at(0)) : std::nullopt;
}

bool Scale::has_one_chain(const Expansion& a) const {
  return std::ranges::all_of(a, [&](const Term& term) {
    return std::ranges::all_of(powers(term.monomial), [&](const auto& power) {
      return basis_[power.first].has_one_chain;
    });
  });
}

bool Scale::is_in_chains(Monomial m) const {
  return std::ranges::none_of(
      powers(m), [&](const auto& power) { return basis_[power.first].log.has_value(); });
}

int Scale::trend(Monomial m) {
  Known& it = known(m);
  if (it.trend) return *it.trend;
  if (is_in_chains(m))
    return it.trend.emplace(it.powers.empty() ? 0 : it.powers.begin()->second.sign());
  const Expansion& log = logarithm(m);
  if (log.empty() || trend(log[0].monomial) <= 0) return it.trend.emplace(0);
  return it.trend.emplace(middle_of(log[0].coefficient.range()).sign());
}

void Scale::insert(Expansion& a, Term term) {
  charge(budget_, work_of_term);
  if (const std::optional<Exact>& exact = term.coefficient.exact()) {
    for (const auto& [constants, q] : *exact) charge(budget_, work_of_constant * constants.size());
  }
  auto place = std::ranges::find(a, term.monomial, &Term::monomial);
  if (place != a.end()) {
    place->coefficient = place->coefficient + term.coefficient;
    if (place->coefficient.is_zero()) a.erase(place);
  } else if (!term.coefficient.is_zero()) {
    while (place != a.begin() && trend(quotient(term.monomial, (place - 1)->monomial)) > 0) --place;
    a.insert(place, std::move(term));
  }
}

Expansion Scale::shortened(Expansion a) {
  const auto kept = static_cast<std::size_t>(order_) + 1;
  for (std::size_t k = a.size(); k-- > kept;) {
    for (std::size_t into = kept; into-- > 0;) {
      const Range& ratio = range(quotient(a[k].monomial, a[into].monomial));
      if (!is_finite(ratio)) continue;
      a[into].coefficient = a[into].coefficient.range() + a[k].coefficient.range() * ratio;
      a.erase(a.begin() + static_cast<std::ptrdiff_t>(k));
      break;
    }
  }
  return a.size() > kept + most_unabsorbed_terms ? any_in(range(a)) : a;
}

Expansion Scale::sum(Expansion a, const Expansion& b) {
  for (const Term& term : b) insert(a, term);
  return shortened(std::move(a));
}

Expansion Scale::product(const Expansion& a, const Expansion& b) {
  Expansion result;
  for (const Term& x : a) {
    for (const Term& y : b) {
      const auto [place, is_new] = products_.try_emplace({x.monomial, y.monomial});
      if (is_new) place->second = product(x.monomial, y.monomial, 1);
      insert(result, {place->second, x.coefficient * y.coefficient});
    }
  }
  return shortened(std::move(result));
}

// The derivative is by the logarithm of the first function of the chain that occurs.
Range Scale::log_range_in_chain(const Powers& powers, std::uint32_t first) const {
  Range at_start{Float()};
  Range slope{Float()};
  Range weight{Float(1.0)};
  for (std::uint32_t k = first; k == first || (k < basis_.size() && basis_[k].level > 0); ++k) {
    if (k > first) weight *= hull_with_zero(inverse_of(basis_[k].least).range());
    if (!powers.contains(k)) continue;
    const Range q = elementary::enclosure(powers.at(k), coefficient_bits);
    at_start += q * basis_[k].least_log;
    slope += q * weight;
  }
  return {slope.lower() >= 0.0 ? at_start.lower() : -infinity(),
          slope.upper() <= 0.0 ? at_start.upper() : infinity()};
}

const Range& Scale::range(Monomial m) {
  Known& it = known(m);
  if (it.range) return *it.range;
  if (!is_in_chains(m)) return it.range.emplace(exp_of_range(range(logarithm(m))));
  Range log{Float()};
  std::uint32_t next_chain = 0;
  for (const auto& [k, q] : it.powers) {
    if (k < next_chain) continue;
    log += log_range_in_chain(it.powers, k);
    next_chain = k - basis_[k].level + chain_length;
  }
  return it.range.emplace(exp_of_range(log));
}

Range Scale::range_over(const Expansion& a, Monomial m) {
  charge(budget_, work_of_term * a.size());
  Range total{Float()};
  for (const Term& term : a) total += term.coefficient.range() * range(quotient(term.monomial, m));
  return total;
}

Range Scale::range(const Expansion& a) {
  Range by_terms = range_over(a, Monomial{});
  if (a.size() < 2 || a[0].monomial == Monomial{}) return by_terms;
  const Range by_first = range_over(a, a[0].monomial) * range(a[0].monomial);
  return {std::max(by_terms.lower(), by_first.lower()),
          std::min(by_terms.upper(), by_first.upper())};
}

Range Scale::signs(const Expansion& a) {
  if (a.empty()) return Range(Float());
  Range over_first = range_over(a, a[0].monomial);
  const auto firm =
      std::ranges::find_if(a, [](const Term& t) { return t.coefficient.sign() != 0; });
  if (!holds_zero(over_first) || firm == a.end() || firm == a.begin()) return over_first;
  const Range over_firm = range_over(a, firm->monomial);
  return holds_zero(over_firm) ? over_first : over_firm;
}

}  // namespace isoroot::asymptotic
