#include "prepare/reduce.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace isoroot {
namespace {

constexpr std::size_t most_terms_in_substitution = 200'000;

// The work of one operation on each of p's terms.
Work weight_of(const Polynomial& p) {
  Work work = 0;
  for (const Term& term : p.terms()) {
    const auto limbs = static_cast<Work>(bit_length(top(term.coefficient)) / 64 + 1);
    work += 1500 + 600 * limbs + 30 * limbs * limbs;
  }
  return work;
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
      if (!budget.spend(weight_of(p) + weight_of(q))) return false;
      p = primitive(q.terms().front().coefficient * p - p.terms().front().coefficient * q);
    }
  }
  equations = std::move(kept);
  return true;
}

// p with `value` in place of a variable, by Horner's rule.
std::optional<Polynomial> substitute(const Polynomial& p, std::uint32_t variable,
                                     const Polynomial& value, Budget& budget) {
  std::map<std::uint32_t, std::vector<Term>> by_power;
  for (Term term : p.terms()) {
    const std::uint32_t exponent = exponent_of(term.monomial, variable);
    std::erase_if(term.monomial, [&](const Power& power) { return power.variable == variable; });
    by_power[exponent].push_back(std::move(term));
  }
  Polynomial sum;
  for (std::uint32_t k = by_power.rbegin()->first + 1; k-- > 0;) {
    if (sum.terms().size() * value.terms().size() > most_terms_in_substitution ||
        !budget.spend(weight_of(sum) * (value.terms().size() + 1) + 1000)) {
      return std::nullopt;
    }
    sum = sum * value + Polynomial(std::move(by_power[k]));
  }
  return primitive(sum);
}

bool mentions(const Polynomial& p, std::uint32_t variable) {
  return std::ranges::any_of(p.terms(),
                             [&](const Term& t) { return exponent_of(t.monomial, variable) > 0; });
}

}  // namespace

std::optional<std::vector<Polynomial>> reduce(std::vector<Polynomial> equations, Budget& budget) {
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
      const Polynomial value =
          Polynomial::variable(variable) - (1 / linear.terms().front().coefficient) * linear;
      for (Polynomial& p : equations) {
        if (!budget.spend(10 * p.terms().size())) return std::nullopt;
        if (&p == &linear || !mentions(p, variable)) continue;
        std::optional<Polynomial> rest = substitute(p, variable, value, budget);
        if (!rest) return std::nullopt;
        p = std::move(*rest);
        changed = true;
      }
    }
  }
  return equations;
}

}  // namespace isoroot
