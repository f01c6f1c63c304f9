// Derivatives of sums with calls, and substitution into them.
#include <algorithm>
#include <utility>

#include "read/call_table.hpp"

namespace isoroot::read {
namespace {

bool holds_any(const std::set<std::uint32_t>& symbols, const std::map<std::uint32_t, Sum>& values) {
  return std::ranges::any_of(symbols, [&](std::uint32_t k) { return values.contains(k); });
}

// The sum, over the symbols that have a derivative, of that times the partial derivative.
Sum total_derivative(Sum sum, const std::map<std::uint32_t, Sum>& derivatives, Meter& meter) {
  Sum total;
  total.inherit(sum, meter);
  for (const std::uint32_t symbol : sum.variables(meter)) {
    const auto inner = derivatives.find(symbol);
    if (inner == derivatives.end()) continue;
    Sum part = sum.copy(meter);
    part.differentiate(symbol, meter);
    part.multiply(inner->second.copy(meter), meter);
    total.add(std::move(part), meter);
  }
  sum.clear(meter);
  return total;
}

}  // namespace

Sum CallTable::slope(const Mention& mention, Meter& meter) {
  const Call call = entry(mention.symbol).call;
  const auto number = [&](const Rational& q) { return Sum({}, {top(q), bottom(q)}, meter); };
  const auto argument = [&] { return Sum(call.argument, meter); };
  const auto value = [&] { return Sum::call(mention.symbol, mention.at, meter); };
  const auto scaled_power = [&](const Rational& factor, Sum base, const Rational& exponent) {
    raise(base, number(exponent), mention.at, meter);
    base.multiply(number(factor), meter);
    return base;
  };
  const auto one_plus_square = [&](int sign, Sum base) {
    Sum result = scaled_power(sign, std::move(base), 2);
    result.add(number(1), meter);
    return result;
  };
  switch (call.function) {
    case Function::reciprocal:
      return scaled_power(-1, value(), 2);
    case Function::power:
      return scaled_power(call.exponent, argument(), call.exponent - 1);
    case Function::cbrt:
      return scaled_power(ratio(1, 3), value(), -2);
    case Function::sin:
      return apply(Function::cos, argument(), mention.at, meter);
    case Function::cos:
      return scaled_power(-1, apply(Function::sin, argument(), mention.at, meter), 1);
    case Function::tan:
      return one_plus_square(1, value());
    case Function::exp:
      return value();
    case Function::log:
      return scaled_power(1, argument(), -1);
    case Function::asin:
      return scaled_power(1, one_plus_square(-1, argument()), ratio(-1, 2));
    case Function::acos:
      return scaled_power(-1, one_plus_square(-1, argument()), ratio(-1, 2));
    case Function::atan:
      return scaled_power(1, one_plus_square(1, argument()), -1);
    default:
      // u/abs(u) would lose the root 0 of the derivative of x*abs(x).
      throw InputError("an absolute value is not differentiated", "write the derivative out");
  }
}

void CallTable::differentiate(Sum& sum, std::uint32_t unknown, Meter& meter) {
  if (sum.mentions().empty()) {
    sum.differentiate(unknown, meter);
    return;
  }
  std::map<std::uint32_t, Sum> derivatives;
  derivatives[unknown] = Sum({}, {1}, meter);
  for (const Mention& mention : sum.mentions()) {
    meter.spend(50 * (1 + std::ssize(entry(mention.symbol).symbols)));
    if (!holds_any(entry(mention.symbol).symbols, derivatives)) continue;
    Sum inner = total_derivative({entry(mention.symbol).call.argument, meter}, derivatives, meter);
    inner.multiply(slope(mention, meter), meter);
    derivatives[mention.symbol] = std::move(inner);
  }
  sum = total_derivative(std::move(sum), derivatives, meter);
  for (auto& [symbol, derivative] : derivatives) derivative.clear(meter);
}

void CallTable::substitute(Sum& sum, const std::map<std::uint32_t, Sum>& values,
                           const CallTable& source, Meter& meter) {
  if (sum.mentions().empty()) {
    sum.substitute(values, meter);
    return;
  }
  std::map<std::uint32_t, Sum> all;
  for (const auto& [unknown, value] : values) all[unknown] = value.copy(meter);
  for (const Mention& mention : sum.take_mentions()) {
    const Entry& old = source.entry(mention.symbol);
    meter.spend(50 * (1 + std::ssize(old.symbols)));
    if (&source == this && !holds_any(old.symbols, all)) {
      sum.mention(mention, meter);
      continue;
    }
    const Call call = old.call;  // The table may grow.
    Sum value(call.argument, meter);
    value.substitute(all, meter);
    if (call.function == Function::power) {
      value = root(std::move(value), call.exponent, mention.at, meter);
    } else if (call.function == Function::reciprocal) {
      value = inverse(std::move(value), mention.at, meter);
    } else {
      value = apply(call.function, std::move(value), mention.at, meter);
    }
    sum.inherit(value, meter);
    all[mention.symbol] = std::move(value);
  }
  sum.substitute(all, meter);
  for (auto& [symbol, value] : all) value.clear(meter);
}

}  // namespace isoroot::read
