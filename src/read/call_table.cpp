#include "read/call_table.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <utility>

#include "poly/angles.hpp"

namespace isoroot::read {
namespace {

constexpr std::int64_t call_work = 1500;  // Of finding a call, besides its argument's terms.
// Beyond any that exp gives. Without it, nested powers could overflow the exponent of a Float.
constexpr std::int64_t largest_argument_bits = 1 << 24;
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

InputError outside_domain(const Call& call) {
  if (call.function == Function::power) {
    return call.place.error("this takes a root of a negative number",
                            bottom(call.exponent) == 3
                                ? "the real cube root is cbrt(u), or real_root(u, 3) in SymPy"
                                : "write a number that is not negative under the root");
  }
  if (call.function == Function::log) {
    return call.place.error("this takes the logarithm of a number that is not positive",
                            "write a positive number, also as the base of a power");
  }
  if (call.function == Function::reciprocal) {
    return call.place.error("this divides by zero, or by a number too small to be told from it",
                            "write a divisor that is not 0");
  }
  if (call.function == Function::exp) {
    return call.place.error("the argument of 'exp' is too large in size",
                            "scale the equation so that it is smaller");
  }
  if (call.function == Function::tan) {
    return call.place.error("the argument of 'tan' cannot be told from a pole",
                            "write an angle whose cosine is not 0");
  }
  return call.place.error(
      "the argument of '" + name_of(call.function) + "' is not between -1 and 1",
      "write a number from -1 to 1");
}

// The value of a function at q, where it is plainly rational. Throws outside the domain.
std::optional<Fraction> rational_value(Function function, const Rational& q) {
  const bool takes_a_ratio = function == Function::asin || function == Function::acos;
  if ((takes_a_ratio && abs(top(q)) > bottom(q)) || (function == Function::log && q.sign() <= 0)) {
    throw outside_domain({function});
  }
  if (function == Function::abs) return Fraction{abs(top(q)), bottom(q)};
  if (function == Function::cbrt) return rational_root(q, 3);
  const bool is_zero_at_one = function == Function::log || function == Function::acos;
  if (function == Function::pi || q != (is_zero_at_one ? 1 : 0)) return std::nullopt;
  return Fraction{function == Function::cos || function == Function::exp ? 1 : 0};
}

[[noreturn]] void refuse_base() {
  throw InputError(
      "an exponent that is not written as a rational number needs a positive constant base",
      "write a short fraction as the exponent, or a positive number as the base");
}

// A periodic function first reduces its argument, with as many bits of pi as that has.
std::int64_t enclosing_work(Function function, const Float& size, int precision) {
  constexpr std::int64_t work_per_bit = 50;
  const bool reduces = size.sign() != 0 && (function == Function::sin ||
                                            function == Function::cos || function == Function::tan);
  return work_per_bit * (precision + (reduces ? std::max<std::int64_t>(size.magnitude(), 0) : 0));
}

// `value`, in the place of a sum whose calls stay mentioned.
Sum replacing(Sum&& old, Sum value, Meter& meter) {
  value.inherit(old, meter);
  old.clear(meter);
  return value;
}

}  // namespace

bool CallTable::Order::operator()(const Call& a, const Call& b) const {
  // Any order will do. Boost compares two fractions by long divisions, even for equality.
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

std::uint32_t CallTable::intern(Call key, Call call, Meter& meter) {
  meter.spend(call_work * (1 + std::ssize(key.argument.terms())));
  if (const auto known = symbols_.find(key); known != symbols_.end()) return known->second;
  if (entries_.size() >= max_calls) {
    over_limit("the number of different divisors, roots and calls of functions", max_calls,
               "write constants as decimals");
  }
  // This copy is never cleared, so that the meter counts what the table holds.
  Entry added{{}, Sum(call.argument, meter).variables(meter)};
  added.call = std::move(call);
  for (const std::uint32_t symbol : added.symbols) {
    if (symbol == imaginary_unit) {
      throw InputError("the imaginary unit is not read in a divisor, a root or a function",
                       "write the real and imaginary parts out, or rename it if it is an unknown");
    }
    if (is_call(symbol)) added.depth = std::max(added.depth, entry(symbol).depth + 1);
  }
  const auto symbol = static_cast<std::uint32_t>(first_call_symbol + entries_.size());
  entries_.push_back(std::move(added));
  symbols_.emplace(std::move(key), symbol);
  return symbol;
}

Sum CallTable::call_of(Function function, Sum argument, const Rational& exponent, std::size_t at,
                       Meter& meter) {
  const Call call{function, argument.take_polynomial(meter), exponent};
  return replacing(std::move(argument), Sum::call(intern(call, call, meter), at, meter), meter);
}

Sum CallTable::apply(Function function, Sum argument, std::size_t at, Meter& meter) {
  if (const std::optional<Rational> q = argument.rational_value(meter)) {
    if (std::optional<Fraction> value = rational_value(function, *q)) {
      return replacing(std::move(argument), {{}, std::move(*value), meter}, meter);
    }
  }
  return call_of(function, std::move(argument), 0, at, meter);
}

Sum CallTable::monic_inverse(Polynomial p, std::size_t at, Meter& meter) {
  Sum monic(p, meter);
  monic.divide({{}, fraction_of(p.terms()[0].coefficient), meter}, meter);
  const std::uint32_t symbol = intern({Function::reciprocal, monic.take_polynomial(meter)},
                                      {Function::reciprocal, std::move(p)}, meter);
  Sum result({}, fraction_of(entry(symbol).call.argument.terms()[0].coefficient), meter);
  result.multiply(Sum::call(symbol, at, meter), meter);
  return result;
}

// The divisor is its first coefficient, times its monomial content, times monic factors.
Sum CallTable::inverse(Sum divisor, std::size_t at, Meter& meter) {
  Sum result({}, {1}, meter);
  if (divisor.is_constant(meter)) {
    result.divide(std::move(divisor), meter);
    return result;
  }
  const auto multiply_by_power = [&](Sum base, std::int64_t exponent) {
    base.raise(exponent, meter);
    result.multiply(std::move(base), meter);
  };
  result.inherit(divisor, meter);
  const std::vector<Sum::Factor> factors = divisor.factors();
  const Polynomial p = divisor.take_polynomial(meter);
  result.divide({{}, fraction_of(p.terms()[0].coefficient), meter}, meter);
  for (const auto& [symbol, exponent] : monomial_content(p)) {
    const bool is_reciprocal =
        is_call(symbol) && entry(symbol).call.function == Function::reciprocal;
    multiply_by_power(is_reciprocal ? Sum(entry(symbol).call.argument, meter)
                                    : monic_inverse(Polynomial::variable(symbol), at, meter),
                      exponent);
  }
  if (factors.empty() && p.terms().size() > 1) {
    multiply_by_power(monic_inverse(without_monomial_content(p), at, meter), 1);
  }
  for (const auto& [base, exponent] : factors) {
    const Polynomial factor = base->copy(meter).take_polynomial(meter);
    multiply_by_power(monic_inverse(without_monomial_content(factor), at, meter), exponent);
  }
  return result;
}

void CallTable::divide(Sum& dividend, Sum&& divisor, std::size_t at, Meter& meter) {
  if (divisor.is_constant(meter)) {
    dividend.divide(std::move(divisor), meter);
  } else {
    dividend.multiply(inverse(std::move(divisor), at, meter), meter);
  }
}

// For an exponent that is positive and not whole.
Sum CallTable::root(Sum base, const Rational& exponent, std::size_t at, Meter& meter) {
  const std::optional<Rational> q = base.rational_value(meter);
  if (q && q->sign() < 0) throw outside_domain({Function::power, {}, exponent});
  if (q && q->is_zero()) return base;
  if ((bottom(exponent) > largest_constant_index || top(exponent) > max_degree) &&
      !has_unknown(base, meter)) {
    return real_power(std::move(base), {{}, fraction_of(exponent), meter}, at, meter);
  }
  if (top(exponent) > max_degree * bottom(exponent))
    over_limit("the degree", max_degree, "use lower powers");
  if (bottom(exponent) > max_degree || top(exponent) > max_degree) {
    over_limit("the numerator or denominator of an exponent", max_degree,
               "write the exponent as a short fraction, such as (4/3) for 1.3333");
  }
  std::optional<Fraction> exact =
      q ? rational_root(*q, bottom(exponent).convert_to<unsigned>()) : std::nullopt;
  if (!exact) return call_of(Function::power, std::move(base), exponent, at, meter);
  const auto times = top(exponent).convert_to<std::int64_t>();
  return replacing(std::move(base), {{}, raised(std::move(*exact), times, meter), meter}, meter);
}

// b^e is exp(e*log(b)), and exp(u)^e is exp(e*u).
Sum CallTable::real_power(Sum base, Sum exponent, std::size_t at, Meter& meter) {
  if (const auto q = base.rational_value(meter); q && q->sign() <= 0) refuse_base();
  const Polynomial p = base.copy(meter).take_polynomial(meter);
  const std::uint32_t last = base.mentions().empty() ? 0 : base.mentions().back().symbol;
  const bool is_exp = is_call(last) && entry(last).call.function == Function::exp &&
                      p == Polynomial::variable(last);
  exponent.multiply(is_exp ? replacing(std::move(base), {entry(last).call.argument, meter}, meter)
                           : apply(Function::log, std::move(base), at, meter),
                    meter);
  return apply(Function::exp, std::move(exponent), at, meter);
}

void CallTable::raise(Sum& base, Sum&& exponent, std::size_t at, Meter& meter) {
  if (const std::optional<std::int64_t> whole = exponent.whole_value(meter)) {
    if (std::abs(*whole) > max_exponent)
      over_limit("an exponent", max_exponent, "use lower powers");
    if (*whole < 0) base = inverse(std::move(base), at, meter);
    base.raise(std::abs(*whole), meter);
  } else if (const std::optional<Rational> q = exponent.rational_value(meter)) {
    base = root(std::move(base), abs(*q), at, meter);
    if (q->sign() < 0) base = inverse(std::move(base), at, meter);
  } else if (!has_unknown(base, meter)) {
    base = real_power(std::move(base), std::move(exponent), at, meter);
    return;
  } else if (has_unknown(exponent, meter)) {
    throw InputError("an unknown in an exponent does not give a polynomial",
                     "write a rational number there");
  } else {
    refuse_base();
  }
  base.inherit(exponent, meter);
  exponent.clear(meter);
}

std::set<std::uint32_t> CallTable::unknowns_in(const Sum& sum, Meter& meter) const {
  std::set<std::uint32_t> found = sum.variables(meter);
  for (const Mention& mention : sum.mentions()) {
    const std::set<std::uint32_t>& symbols = entry(mention.symbol).symbols;
    meter.spend(50 * (1 + std::ssize(symbols)));
    found.insert(symbols.begin(), symbols.end());
  }
  found.erase(found.lower_bound(first_call_symbol), found.lower_bound(imaginary_unit));
  return found;
}

bool CallTable::has_unknown(Sum& sum, Meter& meter) const {
  return sum.mentions().empty() ? !sum.is_constant(meter) : !unknowns_in(sum, meter).empty();
}

std::vector<std::size_t> CallTable::add_to(WrittenSystem& system, const Sum& all,
                                           std::vector<std::uint32_t>& numbers,
                                           Meter& meter) const {
  std::map<int, std::vector<Mention>> by_depth;
  for (const Mention& mention : all.mentions()) {
    by_depth[entry(mention.symbol).depth].push_back(mention);
  }
  if (!empty()) numbers.resize(first_call_symbol + entries_.size());
  std::vector<std::size_t> places;
  for (const auto& [depth, mentions] : by_depth) {
    std::map<Call, Mention, Order> sorted;
    for (const Mention& mention : mentions) {
      const Call& call = entry(mention.symbol).call;
      Sum argument(call.argument, meter);
      argument.renumber(numbers, meter);
      sorted.emplace(Call{call.function, argument.take_polynomial(meter), call.exponent}, mention);
    }
    for (const auto& [call, mention] : sorted) {
      numbers[mention.symbol] = static_cast<std::uint32_t>(system.first_call() + places.size());
      system.calls.push_back(call);
      places.push_back(mention.at);
    }
  }
  return places;
}

std::optional<Function> function_named(std::string_view name) {
  for (auto k = static_cast<int>(Function::cbrt); k <= static_cast<int>(Function::pi); ++k) {
    if (name == name_of(static_cast<Function>(k))) return static_cast<Function>(k);
  }
  return std::nullopt;
}

void check_constant_calls(const WrittenSystem& system, Meter& meter) {
  std::vector<bool> varies(system.first_call(), true);
  for (const Call& call : system.calls) {
    varies.push_back(std::ranges::any_of(call.argument.terms(), [&](const Term& term) {
      return std::ranges::any_of(term.monomial,
                                 [&](Power power) { return varies[power.variable]; });
    }));
  }
  // A sine or a cosine is defined everywhere, so its value matters only to another constant.
  std::vector<bool> is_needed(varies.size());
  for (std::size_t k = system.first_call(); k < varies.size(); ++k) {
    const Call& call = system.calls[k - system.first_call()];
    if (varies[k]) continue;
    is_needed[k] = call.function != Function::sin && call.function != Function::cos;
    for (const Term& term : call.argument.terms()) {
      for (const Power& power : term.monomial) is_needed[power.variable] = true;
    }
  }
  const auto first_undefined = [&](int precision) -> const Call* {
    Box<Float> values(varies.size(), Interval<Float>(Float()));
    for (std::size_t k = system.first_call(); k < varies.size(); ++k) {
      if (varies[k]) continue;
      const Call& call = system.calls[k - system.first_call()];
      const Interval<Float> argument = enclose(call.argument, values, precision);
      const Float size = std::max(abs(argument.lower()), abs(argument.upper()));
      if (size.sign() != 0 && std::abs(size.magnitude()) > largest_argument_bits) {
        throw call.place.error("the argument of this call is too large or too small in size",
                               "use lower powers");
      }
      if (!is_needed[k]) continue;
      try {
        meter.spend(enclosing_work(call.function, size, precision));
      } catch (const InputError&) {
        throw call.place.error("the arithmetic needed for the constants exceeds the limit on work",
                               "write some of them as decimals");
      }
      const auto value = enclose(call, argument, precision);
      if (!value) return &call;
      values[k] = *value;
    }
    return nullptr;
  };
  constexpr int last_precision = 1024;  // Tells 1e-300 from 0, and is still quick for every call.
  if (system.calls.empty() || first_undefined(Float::least_precision) == nullptr) return;
  if (const Call* const call = first_undefined(last_precision)) throw outside_domain(*call);
}

}  // namespace isoroot::read
