#include "poly/polynomial.hpp"

#include <algorithm>
#include <utility>

#include "number/long_integers.hpp"
#include "poly/sum.hpp"

namespace isoroot {
namespace {

// Boost takes a gcd with the denominator even where that is 1, in time quadratic in the numerator.
bool are_whole(const Rational& a, const Rational& b) { return bottom(a) == 1 && bottom(b) == 1; }

void add_coefficient(Rational& sum, const Rational& addend) {
  sum = are_whole(sum, addend) ? Rational(top(sum) + top(addend)) : sum + addend;
}

Rational coefficient_product(const Rational& a, const Rational& b) {
  return are_whole(a, b) ? Rational(top(a) * top(b)) : a * b;
}

}  // namespace

std::uint32_t degree(const Monomial& m) {
  std::uint32_t sum = 0;
  for (const Power& power : m) sum += power.exponent;
  return sum;
}

std::uint32_t exponent_of(const Monomial& m, std::uint32_t variable) {
  const auto power = std::ranges::find(m, variable, &Power::variable);
  return power == m.end() ? 0 : power->exponent;
}

Monomial lowered(Monomial m, std::uint32_t variable) {
  const auto power = std::ranges::find(m, variable, &Power::variable);
  if (--power->exponent == 0) m.erase(power);
  return m;
}

Monomial product(const Monomial& a, const Monomial& b) {
  Monomial result;
  result.reserve(a.size() + b.size());
  auto next = b.begin();
  for (Power power : a) {
    while (next != b.end() && next->variable < power.variable) result.push_back(*next++);
    if (next != b.end() && next->variable == power.variable) power.exponent += (next++)->exponent;
    result.push_back(power);
  }
  result.insert(result.end(), next, b.end());
  return result;
}

std::optional<Monomial> monomial_quotient(Monomial m, const Monomial& divisor) {
  for (const Power& power : divisor) {
    const auto own = std::ranges::find(m, power.variable, &Power::variable);
    if (own == m.end() || own->exponent < power.exponent) return std::nullopt;
    if ((own->exponent -= power.exponent) == 0) m.erase(own);
  }
  return m;
}

bool precedes(const Monomial& a, const Monomial& b) {
  const std::uint32_t degree_a = degree(a);
  const std::uint32_t degree_b = degree(b);
  if (degree_a != degree_b) return degree_a > degree_b;
  const auto [p, q] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
  if (p == a.end() || q == b.end()) return false;
  return p->variable != q->variable ? p->variable < q->variable : p->exponent > q->exponent;
}

Polynomial::Polynomial(const Rational& constant) {
  if (!constant.is_zero()) terms_.push_back({{}, constant});
}

Polynomial::Polynomial(std::vector<Term> terms) {
  // Pointers are sorted because moving a Rational is slow.
  std::vector<Term*> order;
  order.reserve(terms.size());
  for (Term& term : terms) order.push_back(&term);
  std::stable_sort(order.begin(), order.end(),
                   [](const Term* a, const Term* b) { return precedes(a->monomial, b->monomial); });
  terms_.reserve(terms.size());
  for (Term* term : order) {
    if (!terms_.empty() && terms_.back().monomial == term->monomial) {
      add_coefficient(terms_.back().coefficient, term->coefficient);
    } else {
      terms_.push_back(std::move(*term));
    }
    if (terms_.back().coefficient.is_zero()) terms_.pop_back();
  }
}

Polynomial Polynomial::variable(std::uint32_t index) {
  return Polynomial(std::vector<Term>{{{{index, 1}}, Rational(1)}});
}

std::uint32_t Polynomial::degree() const {
  return terms_.empty() ? 0 : isoroot::degree(terms_.front().monomial);
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  std::vector<Term> terms = a.terms();
  terms.insert(terms.end(), b.terms().begin(), b.terms().end());
  return Polynomial(std::move(terms));
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) { return a + Rational(-1) * b; }

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  expr::Meter meter = expr::Meter::unlimited();
  expr::Sum result(a, meter);
  result.multiply({b, meter}, meter);
  return std::move(result).to_polynomial();
}

Polynomial operator*(const Rational& factor, const Polynomial& p) {
  std::vector<Term> terms = p.terms();
  for (Term& term : terms) term.coefficient = coefficient_product(term.coefficient, factor);
  return Polynomial(std::move(terms));
}

Rational evaluate(const Polynomial& p, std::span<const Rational> x) {
  Rational sum;
  for (const Term& term : p.terms()) {
    Integer above = top(term.coefficient);
    Integer below = bottom(term.coefficient);
    for (const Power& power : term.monomial) {
      above *= pow(top(x[power.variable]), power.exponent);
      below *= pow(bottom(x[power.variable]), power.exponent);
    }
    add_coefficient(sum, below == 1 ? Rational(above) : ratio(above, below));
  }
  return sum;
}

Polynomial primitive(const Polynomial& p) {
  constexpr std::int64_t most_bits = std::int64_t{1} << 29;
  Integer common = 1;
  Integer content = 0;
  for (const Term& term : p.terms()) {
    const Integer below = bottom(term.coefficient);
    if (below != 1) common *= below / common_divisor(common, below);
    if (content != 1) content = common_divisor(content, top(term.coefficient));
    if (bit_length(common) * static_cast<std::int64_t>(p.terms().size()) > most_bits) {
      throw expr::PastLimit("clearing an equation's denominators would take more than 64 MB",
                            "write its coefficients as decimals");
    }
  }
  if (p.is_zero() || common == content) return p;
  std::vector<Term> terms = p.terms();
  for (Term& term : terms) {
    term.coefficient =
        Rational(top(term.coefficient) / content * (common / bottom(term.coefficient)));
  }
  return Polynomial(std::move(terms));
}

}  // namespace isoroot
