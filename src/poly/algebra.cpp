#include "poly/algebra.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "expr/limits.hpp"

namespace isoroot {
namespace {

Work words_in(const Rational& q) { return 1 + (bit_length(top(q)) + bit_length(bottom(q))) / 64; }

Work most_words_in(const Polynomial& p) {
  Work most = 1;
  for (const Term& term : p.terms()) most = std::max(most, words_in(term.coefficient));
  return most;
}

}  // namespace

Polynomial renumbered(const Polynomial& p, std::span<const std::uint32_t> numbers) {
  std::vector<Term> terms = p.terms();
  for (Term& term : terms) {
    for (Power& power : term.monomial) power.variable = numbers[power.variable];
    std::ranges::sort(term.monomial);
  }
  return Polynomial(std::move(terms));
}

Polynomial with_coordinates(const Polynomial& p, std::span<const std::optional<Rational>> values) {
  std::vector<Term> terms;
  for (const Term& term : p.terms()) {
    Integer above = top(term.coefficient);
    Integer below = bottom(term.coefficient);
    Monomial rest;
    for (const Power& power : term.monomial) {
      if (power.variable >= values.size() || !values[power.variable]) {
        rest.push_back(power);
        continue;
      }
      above *= pow(top(*values[power.variable]), power.exponent);
      below *= pow(bottom(*values[power.variable]), power.exponent);
    }
    if (above.is_zero()) continue;
    terms.push_back({std::move(rest), below == 1 ? Rational(above) : ratio(above, below)});
  }
  return Polynomial(std::move(terms));
}

std::map<Monomial, Polynomial> coefficients_in(const Polynomial& p, std::size_t unknowns) {
  std::map<Monomial, std::vector<Term>> parts;
  for (const auto& [m, coefficient] : p.terms()) {
    const auto others = std::ranges::lower_bound(m, unknowns, {}, &Power::variable);
    parts[{m.begin(), others}].push_back({{others, m.end()}, coefficient});
  }
  std::map<Monomial, Polynomial> coefficients;
  for (auto& [m, terms] : parts) coefficients.emplace(m, std::move(terms));
  return coefficients;
}

Polynomial normalised(const Polynomial& p) {
  const bool negative = !p.is_zero() && p.terms()[0].coefficient.sign() < 0;
  return primitive(negative ? Rational(-1) * p : p);
}

void Algebra::charge(std::size_t terms, Work words) {
  constexpr double for_a_term = 600, for_a_word = 40;
  const auto length = static_cast<double>(words);
  const double work = static_cast<double>(terms) * (for_a_term + length * (for_a_word + length));
  if (!budget_.spend(static_cast<Work>(std::min(work, 2.0 * allowance)))) {
    throw expr::PastLimit(
        "the polynomial form of these equations is too large",
        "use lower powers and multiples, or name inner parts as further unknowns");
  }
}

Polynomial Algebra::sum(const Polynomial& a, const Polynomial& b) {
  charge(a.terms().size() + b.terms().size(), 1);
  return a + b;
}

Polynomial Algebra::product(const Polynomial& a, const Polynomial& b) {
  // The counts and the start systems hold exponents in 15 bits.
  constexpr std::uint32_t most_degree = 30'000;
  const bool is_too_high = a.degree() + b.degree() > most_degree;
  charge(is_too_high ? allowance : a.terms().size() * b.terms().size(),
         (most_words_in(a) + most_words_in(b)) / 2);
  return a * b;
}

Polynomial Algebra::power(const Polynomial& p, std::uint32_t exponent) {
  if (exponent < 2) return exponent == 0 ? Polynomial(Rational(1)) : p;
  const Polynomial half = power(p, exponent / 2);
  const Polynomial square = product(half, half);
  return exponent % 2 == 0 ? square : product(square, p);
}

Polynomial Algebra::composed(const Polynomial& p, std::span<const Polynomial> images) {
  std::map<Power, Polynomial> powers;
  std::vector<Term> terms;
  for (const Term& term : p.terms()) {
    Monomial kept;
    Polynomial value(term.coefficient);
    for (const Power& factor : term.monomial) {
      const Polynomial& image = images[factor.variable];
      if (image.terms().size() == 1 && image.degree() == 1 && image.terms()[0].coefficient == 1) {
        kept = isoroot::product(kept, {{image.terms()[0].monomial[0].variable, factor.exponent}});
        continue;
      }
      const auto [known, is_new] = powers.try_emplace(factor);
      if (is_new) known->second = power(image, factor.exponent);
      value = product(value, known->second);
    }
    for (const Term& part : value.terms())
      terms.push_back({isoroot::product(kept, part.monomial), part.coefficient});
  }
  return Polynomial(std::move(terms));
}

std::optional<Polynomial> Algebra::quotient(const Polynomial& a, const Polynomial& b) {
  // The last terms must divide too, which most failures show at once.
  if (!a.is_zero() && !monomial_quotient(a.terms().back().monomial, b.terms().back().monomial))
    return std::nullopt;
  std::map<Monomial, Rational, decltype(&precedes)> rest(&precedes);
  charge(a.terms().size(), 1);
  for (const Term& term : a.terms()) rest.emplace_hint(rest.end(), term.monomial, term.coefficient);
  std::vector<Term> terms;
  while (!rest.empty()) {
    std::optional<Monomial> m = monomial_quotient(rest.begin()->first, b.terms()[0].monomial);
    if (!m) return std::nullopt;
    const Rational factor = rest.begin()->second / b.terms()[0].coefficient;
    charge(2 * b.terms().size(), words_in(factor));
    for (const Term& term : b.terms()) {
      const auto entry = rest.try_emplace(isoroot::product(*m, term.monomial)).first;
      if ((entry->second -= factor * term.coefficient).is_zero()) rest.erase(entry);
    }
    terms.push_back({std::move(*m), factor});
  }
  return Polynomial(std::move(terms));
}

}  // namespace isoroot
