#include "proof/reduce/square_free.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "proof/count/groebner/reconstruction.hpp"
#include "proof/count/groebner/univariate.hpp"
#include "proof/exact/coefficients.hpp"

namespace isoroot {
namespace {

using algebraic::Coefficients;

Polynomial sparse_of(const Coefficients& c) {
  std::vector<Term> terms;
  for (auto k = static_cast<std::uint32_t>(c.size()); k-- > 0;) {
    if (!c[k].is_zero()) terms.push_back({k == 0 ? Monomial{} : Monomial{{0, k}}, Rational(c[k])});
  }
  return Polynomial(std::move(terms));
}

Coefficients slope_of(const Coefficients& c) {
  Coefficients slope;
  for (std::size_t k = 1; k < c.size(); ++k) slope.push_back(c[k] * k);
  return slope;
}

/// a = divisor * of_a and b = divisor * of_b.
struct CommonDivisor {
  Coefficients divisor, of_a, of_b;
};

// Brown's modular gcd, for a primitive a. Modulo a prime that leaves a its degree, the gcd has at
// least the true degree. So a common divisor of that degree is the greatest, however it was
// guessed.
CommonDivisor polynomial_gcd(Coefficients a, Coefficients b, Budget& budget) {
  if (b.empty()) return {std::move(a), {1}, {}};
  groebner::Reconstruction images;
  std::size_t size = a.size() + 1;
  std::size_t primes = 0;
  for (std::uint32_t prime = 0x7fff'ffff;; prime -= 2) {
    if (!groebner::is_prime(prime) || groebner::residue_of(a.back(), {prime}) == 0) continue;
    const groebner::UnivariateRing ring{{prime}, budget};
    const groebner::Univariate image = ring.gcd(ring.image(a), ring.image(b));
    if (image.size() == 1) return {{1}, std::move(a), std::move(b)};
    if (image.size() > size) continue;
    if (std::exchange(size, image.size()) > image.size()) {
      images = {};
      primes = 0;
    }
    images.add(image, ring.field, budget);
    if (!std::has_single_bit(++primes)) continue;
    const std::optional<Coefficients> guess = images.numerators(budget);
    if (!guess || guess->back().is_zero()) continue;
    Coefficients divisor = integer_coefficients(Rational(guess->back().sign()) * sparse_of(*guess));
    std::optional<Coefficients> of_a = algebraic::exact_quotient(a, divisor, budget);
    if (!of_a) continue;
    if (std::optional<Coefficients> of_b = algebraic::exact_quotient(b, divisor, budget))
      return {std::move(divisor), std::move(*of_a), std::move(*of_b)};
  }
}

// Yun's algorithm: after the first division, `rest` is the part, and `change` vanishes at just
// those of its roots that are in no later one.
std::vector<Polynomial> parts_of(Coefficients rest, Budget& budget) {
  std::vector<Polynomial> parts;
  Coefficients change = slope_of(rest);
  while (!change.empty()) {
    CommonDivisor common = polynomial_gcd(std::move(rest), std::move(change), budget);
    rest = std::move(common.of_a);
    parts.push_back(sparse_of(rest));
    if (parts.size() == 1 && common.divisor.size() == 1) break;
    change = std::move(common.of_b);
    algebraic::add_multiple(change, -1, slope_of(rest), budget);
  }
  return parts;
}

}  // namespace

std::vector<Integer> integer_coefficients(const Polynomial& p) {
  const Polynomial whole = primitive(p);
  Coefficients c(p.is_zero() ? 0 : p.degree() + 1);
  for (const Term& term : whole.terms()) c[degree(term.monomial)] = top(term.coefficient);
  return c;
}

std::optional<Polynomial> common_factor(const std::vector<Polynomial>& polynomials,
                                        Budget& budget) {
  try {
    Coefficients common;
    for (const Polynomial& p : polynomials) {
      if (p.is_zero()) continue;
      common = polynomial_gcd(integer_coefficients(p), std::move(common), budget).divisor;
    }
    return sparse_of(common.size() == 1 ? Coefficients{1} : common);
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

std::optional<std::vector<Polynomial>> square_free_parts(const Polynomial& p, Budget& budget) {
  // The power of x is split off first: it is often high, and needs no arithmetic.
  Coefficients rest = integer_coefficients(p);
  const std::size_t at_zero = degree(p.terms().back().monomial);
  rest.erase(rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(at_zero));
  try {
    std::vector<Polynomial> parts = parts_of(std::move(rest), budget);
    parts.resize(std::max(parts.size(), at_zero), Polynomial(Rational(1)));
    for (std::size_t k = 0; k < at_zero; ++k) parts[k] = parts[k] * Polynomial::variable(0);
    return parts;
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

}  // namespace isoroot
