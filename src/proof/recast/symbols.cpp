#include "proof/recast/symbols.hpp"

#include <algorithm>
#include <utility>

#include "expr/enclosure.hpp"
#include "expr/limits.hpp"
#include "number/decimal.hpp"
#include "number/elementary.hpp"
#include "poly/call_table.hpp"
#include "poly/constant_calls.hpp"

namespace isoroot::recast {
namespace {

// A constant that is 0 to so many bits is 0 by some identity, which is not known here.
constexpr int most_bits_for_a_sign = 4096;
// A root of a number with a higher index is not worth taking apart.
constexpr std::uint32_t most_index_to_simplify = 12;
// Factors below this are drawn out of a root, so that sqrt(12) and sqrt(3) share a symbol.
constexpr int most_factor_to_draw = 1000;

Polynomial number(const Rational& q) { return Polynomial(q); }
bool is_number(const Polynomial& p) { return p.degree() == 0; }
Rational value_of(const Polynomial& p) {
  return p.is_zero() ? Rational() : p.terms()[0].coefficient;
}
Inequality not_negative(Polynomial p) { return {std::move(p), Inequality::Relation::at_least}; }

[[noreturn]] void refuse_unclear_constant() {
  throw expr::PastLimit("a constant here cannot be told from 0, or from the edge of a domain",
                        "simplify it by hand");
}

[[noreturn]] void refuse_long_constant() {
  expr::over_limit("the number of digits of a constant", expr::max_digits, "scale the equation");
}

std::int64_t binary_exponent(const Interval<Float>& x) {
  return holds_zero(x) ? 0 : magnitude_of(x).magnitude();
}

}  // namespace

std::optional<Interval<Float>> enclose_call(const Call& call, const Interval<Float>& argument,
                                            int precision) {
  if (call.function == Function::power && call.exponent == 1) return argument;
  const bool is_constant_angle = takes_an_angle(call.function) && call.argument.degree() == 0;
  if (!is_constant_angle || argument.upper() == argument.lower())
    return expr::enclose(call.function, call.exponent, argument, precision).values;
  const expr::Enclosing exact({}, precision);
  return exact
      .call(call.function, {}, exact.constant(expr::fraction_of(evaluate(call.argument, {}))))
      .values;
}

std::optional<Box<Float>> enclose_constants(const std::vector<Role>& roles,
                                            const std::vector<Call>& calls, int precision) {
  Box<Float> values(roles.size() - calls.size(), Interval<Float>(Float()));
  for (const Call& call : calls) {
    std::optional<Interval<Float>> value = Interval<Float>(Float());
    if (is_constant(roles[values.size()]))
      value = enclose_call(call, enclose(call.argument, values, precision), precision);
    if (!value) return std::nullopt;
    values.push_back(std::move(*value));
  }
  return values;
}

Symbols::Symbols(const PolynomialSystem& names, const std::vector<std::optional<AngleUnit>>& angles,
                 std::uint64_t most_degree)
    : first_call_(static_cast<std::uint32_t>(angles.size() + names.parameters.size())),
      degree_left_(most_degree),
      values_(first_call_, Interval<Float>(Float())) {
  for (const std::optional<AngleUnit>& unit : angles)
    all_.push_back({unit ? Role::angle : Role::unknown});
  all_.resize(first_call_, {Role::parameter});
  add({Function::pi}, {Role::enclosed});
}

Role Symbols::role_of(const Polynomial& p) const {
  Role greatest = Role::algebraic;
  bool has_enclosed = false;
  for (const Term& term : p.terms()) {
    for (const Power& power : term.monomial) {
      greatest = std::max(greatest, all_[power.variable].role);
      has_enclosed = has_enclosed || all_[power.variable].role == Role::enclosed;
    }
  }
  return has_enclosed && greatest == Role::algebraic ? Role::enclosed : greatest;
}

std::optional<std::uint32_t> Symbols::find(const Call& call) const {
  const auto known = std::ranges::find_if(calls_, [&](const Call& other) {
    return other.function == call.function && other.argument == call.argument &&
           other.exponent == call.exponent;
  });
  if (known == calls_.end()) return std::nullopt;
  return first_call_ + static_cast<std::uint32_t>(known - calls_.begin());
}

Polynomial Symbols::add(Call call, Symbol symbol) {
  if (const std::optional<std::uint32_t> k = find(call)) return Polynomial::variable(*k);
  std::optional<Interval<Float>> value = Interval<Float>(Float());
  if (is_constant(symbol.role))
    value = enclose_call(call, enclose(call.argument, values_, precision_), precision_);
  if (!value || expr::has_underflown(call.function, *value) ||
      std::abs(binary_exponent(*value)) > expr::max_bits)
    refuse_long_constant();
  values_.push_back(std::move(*value));
  calls_.push_back(std::move(call));
  all_.push_back(std::move(symbol));
  return Polynomial::variable(size() - 1);
}

void Symbols::check_constants(const Polynomial& p) const {
  for (const Term& term : p.terms()) {
    std::int64_t bits = 0;
    for (const auto& [k, exponent] : term.monomial)
      bits += std::abs(binary_exponent(values_[k])) * exponent;
    if (bits > expr::max_bits) refuse_long_constant();
  }
}

bool Symbols::affords(const Integer& degree) {
  wanted_degree_ *= Float(degree, 0).to_double();
  if (degree > degree_left_) return false;
  degree_left_ /= degree.convert_to<std::uint64_t>();
  return true;
}

std::optional<Box<Float>> Symbols::constants_at(int precision) const {
  std::vector<Role> roles;
  for (const Symbol& symbol : all_) roles.push_back(symbol.role);
  return enclose_constants(roles, calls_, precision);
}

Interval<Float> Symbols::enclosure(const Polynomial& constant) const {
  Interval<Float> value = enclose(constant, values_, precision_);
  for (int bits = 2 * precision_;
       holds_zero(value) && !is_number(constant) && bits <= most_bits_for_a_sign; bits *= 2) {
    if (const auto finer = constants_at(bits)) value = enclose(constant, *finer, bits);
  }
  return value;
}

void Symbols::refine() {
  precision_ *= 2;
  std::optional<Box<Float>> finer = constants_at(precision_);
  if (!finer || precision_ > most_bits_for_a_sign) refuse_unclear_constant();
  values_ = std::move(*finer);
}

int Symbols::sign_of(const Polynomial& constant) {
  if (is_number(constant)) return value_of(constant).sign();
  for (;; refine()) {
    const Interval<Float> value = enclose(constant, values_, precision_);
    if (!holds_zero(value)) return value.lower().sign();
  }
}

Polynomial Symbols::reciprocal(const Polynomial& p) {
  if (p.is_zero()) throw Undefined("a divisor is always 0");
  const Rational& leading = p.terms()[0].coefficient;
  if (p.terms().size() == 1) {
    Polynomial result = number(1 / leading);
    for (const auto& [k, exponent] : p.terms()[0].monomial)
      result = algebra.product(result, algebra.power(reciprocal_of_symbol(k), exponent));
    return result;
  }
  for (std::uint32_t k = first_call_; k < size(); ++k) {
    if (!is_reciprocal(k) || call(k).argument.degree() >= p.degree()) continue;
    std::uint32_t times = 0;
    Polynomial rest = p;
    for (; std::optional<Polynomial> less = algebra.quotient(rest, call(k).argument); ++times)
      rest = std::move(*less);
    if (times > 0)
      return algebra.product(algebra.power(Polynomial::variable(k), times), reciprocal(rest));
  }
  const Polynomial whole = normalised(p);
  return whole.terms()[0].coefficient / leading * new_reciprocal(whole);
}

Polynomial Symbols::reciprocal_of_symbol(std::uint32_t k) {
  if (is_reciprocal(k)) return call(k).argument;
  const Symbol& symbol = all_[k];
  if (symbol.order == 0 || !is_number(symbol.lower) || symbol.lower.is_zero())
    return new_reciprocal(Polynomial::variable(k));
  return 1 / value_of(symbol.lower) * algebra.power(Polynomial::variable(k), symbol.order - 1);
}

Polynomial Symbols::new_reciprocal(const Polynomial& p) {
  const Role role = role_of(p);
  if (is_constant(role)) static_cast<void>(sign_of(p));
  return add({Function::reciprocal, p},
             {is_constant(role) ? role : Role::auxiliary, next() * p - number(1)});
}

// The call's value to the power `index` is the radicand.
Polynomial Symbols::root(const Call& call, const Polynomial& radicand, std::uint32_t index) {
  if (const std::optional<std::uint32_t> k = find(call)) return Polynomial::variable(*k);
  Role role = role_of(call.argument);
  if (role == Role::algebraic && !affords(index)) role = Role::enclosed;
  Symbol symbol{is_constant(role) ? role : Role::auxiliary,
                algebra.power(next(), index) - radicand};
  if (call.function != Function::cbrt) symbol.branch = not_negative(next());
  if (is_constant(role) || radicand.degree() <= index) {
    symbol.order = index;
    symbol.lower = radicand;
  }
  return add(call, std::move(symbol));
}

// For q > 0.
Polynomial Symbols::root_of_number(const Rational& q, std::uint32_t index) {
  Integer inside = top(q) * pow(bottom(q), index - 1);
  Integer outside = 1;
  const auto draw_out = [&](const Integer& factor) {
    for (const Integer whole = pow(factor, index); factor > 1 && inside % whole == 0;) {
      inside /= whole;
      outside *= factor;
    }
  };
  const auto draw_out_all = [&] {
    const int precision = static_cast<int>(bit_length(inside) / index) + Float::least_precision;
    const Interval<Float> x(Float(inside, 0));
    draw_out(nearest_decimal(elementary::power(x, ratio(1, index), precision).value().lower(), 0)
                 .digits);
  };
  draw_out_all();
  for (int factor = 2; factor < most_factor_to_draw && inside > 1; ++factor) draw_out(factor);
  draw_out_all();
  const Polynomial radicand = number(Rational(inside));
  return ratio(outside, bottom(q)) *
         (inside == 1 ? radicand
                      : root({Function::power, radicand, ratio(1, index)}, radicand, index));
}

Polynomial Symbols::power(const Polynomial& p, const Rational& exponent, const Integer& index) {
  const Role role = role_of(p);
  if (is_constant(role)) {
    const int sign = sign_of(p);
    if (sign < 0) throw Undefined("a root is taken of a negative number");
    if (sign == 0 || p == number(1)) return p;
    // Its equation would be of no use, and its powers would have long numbers.
    if (std::max(top(exponent), bottom(exponent)) > most_index_to_simplify * most_index_to_simplify)
      return add({Function::power, p, exponent}, {Role::enclosed});
  }
  const Integer n = is_constant(role) ? bottom(exponent) : index;
  const Integer times = top(exponent * n);
  if (std::max(n, times) > expr::max_degree)
    expr::over_limit("the degree of a root", expr::max_degree, "write a shorter exponent");
  const auto order = n.convert_to<std::uint32_t>();
  const Polynomial base = is_number(p) && order <= most_index_to_simplify
                              ? root_of_number(value_of(p), order)
                              : root({Function::power, p, ratio(1, n)}, p, order);
  return simplified(algebra.power(base, times.convert_to<std::uint32_t>()));
}

Polynomial Symbols::cbrt(const Polynomial& p) {
  if (!is_constant(role_of(p))) return root({Function::cbrt, p}, p, 3);
  const Rational sign = sign_of(p);
  return sign * power(sign * p, ratio(1, 3), 3);
}

Polynomial Symbols::abs(const Polynomial& p) {
  if (is_constant(role_of(p))) return Rational(sign_of(p)) * p;
  const Polynomial whole = normalised(p);
  const Rational factor = p.terms()[0].coefficient / whole.terms()[0].coefficient;
  return Rational(factor.sign()) * factor *
         root({Function::abs, whole}, simplified(algebra.power(whole, 2)), 2);
}

Polynomial Symbols::slack(const Polynomial& p) {
  return add({Function::power, p, Rational(1)},
             {Role::auxiliary, next() - p, not_negative(next())});
}

Polynomial Symbols::transcendental(Function function, const Polynomial& p, const Rational& order) {
  if (!is_constant(role_of(p))) throw NeedsValues();
  const bool takes_a_sine = function == Function::asin || function == Function::acos;
  const auto room_in_unit_range = [&] { return sign_of(simplified(number(1) - p * p)); };
  if (((function == Function::log || function == Function::bessely) && sign_of(p) <= 0) ||
      (takes_a_sine && room_in_unit_range() < 0) ||
      (function == Function::atanh && room_in_unit_range() <= 0) ||
      (function == Function::acosh && sign_of(p - number(1)) < 0))
    throw Undefined("'" + name_of(function) + "' is taken outside its domain");
  // The rational arguments with an algebraic value, or a rational multiple of pi.
  if (is_number(p)) {
    const Rational x = value_of(p);
    const Rational size = Rational(x.sign()) * x;
    if (const std::optional<expr::Fraction> value = expr::rational_value(function, order, x))
      return Polynomial(to_rational(*value));
    if (function == Function::atan && size == 1) return x / 4 * pi();
    if (takes_a_sine && bottom(2 * x) == 1) {
      const Rational turn = size == 1 ? x / 2 : x / 3;
      return (function == Function::asin ? turn : ratio(1, 2) - turn) * pi();
    }
  }
  return add({function, p, order}, {Role::enclosed});
}

Polynomial Symbols::lowered_in(Polynomial p, std::uint32_t k) {
  for (const std::uint32_t order = all_[k].order;;) {
    const auto is_high = [&](const Term& term) { return exponent_of(term.monomial, k) >= order; };
    if (std::ranges::none_of(p.terms(), is_high)) return p;
    std::vector<Term> low;
    std::vector<Term> high;
    for (const Term& term : p.terms()) (is_high(term) ? high : low).push_back(term);
    for (Term& term : high) {
      const auto own = std::ranges::find(term.monomial, k, &Power::variable);
      if ((own->exponent -= order) == 0) term.monomial.erase(own);
    }
    p = algebra.sum(Polynomial(std::move(low)),
                    algebra.product(Polynomial(std::move(high)), all_[k].lower));
  }
}

// x (1/x) is 1.
Polynomial Symbols::cancelled(const Polynomial& p) const {
  std::vector<Term> terms = p.terms();
  for (Term& term : terms) {
    for (Power& below : term.monomial) {
      if (!is_reciprocal(below.variable)) continue;
      const std::vector<Term>& divisor = call(below.variable).argument.terms();
      if (divisor.size() > 1) continue;
      const auto above =
          std::ranges::find(term.monomial, divisor[0].monomial[0].variable, &Power::variable);
      if (above == term.monomial.end()) continue;
      const std::uint32_t common = std::min(above->exponent, below.exponent);
      above->exponent -= common;
      below.exponent -= common;
    }
    std::erase_if(term.monomial, [](const Power& power) { return power.exponent == 0; });
  }
  return Polynomial(std::move(terms));
}

Polynomial Symbols::without_constant_factor(Polynomial p) {
  for (Power factor : p.is_zero() ? Monomial() : p.terms()[0].monomial) {
    if (!is_constant(all_[factor.variable].role) || holds_zero(values_[factor.variable])) continue;
    for (const Term& term : p.terms())
      factor.exponent = std::min(factor.exponent, exponent_of(term.monomial, factor.variable));
    const int sign = values_[factor.variable].upper() < 0.0 && factor.exponent % 2 == 1 ? -1 : 1;
    if (factor.exponent > 0) p = algebra.quotient(p, Polynomial({{{factor}, sign}})).value();
  }
  return p;
}

// Squares of sines make way for cosines only where that shows a cancellation: the expansion of
// cos(2a - 2b) is far sparser in isotropic coordinates as it stands.
Polynomial Symbols::simplified(Polynomial p) {
  if (!any_variable(p, [&](std::uint32_t k) { return k > first_call_; })) return p;
  p = cancelled(p);
  std::vector<std::uint32_t> sines;
  for (std::uint32_t k = size(); k-- > first_call_;) {
    if (all_[k].order == 0) continue;
    if (call(k).function == Function::sin && all_[k].role == Role::auxiliary) {
      sines.push_back(k);
    } else {
      p = lowered_in(std::move(p), k);
    }
  }
  p = cancelled(p);
  // Beyond this, the attempt would cost more than it is likely to save.
  constexpr std::uint32_t most_degree_to_try = 16;
  if (p.degree() > most_degree_to_try) return p;
  Polynomial other = p;
  for (const std::uint32_t k : sines) other = lowered_in(std::move(other), k);
  return other.degree() < p.degree() || other.terms().size() < p.terms().size() ? other : p;
}

}  // namespace isoroot::recast
