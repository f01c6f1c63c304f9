#include "proof/asymptotic/taylor.hpp"

#include <cstdlib>
#include <utility>

namespace isoroot::asymptotic {
namespace {

using Series = std::vector<Coefficient>;

Coefficient square_of(const Coefficient& c) {
  return c.exact() ? c * c : Coefficient(elementary::whole_power(c.range(), 2));
}

// By 2 C_n' = C_(n-1) - C_(n+1) and C_(-n) = (-1)^n C_n.
std::optional<Series> bessel_series(Function f, int n, const Coefficient& c, int degree) {
  Series row;  // The k-th coefficients for the orders within degree - k of n.
  for (int m = n - degree; m <= n + degree; ++m) {
    const std::optional<Coefficient> value = value_at(f, std::abs(m), c);
    if (!value) return std::nullopt;
    row.push_back(m < 0 && m % 2 != 0 ? -*value : *value);
  }
  Series a{row[degree]};
  for (int k = 1; k <= degree; ++k) {
    for (std::size_t i = 0; i + 2 < row.size(); ++i)
      row[i] = (row[i] - row[i + 2]) * ratio(1, 2 * k);
    row.resize(row.size() - 2);
    a.push_back(row[degree - k]);
  }
  return a;
}

// A function g of h with (p0 + p1 h + p2 h^2) g' = (q0 + q1 h) g, and its value at 0.
struct LinearEquation {
  std::optional<Coefficient> start;
  Coefficient p0, p1, p2, q0, q1;
};

// That of f'(c + h).
LinearEquation equation_of_derivative(Function f, const Rational& exponent, const Coefficient& c) {
  // For factor * (p0 + p1 h + p2 h^2)^q.
  const auto of_power = [](const Rational& factor, const Coefficient& p0, const Coefficient& p1,
                           int p2, const Rational& q) -> LinearEquation {
    std::optional<Coefficient> start = q.is_zero() ? 1 : value_at(Function::power, q, p0);
    if (start) start = factor * *start;
    return {start, p0, p1, p2, q * p1, q * 2 * p2};
  };
  if (f == Function::exp) return {value_at(f, {}, c), 1, 0, 0, 1, 0};
  if (f == Function::log) return of_power(1, c, 1, 0, -1);
  if (f == Function::power) return of_power(exponent, c, 1, 0, exponent - 1);
  if (f == Function::atan) return of_power(1, 1 + square_of(c), 2 * c, 1, -1);
  if (f == Function::asin) return of_power(1, 1 - square_of(c), -2 * c, -1, ratio(-1, 2));
  std::optional<Coefficient> start = value_at(Function::exp, {}, -square_of(c));
  if (start) {
    start = *start * (f == Function::erf ? 2 : -2) *
            value_at(Function::power, ratio(-1, 2), Coefficient::pi()).value();
  }
  return {start, 1, 0, 0, -2 * c, -2};
}

}  // namespace

std::optional<Series> taylor_coefficients(Function f, const Rational& exponent,
                                          const Coefficient& c, int degree) {
  if (is_bessel(f)) return bessel_series(f, top(exponent).convert_to<int>(), c, degree);
  const std::optional<Coefficient> value = value_at(f, exponent, c);
  if (!value) return std::nullopt;
  Series a{*value};
  if (degree == 0) return a;
  if (f == Function::sin || f == Function::cos) {
    a.push_back(f == Function::sin ? value_at(Function::cos, {}, c).value()
                                   : -value_at(Function::sin, {}, c).value());
    for (int k = 2; k <= degree; ++k) a.push_back(a[k - 2] * ratio(-1, k * (k - 1)));
    return a;
  }
  const LinearEquation g = equation_of_derivative(f, exponent, c);
  if (!g.start || g.p0.sign() == 0) return std::nullopt;
  const Coefficient inverse = inverse_of(g.p0);
  Coefficient earlier;
  Coefficient last = *g.start;  // Of h^k in g.
  for (int k = 0;; ++k) {
    a.push_back(last * ratio(1, k + 1));
    if (k + 1 == degree) return a;
    Coefficient next = (g.q0 - g.p1 * k) * last + (g.q1 - g.p2 * (k - 1)) * earlier;
    earlier = std::exchange(last, next * inverse * ratio(1, k + 1));
  }
}

}  // namespace isoroot::asymptotic
