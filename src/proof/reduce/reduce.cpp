#include "proof/reduce/reduce.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "number/long_integers.hpp"
#include "proof/reduce/square_free.hpp"

namespace isoroot {
namespace {

constexpr std::size_t most_terms_in_substitution = 200'000;

// One product or gcd of longer numbers could not be stopped within a fraction of a second.
constexpr std::int64_t most_coefficient_bits = 1 << 19;

using IntegerTerms = std::map<Monomial, Integer>;

// Counts one operation on two coefficients, which takes `pace` for each pair of their words.
bool pay_for(const Integer& a, const Integer& b, Work pace, Budget& budget) {
  constexpr Work term_work = 1000;
  const Work m = bit_length(a) / 64 + 1;
  const Work n = bit_length(b) / 64 + 1;
  return std::max(bit_length(a), bit_length(b)) <= most_coefficient_bits &&
         budget.spend(term_work + 50 * (m + n) + pace * m * n);
}

IntegerTerms integer_terms(const Polynomial& integral) {
  IntegerTerms terms;
  for (const Term& term : integral.terms()) terms.emplace(term.monomial, top(term.coefficient));
  return terms;
}

// sum += factor * monomial * p
bool add_multiple(IntegerTerms& sum, const Integer& factor, const Monomial& monomial,
                  const IntegerTerms& p, Budget& budget) {
  for (const auto& [other, coefficient] : p) {
    if (!pay_for(factor, coefficient, 2, budget)) return false;
    sum[product(monomial, other)] += factor * coefficient;
  }
  return true;
}

// The terms divided by their content.
std::optional<Polynomial> without_content(const IntegerTerms& sum, Budget& budget) {
  Integer content = 0;
  for (auto term = sum.begin(); term != sum.end() && content != 1; ++term) {
    if (!pay_for(content, term->second, 6, budget)) return std::nullopt;
    content = common_divisor(content, term->second);
  }
  std::vector<Term> terms;
  for (const auto& [monomial, coefficient] : sum) {
    if (coefficient.is_zero()) continue;
    if (!pay_for(content, coefficient, 2, budget)) return std::nullopt;
    terms.push_back({monomial, Rational(long_division(coefficient, content).quotient)});
  }
  return Polynomial(std::move(terms));
}

const Monomial& lead_of(const Polynomial& p) { return p.terms().front().monomial; }

// Makes the leading monomials distinct. False if the budget runs out.
bool cancel_leads(std::vector<Polynomial>& equations, Budget& budget) {
  std::ranges::stable_sort(equations, {}, [](const Polynomial& p) { return p.terms().size(); });
  std::vector<Polynomial> kept;
  std::map<Monomial, std::size_t> led_by;
  for (Polynomial& p : equations) {
    while (!p.is_zero()) {
      const auto [place, is_new] = led_by.try_emplace(lead_of(p), kept.size());
      if (is_new) {
        kept.push_back(std::move(p));
        break;
      }
      const Polynomial& q = kept[place->second];
      IntegerTerms sum;
      if (!add_multiple(sum, top(q.terms().front().coefficient), {}, integer_terms(p), budget) ||
          !add_multiple(sum, -top(p.terms().front().coefficient), {}, integer_terms(q), budget)) {
        return false;
      }
      std::optional<Polynomial> rest = without_content(sum, budget);
      if (!rest) return false;
      p = std::move(*rest);
    }
  }
  equations = std::move(kept);
  return true;
}

// A positive multiple of p, with `linear` solved for its first variable and put in. Horner's rule
// is made homogeneous, so that no fraction arises.
std::optional<Polynomial> substitute(const Polynomial& p, const Polynomial& linear,
                                     Budget& budget) {
  const std::uint32_t variable = lead_of(linear)[0].variable;
  const Integer lead = top(linear.terms().front().coefficient);
  IntegerTerms rest = integer_terms(linear);
  rest.erase(lead_of(linear));
  std::map<std::uint32_t, IntegerTerms> by_power;
  for (const Term& term : p.terms()) {
    Monomial others = term.monomial;
    std::erase_if(others, [&](const Power& power) { return power.variable == variable; });
    by_power[exponent_of(term.monomial, variable)].emplace(std::move(others),
                                                           top(term.coefficient));
  }
  IntegerTerms sum;
  Integer scale = 1;
  for (std::uint32_t k = by_power.rbegin()->first + 1; k-- > 0; scale *= abs(lead)) {
    if (sum.size() * rest.size() > most_terms_in_substitution || !pay_for(scale, lead, 2, budget)) {
      return std::nullopt;
    }
    IntegerTerms next;
    for (const auto& [monomial, coefficient] : rest) {
      if (!add_multiple(next, -lead.sign() * coefficient, monomial, sum, budget))
        return std::nullopt;
    }
    if (!add_multiple(next, scale, {}, by_power[k], budget)) return std::nullopt;
    std::erase_if(next, [](const auto& term) { return term.second.is_zero(); });
    sum = std::move(next);
  }
  return without_content(sum, budget);
}

bool mentions(const Polynomial& p, std::uint32_t variable) {
  return std::ranges::any_of(p.terms(),
                             [&](const Term& t) { return exponent_of(t.monomial, variable) > 0; });
}

bool is_in_first_unknown(const Polynomial& p) {
  return std::ranges::all_of(p.terms(), [](const Term& term) {
    return term.monomial.empty() || term.monomial.back().variable == 0;
  });
}

}  // namespace

std::optional<std::vector<Polynomial>> reduce(std::vector<Polynomial> equations, Budget& budget) {
  if (std::ranges::all_of(equations, is_in_first_unknown)) {
    std::optional<Polynomial> common = common_factor(equations, budget);
    if (!common) return std::nullopt;
    return std::vector(common->is_zero() ? 0 : 1, *common);
  }
  for (Polynomial& p : equations) p = primitive(p);
  for (bool changed = true; changed;) {
    changed = false;
    if (!cancel_leads(equations, budget)) return std::nullopt;
    if (std::ranges::any_of(equations, [](const Polynomial& p) { return p.degree() == 0; })) {
      return std::vector{Polynomial(Rational(1))};
    }
    for (const Polynomial& linear : equations) {
      if (linear.degree() != 1) continue;
      const std::uint32_t variable = lead_of(linear)[0].variable;
      for (Polynomial& p : equations) {
        if (!budget.spend(10 * p.terms().size())) return std::nullopt;
        if (&p == &linear || !mentions(p, variable)) continue;
        std::optional<Polynomial> rest = substitute(p, linear, budget);
        if (!rest) return std::nullopt;
        p = std::move(*rest);
        changed = true;
      }
    }
  }
  return equations;
}

}  // namespace isoroot
