#include "proof/exclude/frame.hpp"

#include <cmath>
#include <utility>

#include "poly/scaling.hpp"
#include "poly/translation.hpp"

namespace isoroot {

Polynomial with_fractions(const DyadicPolynomial& p) {
  std::vector<Term> terms;
  terms.reserve(p.size());
  for (const DyadicTerm& term : p) terms.push_back({term.monomial, term.coefficient.to_rational()});
  return Polynomial(std::move(terms));
}

double directed_double(const Rational& x, Round round) {
  return Float::from(x, Float::least_precision, round).to_double(round);
}

Rational Frame::to_local(std::size_t j, const Rational& x) const {
  return moves() ? (x - centre[j]) * power_of_two(-shifts[j]).to_rational() : x;
}

Rational Frame::to_given(std::size_t j, const Rational& u) const {
  return moves() ? centre[j] + u * power_of_two(shifts[j]).to_rational() : u;
}

DyadicSystem Frame::to_local(const DyadicSystem& f) const {
  if (!moves()) return f;
  Budget budget;
  std::vector<Polynomial> equations;
  for (const DyadicPolynomial& p : f)
    equations.push_back(primitive(translated(with_fractions(p), centre, budget).value()));
  return scaled(equations, shifts);
}

std::vector<Ends> Frame::around(std::vector<Ends> u) const {
  for (std::size_t j = 0; moves() && j < u.size(); ++j) {
    const auto end = [&](double value, Round round) {
      return std::isinf(value) ? value
                               : directed_double(to_given(j, Float(value).to_rational()), round);
    };
    u[j] = {end(u[j].lower, Round::down), end(u[j].upper, Round::up)};
  }
  return u;
}

std::vector<Ends> Frame::within(const Box<Float>& x) const {
  std::vector<Ends> u(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) {
    const auto end = [&](const Float& value, Round round) {
      return moves() ? directed_double(to_local(j, value.to_rational()), round)
                     : value.to_double(round);
    };
    u[j] = {end(x[j].lower(), Round::up), end(x[j].upper(), Round::down)};
  }
  return u;
}

bool Frame::lies_in(const Box<Float>& x, const Box<Float>& u) const {
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (to_local(j, x[j].lower().to_rational()) < u[j].lower().to_rational() ||
        to_local(j, x[j].upper().to_rational()) > u[j].upper().to_rational()) {
      return false;
    }
  }
  return true;
}

}  // namespace isoroot
