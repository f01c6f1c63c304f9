#include "proof/count/groebner/univariate.hpp"

#include <algorithm>
#include <utility>

#include "proof/count/groebner/charged_integers.hpp"

namespace isoroot::groebner {
namespace {

Univariate trimmed(Univariate f) {
  while (!f.empty() && f.back() == 0) f.pop_back();
  return f;
}

// Returns the quotient, and leaves the remainder in a.
Univariate divide_in_place(Univariate& a, const Univariate& b, Field field, Budget& budget) {
  if (a.size() < b.size()) return {};
  Univariate quotient(a.size() - b.size() + 1);
  const Residue scale = b.back() == 1 ? 1 : field.inverse(b.back());
  for (; a.size() >= b.size(); a.pop_back()) {
    charge(budget, 20 + 2 * b.size());
    const std::size_t shift = a.size() - b.size();
    quotient[shift] = field.times(a.back(), scale);
    for (std::size_t k = 0; k + 1 < b.size(); ++k)
      a[shift + k] = field.minus_product(a[shift + k], quotient[shift], b[k]);
  }
  a = trimmed(std::move(a));
  return quotient;
}

}  // namespace

Residue residue_of(const Integer& a, Field field) {
  const auto r = (a % Integer(field.prime)).convert_to<std::int64_t>();  // With the sign of a.
  return static_cast<Residue>(r < 0 ? r + field.prime : r);
}

// The halves of the products are summed apart, so nothing overflows.
Residue dot(std::span<const Residue> a, const Residue* b, Field field) {
  std::uint64_t low = 0;
  std::uint64_t high = 0;
  for (std::size_t k = 0; k < a.size(); ++k) {
    const std::uint64_t product = std::uint64_t{a[k]} * b[k];
    low += product & 0xffff'ffffU;
    high += product >> 32U;
  }
  return field.reduce((std::uint64_t{field.reduce(high)} << 32U) + low);
}

Univariate UnivariateRing::image(std::span<const Integer> coefficients) const {
  Univariate f;
  for (const Integer& a : coefficients) {
    charge(budget, 20 + words(a));
    f.push_back(residue_of(a, field));
  }
  return trimmed(std::move(f));
}

Univariate UnivariateRing::derivative(const Univariate& f) const {
  Univariate g;
  for (std::size_t k = 1; k < f.size(); ++k) g.push_back(field.times(field.reduce(k), f[k]));
  return trimmed(std::move(g));
}

Univariate UnivariateRing::minus_multiple(Univariate a, Residue factor, const Univariate& b) const {
  charge(budget, 20 + 2 * b.size());
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t k = 0; k < b.size(); ++k) a[k] = field.minus_product(a[k], factor, b[k]);
  return trimmed(std::move(a));
}

Univariate UnivariateRing::product(const Univariate& a, const Univariate& b) const {
  if (a.empty() || b.empty()) return {};
  charge(budget, 30 + (a.size() + 8) * (b.size() + 8) / 4);
  const Univariate reversed(b.rbegin(), b.rend());
  Univariate c(a.size() + b.size() - 1);
  for (std::size_t k = 0; k < c.size(); ++k) {
    const std::size_t first = k < b.size() ? 0 : k + 1 - b.size();
    const std::size_t count = std::min(k + 1, a.size()) - first;
    c[k] = dot(std::span(a).subspan(first, count), &reversed[b.size() - 1 + first - k], field);
  }
  return c;
}

Univariate UnivariateRing::quotient(Univariate a, const Univariate& b) const {
  return divide_in_place(a, b, field, budget);
}

Univariate UnivariateRing::remainder(Univariate a, const Univariate& b) const {
  divide_in_place(a, b, field, budget);
  return a;
}

Univariate UnivariateRing::gcd(Univariate a, Univariate b) const {
  for (; !b.empty(); a.swap(b)) divide_in_place(a, b, field, budget);
  return minus_multiple({}, field.prime - field.inverse(a.back()), a);
}

Univariate UnivariateRing::inverse(Univariate a, Univariate f) const {
  Univariate of_a{1};  // Modulo the first f, each of a and f is this multiple of the first a.
  Univariate of_f;
  for (; !f.empty(); a.swap(f), of_a.swap(of_f))
    of_a = minus_multiple(std::move(of_a), 1, product(divide_in_place(a, f, field, budget), of_f));
  if (a.size() != 1) return {};
  return minus_multiple({}, field.prime - field.inverse(a[0]), of_a);
}

}  // namespace isoroot::groebner
