#include "proof/asymptotic/functions.hpp"

#include <algorithm>
#include <utility>

#include "expr/enclosure.hpp"
#include "proof/asymptotic/taylor.hpp"

namespace isoroot::asymptotic {
namespace {

constexpr Work work_of_function = 20'000;

Coefficient quarter_turn() { return Coefficient::pi() * ratio(1, 2); }
Coefficient either_sign() { return range_between(-1, 1); }
Coefficient at_most_one() { return range_between(0, 1); }

std::optional<Expansion> enclosed(Function f, const Rational& exponent, const Range& u) {
  const std::optional<Range> values = f == Function::power && exponent.sign() < 0
                                          ? std::nullopt
                                          : expr::enclose(f, exponent, u, coefficient_bits).values;
  return values ? std::optional(constant_expansion(*values)) : std::nullopt;
}

}  // namespace

Expansion operator-(Expansion a) {
  for (Term& term : a) term.coefficient = -term.coefficient;
  return a;
}

std::optional<Expansion> Functions::of_bounded(Function f, const Rational& exponent,
                                               const Expansion& u) {
  Coefficient centre;
  Expansion step;
  for (const Term& term : u) {
    if (term.monomial == Monomial{}) {
      centre = term.coefficient;
    } else {
      step.push_back(term);
    }
  }
  const Range steps = range(step);
  if (!is_finite(steps)) return std::nullopt;
  charge(budget(), work_of_function * (is_bessel(f) ? 20 * order() : 1));
  if (step.empty()) {
    if (const auto value = value_at(f, exponent, centre)) return constant_expansion(*value);
  } else if (magnitude_of(steps) <= 1.0) {  // For longer steps the remainder is of no use.
    const auto last =
        taylor_coefficients(f, exponent, centre.range() + hull_with_zero(steps), order());
    const auto first = last ? taylor_coefficients(f, exponent, centre, order() - 1) : std::nullopt;
    if (first && last) {
      Expansion result = constant_expansion(last->back());
      for (int k = order(); k-- > 0;) result = plus(product(result, step), (*first)[k]);
      return result;
    }
  }
  if (f == Function::power) {
    const auto value = value_at(f, exponent, centre.range() + steps);
    if (value) return constant_expansion(*value);
  }
  return enclosed(f, exponent, centre.range() + steps);
}

std::optional<Expansion> Functions::of_ratio(Function f, const Rational& exponent,
                                             const Expansion& u) {
  if (u.empty() || u[0].coefficient.sign() <= 0) return std::nullopt;
  const Term inverse{quotient({}, u[0].monomial), inverse_of(u[0].coefficient)};
  const Expansion ratio = plus(product(Expansion(u.begin() + 1, u.end()), {inverse}), 1);
  return range(ratio).lower() > 0.0 ? of_bounded(f, exponent, ratio) : std::nullopt;
}

Expansion Functions::exp(const Expansion& u) {
  Expansion large;
  Expansion small;
  for (const Term& term : u) (is_finite(range(term.monomial)) ? small : large).push_back(term);
  const std::optional<Expansion> factor = of_bounded(Function::exp, {}, small);
  return factor ? product({{exponential(large), 1}}, *factor) : Expansion{{exponential(u), 1}};
}

Expansion Functions::log(const Expansion& u) {
  if (u.empty()) return {};
  if (const auto rest = of_ratio(Function::log, {}, u)) {
    return sum(
        plus(logarithm(u[0].monomial), value_at(Function::log, {}, u[0].coefficient).value()),
        *rest);
  }
  const Range ratio = range_over(u, u[0].monomial);
  if (ratio.upper() <= 0.0) return {};
  if (is_finite(ratio)) return sum(logarithm(u[0].monomial), any_in(log_of_range(ratio)));
  const Range values = range(u);
  return values.upper() <= 0.0 ? Expansion() : any_in(log_of_range(values));
}

Expansion Functions::power(const Expansion& u, const Rational& exponent) {
  if (const auto rest = of_ratio(Function::power, exponent, u)) {
    if (const auto c = value_at(Function::power, exponent, u[0].coefficient))
      return product({{product({}, u[0].monomial, exponent), *c}}, *rest);
  }
  const Expansion q = constant_expansion(exponent);
  return exponent.sign() < 0 ? exp(product(log(u), q)) : real_power(u, q);
}

// Where u is 0, let log u be any value that its expansion allows. The factor 0 makes up for that.
Expansion Functions::real_power(const Expansion& u, const Expansion& v) {
  const Range sign = signs(u);
  if (sign.upper() <= 0.0) return {};
  const Expansion result = exp(product(log(u), v));
  return sign.lower() > 0.0 ? result : times(result, at_most_one());
}

Expansion Functions::reciprocal(const Expansion& u) {
  const Range sign = signs(u);
  if (sign.lower() >= 0.0) return power(u, -1);
  if (sign.upper() <= 0.0) return -power(-u, -1);
  return any_in(whole_line());
}

Expansion Functions::whole_power(const Expansion& u, std::uint32_t exponent) {
  if (exponent == 1) return u;
  Expansion half = whole_power(u, exponent / 2);
  // A square is not negative, which a product does not know. But exact terms may yet cancel.
  if (!half.empty() && half[0].coefficient.sign() == 0) half = abs(half);
  const Expansion square = product(half, half);
  return exponent % 2 == 0 ? square : product(square, u);
}

Expansion Functions::abs(const Expansion& u) {
  const Range sign = signs(u);
  if (sign.lower() >= 0.0) return u;
  if (sign.upper() <= 0.0) return -u;
  Expansion bound = u;
  for (Term& term : bound)
    term.coefficient = Range(Float(), magnitude_of(term.coefficient.range()));
  return bound;
}

Expansion Functions::maximum(const Expansion& a, const Expansion& b) {
  Expansion excess = sum(a, -b);
  const Range sign = signs(excess);
  if (sign.lower() >= 0.0) return a;
  if (sign.upper() <= 0.0) return b;
  const Range x = range(a);
  const Range y = range(b);
  if (is_finite(x) && is_finite(y))
    return any_in({std::max(x.lower(), y.lower()), std::max(x.upper(), y.upper())});
  const bool from_a = x.lower() > y.lower();
  if (from_a) excess = -excess;
  for (Term& term : excess)
    term.coefficient = Range(Float(), std::max(term.coefficient.range().upper(), Float()));
  return sum(from_a ? a : b, excess);
}

Expansion Functions::wave(Function f, const Expansion& u) {
  if (auto result = of_bounded(f, {}, u)) return std::move(*result);
  has_waves_ = true;
  return constant_expansion(either_sign());
}

// Near 1, asin u = pi/2 - asin sqrt(1 - u^2).
Expansion Functions::asin(const Expansion& u) {
  const Range values = range(u);
  if (values.upper() < 0.0 && values.lower() <= -1.0) return -asin(-u);
  const bool at_edge = values.lower() > 0.0 && values.upper() >= 1.0;
  const std::optional<Expansion> angle = of_bounded(
      Function::asin, {}, at_edge ? power(product(plus(-u, 1), plus(u, 1)), ratio(1, 2)) : u);
  if (!angle) return constant_expansion(either_sign() * quarter_turn());
  return at_edge ? plus(-*angle, quarter_turn()) : *angle;
}

Expansion Functions::atan(const Expansion& u) {
  if (auto result = of_bounded(Function::atan, {}, u)) return std::move(*result);
  const Range sign = signs(u);
  if (!holds_zero(sign)) {
    if (const auto rest = of_bounded(Function::atan, {}, reciprocal(u)))
      return plus(-*rest, quarter_turn() * sign.lower().sign());
  }
  return constant_expansion(range_between(sign.lower() < 0.0 ? -1 : 0, sign.upper() > 0.0 ? 1 : 0) *
                            quarter_turn());
}

// For u > 0, erfc u = exp(-u^2) / (u sqrt(pi)) (1 - w + 1*3 w^2 - ...) with w = 1 / (2 u^2), and
// what follows any term is a part of the next one, as repeated integration by parts shows.
Expansion Functions::erfc(const Expansion& u) {
  if (auto result = of_bounded(Function::erfc, {}, u)) return std::move(*result);
  const Range sign = signs(u);
  if (holds_zero(sign)) return constant_expansion(range_between(0, 2));
  const Expansion size = abs(u);
  const Expansion inverse = reciprocal(size);
  const Expansion square = product(inverse, inverse);
  Expansion series = constant_expansion(at_most_one());
  for (int k = order(); k > 0; --k)
    series = plus(times(product(series, square), ratio(1 - 2 * k, 2)), 1);
  const Expansion tail =
      product(exp(-product(size, size)),
              times(product(inverse, series),
                    value_at(Function::power, ratio(-1, 2), Coefficient::pi()).value()));
  return sign.lower() > 0.0 ? tail : plus(-tail, 2);
}

// For u > n, J^2 + Y^2 <= 2 / (pi sqrt(u^2 - n^2)), by Nicholson's integral; and sqrt(2/pi) < 0.8.
// Everywhere |J| <= 1. Up to its first zero, which is above 0.8, Y rises.
Expansion Functions::bessel(Function f, const Rational& n, const Expansion& u) {
  if (auto result = of_bounded(f, n, u)) return std::move(*result);
  const Range values = range(u);
  has_waves_ = has_waves_ || !is_finite(values);
  const Expansion excess = plus(whole_power(u, 2), -n * n);
  if (!is_finite(values) && signs(excess).lower() > 0.0)
    return times(power(excess, ratio(-1, 4)), range_between(-0.8, 0.8));
  if (f == Function::besselj) return constant_expansion(either_sign());
  const auto top = values.upper() > 0.0 && values.upper() < 0.8
                       ? value_at(f, n, Range(values.upper()))
                       : std::nullopt;
  return any_in({-infinity(), top ? top->range().upper() : infinity()});
}

Expansion Functions::atan2(const Expansion& y, const Expansion& x) {
  const Range above = signs(y);
  const Range right = signs(x);
  const bool is_steep =
      !holds_zero(above) && (holds_zero(right) || !is_finite(range(product(y, reciprocal(x)))));
  if (is_steep)
    return plus(-atan(product(x, reciprocal(y))), quarter_turn() * above.lower().sign());
  if (right.lower() > 0.0) return atan(product(y, reciprocal(x)));
  if (right.upper() < 0.0 && (above.lower() >= 0.0 || above.upper() < 0.0))
    return plus(atan(product(y, reciprocal(x))),
                Coefficient::pi() * (above.upper() < 0.0 ? -1 : 1));
  return constant_expansion(either_sign() * Coefficient::pi());
}

Expansion Functions::of(Function f, const Rational& exponent, const Expansion& u) {
  if (u.size() == 1 && u[0].monomial == Monomial{} && !u[0].coefficient.exact()) {
    charge(budget(), work_of_function);
    if (auto result = enclosed(f, exponent, u[0].coefficient.range())) return std::move(*result);
  }
  const Rational half = ratio(1, 2);
  switch (f) {
    case Function::reciprocal:
      return reciprocal(u);
    case Function::power:
      return power(u, exponent);
    case Function::cbrt: {
      const Range sign = signs(u);
      const Expansion size = power(abs(u), ratio(1, 3));
      return sign.lower() >= 0.0 ? size : times(size, sign.upper() <= 0.0 ? -1 : either_sign());
    }
    case Function::abs:
      return abs(u);
    case Function::sin:
    case Function::cos:
      return wave(f, u);
    case Function::tan: {
      const Expansion sine = wave(Function::sin, u);
      return product(sine, reciprocal(wave(Function::cos, u)));
    }
    case Function::exp:
      return exp(u);
    case Function::log:
      return log(u);
    case Function::asin:
      return asin(u);
    case Function::acos:
      return plus(-asin(u), quarter_turn());
    case Function::atan:
      return atan(u);
    case Function::sinh:
    case Function::cosh: {
      const Expansion rising = exp(u);
      return times(sum(rising, f == Function::cosh ? exp(-u) : -exp(-u)), half);
    }
    case Function::tanh: {
      const Expansion result = plus(times(reciprocal(plus(exp(times(u, 2)), 1)), -2), 1);
      return has_one_chain(result) ? result : any_in(range(result));
    }
    case Function::asinh: {
      const int sign = signs(u).upper() <= 0.0 ? -1 : 1;
      return times(log(sum(power(plus(whole_power(u, 2), 1), half), times(u, sign))), sign);
    }
    case Function::acosh:
      return log(sum(power(product(plus(u, -1), plus(u, 1)), half), u));
    case Function::atanh: {
      const Expansion rising = log(plus(u, 1));
      return times(sum(rising, -log(plus(-u, 1))), half);
    }
    case Function::erf: {
      const std::optional<Expansion> result = of_bounded(f, {}, u);
      return result ? *result : plus(-erfc(u), 1);
    }
    case Function::erfc:
      return erfc(u);
    case Function::besselj:
    case Function::bessely:
      return bessel(f, exponent, u);
    case Function::pi:
      break;
  }
  return constant_expansion(Coefficient::pi());
}

}  // namespace isoroot::asymptotic
