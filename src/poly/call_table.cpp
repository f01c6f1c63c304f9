#include "poly/call_table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "poly/algebra.hpp"
#include "poly/constant_calls.hpp"

namespace isoroot::expr {
namespace {

constexpr std::int64_t call_work = 1500;  // Of finding a call, besides its argument's terms.
// A higher root of a constant is taken by exp and log.
constexpr int largest_constant_index = 1000;

// The greatest monomial that divides every term.
Monomial monomial_content(const Polynomial& p) {
  Monomial content = p.terms()[0].monomial;
  for (const Term& term : p.terms()) {
    for (Power& power : content) {
      power.exponent = std::min(power.exponent, exponent_of(term.monomial, power.variable));
    }
    std::erase_if(content, [](const Power& power) { return power.exponent == 0; });
  }
  return content;
}

Polynomial without_monomial_content(const Polynomial& p) {
  const Monomial content = monomial_content(p);
  std::vector<Term> terms = p.terms();
  for (Term& term : terms) {
    for (Power& power : term.monomial) power.exponent -= exponent_of(content, power.variable);
    std::erase_if(term.monomial, [](const Power& power) { return power.exponent == 0; });
  }
  return Polynomial(std::move(terms));
}

// Where n >= 0 is a whole power, and short enough for a double to guess the root.
std::optional<Integer> whole_root(const Integer& n, unsigned index) {
  constexpr std::int64_t guessable_bits = 64;
  if (bit_length(n) > guessable_bits) return std::nullopt;
  const Integer guess = std::llround(std::pow(n.convert_to<double>(), 1.0 / index));
  return pow(guess, index) == n ? std::optional(guess) : std::nullopt;
}

std::optional<Fraction> rational_root(const Rational& q, unsigned index) {
  const std::optional<Integer> above = whole_root(abs(top(q)), index);
  const std::optional<Integer> below = whole_root(bottom(q), index);
  if (!above || !below) return std::nullopt;
  return Fraction{*above * q.sign(), *below};
}

}  // namespace

std::optional<Fraction> rational_value(Function function, const Rational& order,
                                       const Rational& q) {
  const bool takes_a_ratio = function == Function::asin || function == Function::acos;
  if ((takes_a_ratio && abs(top(q)) > bottom(q)) || (function == Function::log && q.sign() <= 0)) {
    throw outside_domain({function});
  }
  switch (function) {
    case Function::abs:
      return Fraction{abs(top(q)), bottom(q)};
    case Function::cbrt:
      return rational_root(q, 3);
    case Function::sin:
    case Function::tan:
    case Function::asin:
    case Function::atan:
    case Function::asinh:
    case Function::atanh:
    case Function::erf:
      return q == 0 ? std::optional(Fraction{0}) : std::nullopt;
    case Function::cos:
    case Function::exp:
    case Function::erfc:
      return q == 0 ? std::optional(Fraction{1}) : std::nullopt;
    case Function::log:
    case Function::acos:
    case Function::acosh:
      return q == 1 ? std::optional(Fraction{0}) : std::nullopt;
    case Function::besselj:
      return q == 0 ? std::optional(Fraction{order == 0 ? 1 : 0}) : std::nullopt;
    default:
      return std::nullopt;
  }
}

bool CallTable::Order::operator()(const Call& a, const Call& b) const {
  const auto parts = [](const Rational& q) { return std::pair(top(q), bottom(q)); };
  if (a.function != b.function) return a.function < b.function;
  if (parts(a.exponent) != parts(b.exponent)) return parts(a.exponent) < parts(b.exponent);
  return std::ranges::lexicographical_compare(a.argument.terms(), b.argument.terms(),
                                              [&](const Term& p, const Term& q) {
                                                if (p.monomial != q.monomial)
                                                  return precedes(p.monomial, q.monomial);
                                                return parts(p.coefficient) < parts(q.coefficient);
                                              });
}

bool CallTable::varies(const Sum& sum) const {
  return std::ranges::any_of(sum.variables(meter_), [&](std::uint32_t k) {
    return !is_call(k) || entries_[k - first_call_symbol].varies;
  });
}

std::uint32_t CallTable::intern(Call key, Call added) {
  meter_.spend(call_work * (1 + std::ssize(key.argument.terms())));
  if (const auto known = symbols_.find(key); known != symbols_.end()) {
    std::size_t& first = calls_[known->second - first_call_symbol].place.at;
    first = std::min(first, at);
    used.insert(known->second);
    return known->second;
  }
  if (calls_.size() >= max_calls) {
    over_limit("the number of different divisors, roots and calls of functions", max_calls,
               "write constants as decimals");
  }
  // This copy is never cleared, so that the meter counts what the table holds.
  const Sum argument(added.argument, meter_);
  Entry entry{.varies = varies(argument)};
  for (const std::uint32_t k : argument.variables(meter_)) {
    if (k == imaginary_unit) {
      throw InputError("the imaginary unit is not read in a divisor, a root or a function",
                       "write the real and imaginary parts out, or rename it if it is an unknown");
    }
    if (is_call(k)) entry.depth = std::max(entry.depth, entries_[k - first_call_symbol].depth + 1);
  }
  const auto symbol = static_cast<std::uint32_t>(first_call_symbol + calls_.size());
  added.place.at = at;
  calls_.push_back(std::move(added));
  entries_.push_back(entry);
  symbols_.emplace(std::move(key), symbol);
  used.insert(symbol);
  return symbol;
}

Sum CallTable::call_of(Function function, Sum argument, const Rational& exponent) {
  const Call made{function, argument.take_polynomial(meter_), exponent};
  return {{{intern(made, made), 1}}, {1}, meter_};
}

Sum CallTable::apply(Function function, const Rational& exponent, Sum argument) {
  if (function == Function::reciprocal) return inverse(std::move(argument));
  if (function == Function::power) return root(std::move(argument), exponent);
  const std::optional<Rational> q = argument.rational_value(meter_);
  std::optional<Fraction> value = q ? rational_value(function, exponent, *q) : std::nullopt;
  if (!value) return call_of(function, std::move(argument), exponent);
  argument.clear(meter_);
  return {{}, std::move(*value), meter_};
}

Sum CallTable::monic_inverse(Polynomial p) {
  Sum monic(p, meter_);
  monic.divide(p.terms()[0].coefficient, meter_);
  const std::uint32_t symbol = intern({Function::reciprocal, monic.take_polynomial(meter_)},
                                      {Function::reciprocal, std::move(p)});
  return {{{symbol, 1}}, fraction_of(call(symbol).argument.terms()[0].coefficient), meter_};
}

// The divisor is its first coefficient, times its monomial content, times monic factors.
Sum CallTable::inverse(Sum divisor) {
  Sum result({}, {1}, meter_);
  const auto multiply_by_power = [&](Sum base, std::int64_t exponent) {
    base.raise(exponent, meter_);
    result.multiply(std::move(base), meter_);
  };
  const std::vector<Sum::Factor> factors = divisor.factors();
  const Polynomial p = divisor.take_polynomial(meter_);
  result.divide(p.is_zero() ? 0 : p.terms()[0].coefficient, meter_);
  for (const auto& [symbol, exponent] : monomial_content(p)) {
    const bool is_reciprocal = is_call(symbol) && call(symbol).function == Function::reciprocal;
    multiply_by_power(is_reciprocal ? Sum(call(symbol).argument, meter_)
                                    : monic_inverse(Polynomial::variable(symbol)),
                      exponent);
  }
  if (factors.empty() && p.terms().size() > 1) {
    multiply_by_power(monic_inverse(without_monomial_content(p)), 1);
  }
  for (const auto& [base, exponent] : factors) {
    const Polynomial factor = base->copy(meter_).take_polynomial(meter_);
    multiply_by_power(monic_inverse(without_monomial_content(factor)), exponent);
  }
  return result;
}

// For an exponent that is positive and not whole.
Sum CallTable::root(Sum base, const Rational& exponent) {
  const std::optional<Rational> q = base.rational_value(meter_);
  if (q && q->sign() < 0) throw outside_domain({Function::power, {}, exponent});
  if (q && q->is_zero()) return base;
  if ((bottom(exponent) > largest_constant_index || top(exponent) > max_degree) && !varies(base)) {
    return real_power(std::move(base), {{}, fraction_of(exponent), meter_});
  }
  if (bottom(exponent) > max_degree || top(exponent) > max_degree)
    throw NoExpansion("this exponent is too long a fraction to be expanded", "");
  std::optional<Fraction> exact =
      q ? rational_root(*q, bottom(exponent).convert_to<unsigned>()) : std::nullopt;
  if (!exact) return call_of(Function::power, std::move(base), exponent);
  base.clear(meter_);
  return {{}, raised(std::move(*exact), top(exponent).convert_to<std::int64_t>(), meter_), meter_};
}

// b^e is exp(e*log(b)), and exp(u)^e is exp(e*u).
Sum CallTable::real_power(Sum base, Sum exponent) {
  const std::optional<Rational> q = base.rational_value(meter_);
  if (q ? q->sign() <= 0 : varies(base)) throw NoExpansion("this power is not expanded", "");
  const std::set<std::uint32_t> symbols = base.variables(meter_);
  const Polynomial p = base.take_polynomial(meter_);
  const bool is_exp = !symbols.empty() && p == Polynomial::variable(*symbols.begin()) &&
                      call(*symbols.begin()).function == Function::exp;
  exponent.multiply(
      is_exp ? Sum(call(*symbols.begin()).argument, meter_) : apply(Function::log, 0, {p, meter_}),
      meter_);
  return apply(Function::exp, 0, std::move(exponent));
}

std::vector<std::uint32_t> CallTable::add_to(WrittenSystem& system) const {
  std::vector<std::uint32_t> numbers(first_call_symbol + calls_.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::map<int, std::vector<std::uint32_t>> by_depth;
  for (std::uint32_t k = 0; k < calls_.size(); ++k) {
    by_depth[entries_[k].depth].push_back(first_call_symbol + k);
  }
  for (const auto& [depth, symbols] : by_depth) {
    std::map<Call, std::uint32_t, Order> sorted;
    for (const std::uint32_t symbol : symbols) {
      Call renamed = call(symbol);
      renamed.argument = renumbered(renamed.argument, numbers);
      sorted.emplace(std::move(renamed), symbol);
    }
    for (const auto& [renamed, symbol] : sorted) {
      numbers[symbol] = static_cast<std::uint32_t>(system.first_call() + system.calls.size());
      system.calls.push_back(renamed);
    }
  }
  return numbers;
}

}  // namespace isoroot::expr
