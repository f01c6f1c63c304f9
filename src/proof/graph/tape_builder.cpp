#include "proof/graph/tape_builder.hpp"

#include <algorithm>
#include <limits>

#include "proof/exclude/frame.hpp"
#include "proof/graph/float_steps.hpp"

namespace isoroot {
namespace {

// A shared sum is written out in each of its users, where its terms may merge with theirs, unless
// it is longer than this.
constexpr std::size_t most_copied_terms = 32;
// Longer numbers are not multiplied out, so that the arithmetic stays cheap.
constexpr std::int64_t most_multiplied_bits = 2048;
// A factor is within 2 to this power of 1. So its double, and a ratio of two, are normal.
constexpr std::int64_t most_factor_exponent = 400;
// Constants are enclosed at this precision, so that they may cancel and still fill a double.
constexpr int bits_of_constants = 128;

std::int64_t length_in_bits(const Rational& q) {
  return bit_length(top(q)) + bit_length(bottom(q));
}

Ends ends_of_number(const Rational& q) {
  return {directed_double(q, Round::down), directed_double(q, Round::up)};
}

}  // namespace

TapeBuilder::TapeBuilder(std::uint32_t unknowns) {
  tape_.unknowns = unknowns;
  for (std::uint32_t j = 0; j < unknowns; ++j) std::ignore = append({.left = j}, {});
}

TapeBuilder::Value TapeBuilder::number(Rational q) {
  return std::make_shared<StepSum>(StepSum{{}, std::move(q)});
}

TapeBuilder::Value TapeBuilder::variable(std::uint32_t k) {
  return std::make_shared<StepSum>(StepSum{{{k, 1}}});
}

TapeBuilder::Value TapeBuilder::copy(const Value& a) {
  if (a->terms.size() > most_copied_terms) *a = *variable(step_of(*a));
  return std::make_shared<StepSum>(*a);
}

TapeBuilder::Value TapeBuilder::add(Value a, Value b) {
  if (a->terms.size() < b->terms.size()) std::swap(a, b);
  if (b->offset != 0) a->offset += b->offset;
  for (auto& [step, factor] : b->terms) {
    const auto [term, is_new] = a->terms.try_emplace(step, factor);
    if (!is_new && (term->second += factor) == 0) a->terms.erase(term);
  }
  return a;
}

TapeBuilder::Value TapeBuilder::scaled(Value a, const Rational& factor) {
  if (factor == 0) return number(0);
  if (factor == 1) return a;
  const auto is_long = [](const auto& term) {
    return length_in_bits(term.second) > most_multiplied_bits;
  };
  if (a->terms.size() > most_copied_terms || std::ranges::any_of(a->terms, is_long) ||
      length_in_bits(a->offset) > most_multiplied_bits) {
    a = variable(step_of(*a));
  }
  if (a->offset != 0) a->offset *= factor;
  for (auto& term : a->terms) term.second *= factor;
  return a;
}

TapeBuilder::Value TapeBuilder::multiply(Value a, Value b) {
  if (a->terms.empty()) return scaled(std::move(b), a->offset);
  if (b->terms.empty()) return scaled(std::move(a), b->offset);
  const auto [p, left] = factored(*a);
  const auto [q, right] = factored(*b);
  return scaled(product_of(std::min(left, right), std::max(left, right)), p * q);
}

// u |u|^q is max(u, 0)^(q + 1) - max(-u, 0)^(q + 1), in which form it has a slope at 0.
TapeBuilder::Value TapeBuilder::product_of(std::uint32_t a, std::uint32_t b) {
  if (a == b) return power(variable(a), 2);
  const Tape::Step second = tape_.steps[b];
  const Tape::Step base = tape_.steps[second.calls(Function::power) ? second.left : b];
  if (!second.calls(Function::power) || !base.calls(Function::abs) || base.left != a)
    return variable(intern({.kind = Kind::product, .left = a, .right = b}));
  const expr::Fraction exponent = expr::fraction_of(tape_.numbers[b] + 1);
  const Value above = call(Function::power, exponent, maximum(variable(a), number(0)));
  return subtract(above, call(Function::power, exponent, maximum(negate(variable(a)), number(0))));
}

TapeBuilder::Value TapeBuilder::power(const Value& a, std::uint32_t exponent) {
  return variable(intern({.kind = Kind::power, .left = step_of(*a), .right = exponent}));
}

TapeBuilder::Value TapeBuilder::call(Function function, const expr::Fraction& exponent,
                                     const Value& u) {
  const auto [factor, argument] =
      function == Function::reciprocal ? factored(*u) : std::pair(Rational(1), step_of(*u));
  const std::uint32_t step =
      intern({.kind = Kind::call, .function = function, .left = argument}, to_rational(exponent));
  return scaled(variable(step), 1 / factor);
}

TapeBuilder::Value TapeBuilder::real_power(const Value& u, Value v) {
  if (!u->terms.empty() || u->offset <= 0) return binary(Kind::real_power, u, v);
  return call(Function::exp, {}, multiply(call(Function::log, {}, u), std::move(v)));
}

TapeBuilder::Value TapeBuilder::binary(Kind kind, const Value& a, const Value& b) {
  return variable(intern({.kind = kind, .left = step_of(*a), .right = step_of(*b)}));
}

std::uint32_t TapeBuilder::append(Tape::Step step, const Rational& number) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (number != 0) step.number = ends_of_number(number);
  tape_.steps.push_back(step);
  tape_.numbers.push_back(number);
  tape_.ranges.push_back({-infinity, infinity});
  if (step.kind > Kind::sum) limit(step.left, domain_of(step));
  return static_cast<std::uint32_t>(tape_.steps.size() - 1);
}

std::uint32_t TapeBuilder::intern(Tape::Step step, const Rational& number) {
  const auto [entry, is_new] =
      made_.try_emplace({step.kind, step.function, step.left, step.right, number});
  if (is_new) entry->second = append(step, number);
  return entry->second;
}

std::uint32_t TapeBuilder::new_sum(const StepSum& sum) {
  std::vector<std::pair<std::uint32_t, Rational>> terms(sum.terms.begin(), sum.terms.end());
  for (auto& [step, factor] : terms) {
    if (std::abs(bit_length(top(factor)) - bit_length(bottom(factor))) > most_factor_exponent)
      step = intern({Kind::product, {}, false, step, step_of({{}, std::exchange(factor, 1)})});
  }
  Tape::Step step{.kind = Kind::sum, .left = static_cast<std::uint32_t>(tape_.terms.size())};
  for (auto& [operand, factor] : terms) {
    tape_.terms.push_back({operand, rounded_factor(factor), rounded_factor(1 / factor)});
    tape_.factors.push_back(std::move(factor));
  }
  step.right = static_cast<std::uint32_t>(tape_.terms.size());
  return append(step, sum.offset);
}

std::uint32_t TapeBuilder::step_of(const StepSum& sum) {
  if (sum.terms.size() == 1 && sum.offset == 0 && sum.terms.begin()->second == 1)
    return sum.terms.begin()->first;
  const auto [entry, is_new] = sums_.try_emplace({sum.terms, sum.offset});
  if (is_new) entry->second = new_sum(sum);
  return entry->second;
}

std::pair<Rational, std::uint32_t> TapeBuilder::factored(const StepSum& sum) {
  if (sum.terms.size() != 1 || sum.offset != 0 ||
      length_in_bits(sum.terms.begin()->second) > most_multiplied_bits) {
    return {1, step_of(sum)};
  }
  return {sum.terms.begin()->second, sum.terms.begin()->first};
}

void TapeBuilder::limit(std::uint32_t step, Ends range) {
  Ends& known = tape_.ranges[step];
  known = {std::max(known.lower, range.lower), std::min(known.upper, range.upper)};
}

void TapeBuilder::write(const expr::Model& model) {
  const std::vector<Value> outputs = expr::evaluate(model.graph, *this);
  for (std::size_t k = 0; k < outputs.size(); ++k) {
    if (k < model.equations()) {
      add_equation(*outputs[k]);
    } else if (model.conditions[k - model.equations()].relation != Relation::unequal) {
      require_not_negative(*outputs[k]);
    }
  }
}

void TapeBuilder::add_equation(const StepSum& sum) {
  tape_.equations.push_back(new_sum(sum));
  limit(tape_.equations.back(), {0, 0});
}

void TapeBuilder::require_not_negative(const StepSum& sum) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (sum.terms.size() != 1) return limit(step_of(sum), {0, infinity});
  const auto& [step, factor] = *sum.terms.begin();
  const Ends bound = ends_of_number(-sum.offset / factor);
  limit(step, factor > 0 ? Ends{bound.lower, infinity} : Ends{-infinity, bound.upper});
}

Tape TapeBuilder::finish() && {
  Box<Float> values(tape_.steps.size());
  tape_.users.resize(tape_.steps.size());
  for (std::uint32_t k = tape_.unknowns; k < tape_.steps.size(); ++k) {
    bool is_constant = true;
    tape_.for_each_operand(tape_.steps[k], [&](std::uint32_t operand) {
      tape_.users[operand].push_back(k);
      is_constant = is_constant && tape_.steps[operand].is_fixed;
    });
    if (!is_constant) continue;
    FloatSteps arithmetic(tape_, bits_of_constants);
    values[k] = value_of_step(arithmetic, tape_, k, values.data());
    arithmetic.check_size(values[k]);
    if (!arithmetic.is_defined()) continue;
    tape_.steps[k].is_fixed = true;
    const Interval<double> value = to_doubles(values[k]);
    limit(k, tape_.steps[k].value = {value.lower(), value.upper()});
  }
  return std::move(tape_);
}

}  // namespace isoroot
