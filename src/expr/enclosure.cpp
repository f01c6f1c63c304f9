#include "expr/enclosure.hpp"

#include <algorithm>
#include <functional>

#include "number/elementary.hpp"

namespace isoroot::expr {
namespace {

// Of a function that is smooth where u > 0, and defined there and perhaps at 0.
Domain domain_above_zero(const Interval<Float>& u, bool has_zero) {
  if (u.lower().sign() > 0) return Domain::smooth;
  if (has_zero && u.lower().sign() == 0) return Domain::throughout;
  return u.upper().sign() < (has_zero ? 0 : 1) ? Domain::nowhere : Domain::in_part;
}

template <class Operation>
Enclosure joint_enclosure(const Enclosure& a, const Enclosure& b, Operation operation) {
  return {a.values && b.values ? std::optional(operation(*a.values, *b.values)) : std::nullopt,
          std::min(a.domain, b.domain)};
}

}  // namespace

Enclosure enclose(Function function, const Rational& exponent, const Interval<Float>& u,
                  int precision) {
  const Domain with_corner = holds_zero(u) ? Domain::throughout : Domain::smooth;
  const auto of_a_ratio = [&] {
    return std::min(domain_above_zero(Float(1.0) - u, true),
                    domain_above_zero(Float(1.0) + u, true));
  };
  switch (function) {
    case Function::reciprocal:
      return {elementary::reciprocal(u, precision), domain_above_zero(elementary::abs(u), false)};
    case Function::power:
      return {elementary::power(u, exponent, precision), domain_above_zero(u, true)};
    case Function::cbrt:
      return {elementary::cbrt(u, precision), with_corner};
    case Function::abs:
      return {elementary::abs(u), with_corner};
    case Function::sin:
      return {elementary::sin(u, precision)};
    case Function::cos:
      return {elementary::cos(u, precision)};
    case Function::tan: {
      const std::optional<Interval<Float>> values = elementary::tan(u, precision);
      return {values, values ? Domain::smooth : Domain::in_part};
    }
    case Function::exp:
      return {elementary::exp(u, precision)};
    case Function::log:
      return {elementary::log(u, precision), domain_above_zero(u, false)};
    case Function::asin:
      return {elementary::asin(u, precision), of_a_ratio()};
    case Function::acos:
      return {elementary::acos(u, precision), of_a_ratio()};
    case Function::atan:
      return {elementary::atan(u, precision)};
    case Function::sinh:
    case Function::cosh:
    case Function::tanh:
    case Function::asinh:
    case Function::acosh:
    case Function::atanh:
    case Function::erf:
    case Function::erfc:
    case Function::besselj:
    case Function::bessely:
      return {std::nullopt, Domain::in_part};
    case Function::pi:
      break;
  }
  return {elementary::pi(precision)};
}

// A sine needs the bits after the point, however many stand before it.
Enclosure Enclosing::constant(const Fraction& q) const {
  const auto whole_bits = std::max<std::int64_t>(0, bit_length(q.above) - bit_length(q.below) + 1);
  return {elementary::enclosure(to_rational(q), precision_ + static_cast<int>(whole_bits))};
}

Enclosure Enclosing::call(Function function, const Fraction& exponent, const Enclosure& u) const {
  if (!u.values) return {std::nullopt, std::min(u.domain, Domain::in_part)};
  return within(enclose(function, to_rational(exponent), *u.values, precision_), u);
}

Enclosure Enclosing::real_power(const Enclosure& u, const Enclosure& v) const {
  if (u.values && holds_zero(*u.values))
    return {std::nullopt, std::min({u.domain, v.domain, Domain::in_part})};
  return call(Function::exp, {}, multiply(v, call(Function::log, {}, u)));
}

Enclosure Enclosing::atan2(const Enclosure& y, const Enclosure& x) const {
  return {std::nullopt, std::min({y.domain, x.domain, Domain::in_part})};
}

Enclosure Enclosing::maximum(const Enclosure& a, const Enclosure& b) {
  Enclosure greater = joint_enclosure(a, b, [](const Interval<Float>& p, const Interval<Float>& q) {
    return Interval<Float>(std::max(p.lower(), q.lower()), std::max(p.upper(), q.upper()));
  });
  if (!greater.values || holds_zero(*a.values - *b.values)) {
    greater.domain = std::min(greater.domain, Domain::throughout);
  }
  return greater;
}

Enclosure Enclosing::negate(const Enclosure& a) {
  return {a.values ? std::optional(-*a.values) : std::nullopt, a.domain};
}

Enclosure Enclosing::add(const Enclosure& a, const Enclosure& b) {
  return joint_enclosure(a, b, std::plus());
}

Enclosure Enclosing::subtract(const Enclosure& a, const Enclosure& b) {
  return joint_enclosure(a, b, std::minus());
}

Enclosure Enclosing::multiply(const Enclosure& a, const Enclosure& b) {
  return joint_enclosure(a, b, std::multiplies());
}

Enclosure Enclosing::power(const Enclosure& a, std::uint32_t exponent) {
  return {a.values ? std::optional(elementary::whole_power(*a.values, exponent)) : std::nullopt,
          a.domain};
}

Enclosure Enclosing::within(const Enclosure& value, const Enclosure& other) {
  return {value.values, std::min(value.domain, other.domain)};
}

}  // namespace isoroot::expr
