#include "prepare/square_free.hpp"

#include <algorithm>
#include <span>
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

Dense slope_of(const Dense& c) {
  Dense slope;
  for (std::size_t k = 1; k < c.size(); ++k) slope.push_back(c[k] * k);
  return slope;
}

Integer value_at_power_of_two(std::span<const Integer> c, std::int64_t bits) {
  if (c.size() == 1) return c[0];
  const std::size_t half = c.size() / 2;
  const Integer high = value_at_power_of_two(c.subspan(half), bits);
  return high.sign() * (abs(high) << (bits * half)) + value_at_power_of_two(c.first(half), bits);
}

// Euclid's steps while the numbers are too long for one call that cannot be stopped.
std::optional<Integer> stoppable_gcd(Integer a, Integer b, Budget& budget) {
  constexpr std::int64_t quick_bits = 600'000;
  while (bit_length(b) > quick_bits) {
    if (!budget.spend(bit_length(b) / 32)) return std::nullopt;
    a = std::exchange(b, long_division(a, b).remainder);
  }
  if (!budget.spend(bit_length(b) * bit_length(b) / 1000)) return std::nullopt;
  return common_divisor(a, b);
}

// The heuristic gcd of Char, Geddes and Gonnet, for primitive a and b: at a point above twice their
// coefficients, if the digits of the values' gcd give a common divisor, it is the greatest.
std::optional<Dense> polynomial_gcd(const Dense& a, const Dense& b, Budget& budget) {
  constexpr std::int64_t longest_value = 50'000'000;
  std::int64_t bits = 0;
  for (const Dense* p : {&a, &b}) {
    for (const Integer& c : *p) bits = std::max(bits, bit_length(c));
  }
  for (bits += 16;; bits += bits / 2) {
    if (bits * static_cast<std::int64_t>(a.size()) > longest_value) return std::nullopt;
    std::optional<Integer> rest = stoppable_gcd(abs(value_at_power_of_two(a, bits)),
                                                abs(value_at_power_of_two(b, bits)), budget);
    if (!rest) return std::nullopt;
    const Integer base = Integer(1) << bits;
    Dense g;
    while (!rest->is_zero()) {
      if (!budget.spend(bit_length(*rest) / 16)) return std::nullopt;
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
  // Yun's algorithm: after the first division, `rest` is the layer, and `change` vanishes at just
  // those of its roots that are in no later one.
  Dense change = slope_of(rest);
  for (bool first = true; rest.size() > 1; first = false) {
    if (!first) layers.push_back(sparse_of(rest));
    if (change.empty()) break;
    const std::optional<Dense> common = polynomial_gcd(rest, primitive_part(change), budget);
    std::optional<Dense> next = common ? exact_quotient(rest, *common, budget) : std::nullopt;
    std::optional<Dense> part = next ? exact_quotient(change, *common, budget) : std::nullopt;
    if (!part) return std::nullopt;
    rest = std::move(*next);
    change = dense_of(sparse_of(*part) - sparse_of(slope_of(rest)));
    if (change.back().is_zero()) change.clear();
  }
  layers.resize(std::max(layers.size(), at_zero), Polynomial(Rational(1)));
  for (std::size_t k = 0; k < at_zero; ++k) layers[k] = layers[k] * Polynomial::variable(0);
  return layers;
}

}  // namespace isoroot
