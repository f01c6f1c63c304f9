#include "expr/enclosure.hpp"

#include <algorithm>
#include <functional>

#include "number/elementary.hpp"

namespace isoroot::expr {
namespace {

// Products and powers in a long recurrence would otherwise overflow the exponent of a Float.
constexpr std::int64_t most_enclosed_bits = std::int64_t{1} << 36;

std::optional<Interval<Float>> in_range(std::optional<Interval<Float>> given) {
  if (!given) return std::nullopt;
  Interval<Float>& x = *given;
  if (magnitude_of(x).magnitude() > most_enclosed_bits) return std::nullopt;
  const auto is_tiny = [](const Float& end) {
    return end.sign() != 0 && end.magnitude() < -most_enclosed_bits;
  };
  if (!is_tiny(x.lower()) && !is_tiny(x.upper())) return given;
  const Float tiny = power_of_two(-most_enclosed_bits);
  return Interval<Float>(!is_tiny(x.lower())    ? x.lower()
                         : x.lower().sign() > 0 ? Float()
                                                : -tiny,
                         !is_tiny(x.upper())    ? x.upper()
                         : x.upper().sign() < 0 ? Float()
                                                : tiny);
}

template <class Operation>
Enclosure joint_enclosure(const Enclosure& a, const Enclosure& b, Operation operation) {
  return {a.values && b.values ? in_range(operation(*a.values, *b.values)) : std::nullopt,
          std::min(a.domain, b.domain)};
}

}  // namespace

Domain domain_above_zero(const Interval<Float>& u, bool has_zero) {
  if (u.lower().sign() > 0) return Domain::smooth;
  if (has_zero && u.lower().sign() == 0) return Domain::throughout;
  return u.upper().sign() < (has_zero ? 0 : 1) ? Domain::nowhere : Domain::in_part;
}

Enclosure enclose(Function function, const Rational& exponent, const Interval<Float>& u,
                  int precision) {
  const Domain with_corner = holds_zero(u) ? Domain::throughout : Domain::smooth;
  const auto of_a_ratio = [&](bool has_ends) {
    return std::min(domain_above_zero(Float(1.0) - u, has_ends),
                    domain_above_zero(Float(1.0) + u, has_ends));
  };
  const auto order = [&] { return top(exponent).convert_to<std::uint32_t>(); };
  switch (function) {
    case Function::reciprocal:
      return {elementary::reciprocal(u, precision), domain_above_zero(elementary::abs(u), false)};
    case Function::power:
      return {in_range(elementary::power(u, exponent, precision)), domain_above_zero(u, true)};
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
      return {elementary::exp_with_underflow(u, precision)};
    case Function::log:
      return {elementary::log(u, precision), domain_above_zero(u, false)};
    case Function::asin:
      return {elementary::asin(u, precision), of_a_ratio(true)};
    case Function::acos:
      return {elementary::acos(u, precision), of_a_ratio(true)};
    case Function::atan:
      return {elementary::atan(u, precision)};
    case Function::sinh:
      return {elementary::sinh(u, precision)};
    case Function::cosh:
      return {elementary::cosh(u, precision)};
    case Function::tanh:
      return {elementary::tanh(u, precision)};
    case Function::asinh:
      return {elementary::asinh(u, precision)};
    case Function::acosh:
      return {elementary::acosh(u, precision), domain_above_zero(u - Float(1.0), true)};
    case Function::atanh:
      return {elementary::atanh(u, precision), of_a_ratio(false)};
    case Function::erf:
      return {elementary::erf(u, precision)};
    case Function::erfc:
      return {elementary::erfc(u, precision)};
    case Function::besselj:
      return {elementary::besselj(order(), u, precision)};
    case Function::bessely:
      return {elementary::bessely(order(), u, precision), domain_above_zero(u, false)};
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
  const auto of_positive = [&](const Enclosure& base) {
    return call(Function::exp, {}, multiply(v, call(Function::log, {}, base)));
  };
  if (!u.values || !holds_zero(*u.values)) return of_positive(u);
  if (!v.values) {
    const bool is_zero = u.values->upper().sign() == 0;
    return {is_zero ? std::optional(Interval<Float>(Float())) : std::nullopt,
            std::min({u.domain, v.domain, Domain::in_part})};
  }
  const bool takes_zero = u.values->lower().sign() == 0 && v.values->lower().sign() > 0;
  const Domain domain =
      std::min({u.domain, v.domain, takes_zero ? Domain::throughout : Domain::in_part});
  if (u.values->upper().sign() == 0)
    return {Interval<Float>(Float()), v.values->upper().sign() > 0 ? domain : Domain::nowhere};
  if (v.values->lower().sign() < 0) return {std::nullopt, domain};
  const std::optional<Interval<Float>> most =
      of_positive({Interval<Float>(u.values->upper())}).values;
  return {most ? std::optional(Interval<Float>(Float(), most->upper())) : std::nullopt, domain};
}

// It jumps on the negative x axis. Nothing is claimed across that, so that whatever is defined
// throughout a box is continuous on it.
Enclosure Enclosing::atan2(const Enclosure& y, const Enclosure& x) const {
  const Domain parts = std::min(y.domain, x.domain);
  if (!y.values || !x.values) return {std::nullopt, std::min(parts, Domain::in_part)};
  const std::optional<Interval<Float>> values = elementary::atan2(*y.values, *x.values, precision_);
  if (!values) return {std::nullopt, Domain::nowhere};
  if (!holds_zero(*y.values) || x.values->lower().sign() > 0) return {values, parts};
  const bool is_above_cut = y.values->lower().sign() == 0 && x.values->upper().sign() < 0;
  return {values, std::min(parts, is_above_cut ? Domain::throughout : Domain::in_part)};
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
  return {a.values ? in_range(elementary::whole_power(*a.values, exponent)) : std::nullopt,
          a.domain};
}

Enclosure Enclosing::within(const Enclosure& value, const Enclosure& other) {
  return {value.values, std::min(value.domain, other.domain)};
}

}  // namespace isoroot::expr
