#include "proof/recast/trigonometry.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "expr/limits.hpp"
#include "number/elementary.hpp"

namespace isoroot::recast {
namespace {

// A right angle is cut into at most so many steps for an exact cosine: half degrees still are.
constexpr std::uint32_t most_steps = 180;

Polynomial negative(const Polynomial& p) { return Rational(-1) * p; }

// The degree of cos(pi / 2m): the odd numbers below 2m that are coprime to m.
std::uint32_t degree_of_cosine(std::uint32_t m) {
  std::uint32_t count = 0;
  for (std::uint32_t k = 1; k < 2 * m; k += 2) count += std::gcd(k, m) == 1 ? 1 : 0;
  return count;
}

// The roots of T_m are cos(k pi / 2m) for odd k, and those with gcd(k, m) = d belong to m / d.
Polynomial minimal_polynomial(const std::vector<Polynomial>& chebyshev, std::uint32_t m,
                              Algebra& algebra) {
  Polynomial p = chebyshev[m];
  for (std::uint32_t d = 3; d <= m; d += 2) {
    if (m % d == 0) p = algebra.quotient(p, minimal_polynomial(chebyshev, m / d, algebra)).value();
  }
  return p;
}

}  // namespace

Phasor sum_of(const Phasor& a, const Phasor& b, Algebra& algebra) {
  return {algebra.product(a.cos, b.cos) - algebra.product(a.sin, b.sin),
          algebra.product(a.sin, b.cos) + algebra.product(a.cos, b.sin)};
}

Phasor multiple_of(const Phasor& angle, const Integer& times, Algebra& algebra) {
  if (times.sign() < 0) return multiple_of({angle.cos, negative(angle.sin)}, -times, algebra);
  if (times < 2) return times == 0 ? Phasor() : angle;
  if (times > expr::max_degree)
    expr::over_limit("the multiple of an angle", expr::max_degree,
                     "round the multiples of this angle, or scale it, so that they are smaller");
  const Phasor half = multiple_of(angle, times / 2, algebra);
  const Phasor even = sum_of(half, half, algebra);
  return times % 2 == 0 ? even : sum_of(even, angle, algebra);
}

Polynomial Trigonometry::in_radians(std::uint32_t j) const {
  return units_[j].value().in_terms_of(symbols_.pi()) * Polynomial::variable(j);
}

Phasor Trigonometry::phasor(const Polynomial& p) {
  Phasor result;
  std::vector<Term> phase;
  for (const Term& term : p.terms()) {
    if (symbols_.role_of(Polynomial({term})) != Role::angle) {
      phase.push_back(term);
      continue;
    }
    const Polynomial angle = in_radians(term.monomial[0].variable);
    const Rational times = term.coefficient / angle.terms()[0].coefficient;
    if (term.monomial != angle.terms()[0].monomial || bottom(times) != 1) throw NeedsValues();
    const Phasor once = pair_of_symbols(angle, Role::auxiliary);
    result = sum_of(result, multiple_of(once, top(times), symbols_.algebra), symbols_.algebra);
  }
  return sum_of(result, of_constant(Polynomial(std::move(phase))), symbols_.algebra);
}

// The sine comes right after the cosine.
Phasor Trigonometry::pair_of_symbols(const Polynomial& p, Role role) {
  Polynomial cos = symbols_.add({Function::cos, p}, {role});
  const Polynomial square = Polynomial(Rational(1)) - cos * cos;
  const Polynomial next = Polynomial::variable(symbols_.size());
  return {std::move(cos),
          symbols_.add({Function::sin, p}, {role, next * next - square, {}, 2, square})};
}

// Angles that differ by their sign or by right angles share their symbols.
Phasor Trigonometry::of_constant(const Polynomial& p) {
  if (!is_constant(symbols_.role_of(p))) throw NeedsValues();
  const Polynomial pi = symbols_.pi();
  const auto own = std::ranges::find(p.terms(), pi.terms()[0].monomial, &Term::monomial);
  Rational part = own == p.terms().end() ? Rational() : own->coefficient;
  const Polynomial rest = p - part * pi;
  if ((rest.is_zero() ? part : rest.terms()[0].coefficient).sign() < 0) {
    const Phasor mirrored = of_constant(negative(p));
    return {mirrored.cos, negative(mirrored.sin)};
  }
  const Integer quarters = 2 * top(part) / bottom(part);
  part -= ratio(quarters, 2);
  Phasor result =
      rest.is_zero() ? of_part_of_pi(part) : pair_of_symbols(rest + part * pi, Role::enclosed);
  for (int turn = (4 + (quarters % 4).convert_to<int>()) % 4; turn > 0; --turn)
    result = {negative(result.sin), result.cos};
  return result;
}

// For 0 <= part < 1/2.
Phasor Trigonometry::of_part_of_pi(const Rational& part) {
  const auto half_root = [&](int n) {
    return ratio(1, 2) * symbols_.power(Polynomial(Rational(n)), ratio(1, 2), 2);
  };
  if (part.is_zero()) return {};
  if (4 * part > 1) {
    const Phasor other = of_part_of_pi(ratio(1, 2) - part);
    return {other.sin, other.cos};
  }
  if (4 * part == 1) return {half_root(2), half_root(2)};
  if (6 * part == 1) return {half_root(3), half_root(1)};
  const Polynomial angle = part * symbols_.pi();
  const Integer steps = bottom(2 * part);
  const auto has_it = [&](const auto& field) { return field.first % steps == 0; };
  if (std::ranges::none_of(fields_, has_it)) {
    if (steps > most_steps || symbols_.find({Function::sin, angle}) ||
        !symbols_.affords(degree_of_cosine(steps.convert_to<std::uint32_t>())))
      return pair_of_symbols(angle, Role::enclosed);
    add_field(steps.convert_to<std::uint32_t>());
  }
  const auto& [m, symbol] = *std::ranges::find_if(fields_, has_it);
  const auto k = top(2 * part * m).convert_to<std::uint32_t>();
  const std::vector<Polynomial> cosines = chebyshev(symbol, m - k);
  return {symbols_.simplified(cosines[k]), symbols_.simplified(cosines[m - k])};
}

// T_0(x) to T_most(x), for most >= 1.
std::vector<Polynomial> Trigonometry::chebyshev(const Polynomial& x, std::uint32_t most) {
  std::vector<Polynomial> t = {Polynomial(Rational(1)), x};
  while (t.size() <= most)
    t.push_back(symbols_.algebra.product(Rational(2) * x, t.back()) - t[t.size() - 2]);
  return t;
}

// cos(pi / 2m) is the only root of its minimal polynomial above cos(pi / m).
void Trigonometry::add_field(std::uint32_t steps) {
  const Polynomial x = Polynomial::variable(symbols_.size());
  const Polynomial p = minimal_polynomial(chebyshev(x, steps), steps, symbols_.algebra);
  const int precision = Float::least_precision;
  const Interval<Float> threshold = elementary::cos(
      elementary::pi(precision) * elementary::enclosure(ratio(1, steps), precision), precision);
  const Polynomial monic = 1 / p.terms()[0].coefficient * p;
  fields_[steps] =
      symbols_.add({Function::cos, ratio(1, 2 * steps) * symbols_.pi()},
                   {Role::algebraic, p, Inequality{x - Polynomial(threshold.lower().to_rational())},
                    p.degree(), Polynomial({monic.terms()[0]}) - monic});
}

}  // namespace isoroot::recast
