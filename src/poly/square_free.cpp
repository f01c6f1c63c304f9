#include "poly/square_free.hpp"

#include <algorithm>
#include <utility>

#include "number/long_integers.hpp"

namespace isoroot {
namespace {

using Dense = std::vector<Integer>;  // From the constant up; the last entry is not 0.

Dense dense_of(const Polynomial& integral) {
  Dense c(integral.degree() + 1);
  for (const Term& term : integral.terms()) c[degree(term.monomial)] = top(term.coefficient);
  return c;
}

Polynomial sparse_of(const Dense& c) {
  std::vector<Term> terms;
  for (std::uint32_t k = 0; k < c.size(); ++k) {
    if (!c[k].is_zero()) terms.push_back({k == 0 ? Monomial{} : Monomial{{0, k}}, Rational(c[k])});
  }
  return Polynomial(std::move(terms));
}

Dense primitive_part(const Dense& c) { return dense_of(primitive(sparse_of(c))); }

// a / b over the integers, if it leaves no remainder.
std::optional<Dense> exact_quotient(Dense a, const Dense& b, Budget& budget) {
  if (a.size() < b.size()) return std::nullopt;
  Dense q(a.size() - b.size() + 1);
  for (std::size_t k = q.size(); k-- > 0;) {
    q[k] = a[k + b.size() - 1] / b.back();
    if (!budget.spend(b.size() * (50 + bit_length(q[k])))) return std::nullopt;
    for (std::size_t j = 0; j < b.size(); ++j) a[k + j] -= q[k] * b[j];
    if (!a[k + b.size() - 1].is_zero()) return std::nullopt;
  }
  if (!std::ranges::all_of(a, [](const Integer& c) { return c.is_zero(); })) return std::nullopt;
  return q;
}

Integer value_at_power_of_two(const Dense& c, std::int64_t bits) {
  Integer sum;
  for (std::size_t k = c.size(); k-- > 0;) sum = sum.sign() * (abs(sum) << bits) + c[k];
  return abs(sum);
}

// Euclid's steps while the numbers are too long for one call that cannot be stopped.
std::optional<Integer> stoppable_gcd(Integer a, Integer b, Budget& budget) {
  constexpr std::int64_t quick_bits = 600'000;
  while (bit_length(b) > quick_bits) {
    if (!budget.spend(bit_length(b) / 8)) return std::nullopt;
    a = std::exchange(b, long_division(a, b).remainder);
  }
  if (!budget.spend(bit_length(b) * bit_length(b) / 1000)) return std::nullopt;
  return common_divisor(a, b);
}

// The heuristic gcd of Char, Geddes and Gonnet, for primitive a and b: at a point above twice their
// coefficients, if the digits of the values' gcd give a common divisor, it is the greatest.
std::optional<Dense> polynomial_gcd(const Dense& a, const Dense& b, Budget& budget) {
  std::int64_t bits = 0;
  for (const Dense* p : {&a, &b}) {
    for (const Integer& c : *p) bits = std::max(bits, bit_length(c));
  }
  for (bits += 16;; bits += bits / 2) {
    std::optional<Integer> rest =
        stoppable_gcd(value_at_power_of_two(a, bits), value_at_power_of_two(b, bits), budget);
    if (!rest) return std::nullopt;
    const Integer base = Integer(1) << bits;
    Dense g;
    while (!rest->is_zero()) {
      Integer digit = *rest & (base - 1);
      if (2 * digit > base) digit -= base;
      *rest = (*rest - digit) >> bits;
      g.push_back(std::move(digit));
    }
    g = primitive_part(g);
    if (exact_quotient(a, g, budget) && exact_quotient(b, g, budget)) return g;
  }
}

}  // namespace

std::optional<std::vector<Polynomial>> square_free_layers(const Polynomial& p, Budget& budget) {
  // The power of x is split off first: it is often high, and needs no arithmetic.
  Dense rest = dense_of(primitive(p));
  const std::size_t at_zero = degree(p.terms().back().monomial);
  rest.erase(rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(at_zero));
  std::vector<Polynomial> layers;
  while (rest.size() > 1) {
    Dense slope;
    for (std::size_t k = 1; k < rest.size(); ++k) slope.push_back(rest[k] * k);
    std::optional<Dense> repeated = polynomial_gcd(rest, primitive_part(slope), budget);
    const std::optional<Dense> layer =
        repeated ? exact_quotient(rest, *repeated, budget) : std::nullopt;
    if (!layer) return std::nullopt;
    layers.push_back(sparse_of(*layer));
    rest = std::move(*repeated);
  }
  layers.resize(std::max(layers.size(), at_zero), Polynomial(Rational(1)));
  for (std::size_t k = 0; k < at_zero; ++k) layers[k] = layers[k] * Polynomial::variable(0);
  return layers;
}

}  // namespace isoroot
