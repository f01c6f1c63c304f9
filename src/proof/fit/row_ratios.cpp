#include "proof/fit/row_ratios.hpp"

#include <algorithm>

namespace isoroot::squares {
namespace {

// Two ratios that both hold can be disjoint only if the step is 0 in both rows.
Range tighter(const Range& a, const Range& b) {
  const Range both = lane::meet(a, b);
  return is_empty(both) ? a : both;
}

bool is_odd(Function f) {
  using enum Function;
  return f == sin || f == tan || f == asin || f == atan || f == sinh || f == tanh || f == asinh ||
         f == atanh || f == erf;
}

}  // namespace

RowRatios::RowRatios(const PatternTape& pattern, const std::vector<Ends>& sides)
    : pattern_(pattern),
      steps_(pattern.tape),
      values_(pattern.rows * pattern.tape.steps.size()),
      relatives_(pattern.tape.steps.size(), {exactly(0), exactly(1)}) {
  const Tape& tape = pattern.tape;
  for (std::size_t i = 0; i < pattern.rows; ++i) {
    Range* const row = &values_[i * tape.steps.size()];
    for (std::uint32_t k = 0; k < tape.steps.size(); ++k) {
      row[k] = i > 0 && !pattern.has_column[k] ? values_[k]
               : k < pattern.unknowns          ? range_of(sides[k])
               : k < tape.unknowns             ? pattern.columns[k - pattern.unknowns].rows[i]
                                               : value_of_step(steps_, tape, k, row);
      if (is_empty(row[k])) row[k] = entire();
    }
  }
}

RowRatios::Relative RowRatios::relative(std::uint32_t step, std::size_t i, std::size_t l) {
  if (i == l) return {exactly(0), exactly(1)};
  const Tape& tape = pattern_.tape;
  for (std::uint32_t k = 0; k <= step; ++k) {
    if (!pattern_.has_column[k]) continue;
    Relative r{entire(), entire()};
    if (tape.steps[k].kind == Tape::Kind::sum) {
      r = of_sum(k, l);
      r.ratio = tighter(r.ratio, ratio_of_positive_sum(k, i, l));
    } else if (k >= tape.unknowns) {
      r = {difference_of(k, i, l), ratio_of(k, i, l)};
    }
    r.difference = tighter(value(k, i) - value(k, l), r.difference);
    r.ratio = tighter(quotient(value(k, i), value(k, l)), r.ratio);
    relatives_[k] = r;
  }
  return relatives_[step];
}

// If all terms have one sign, each has a share of the sum from 0 to 1, and the ratio less 1 is the
// mean of theirs with those weights.
RowRatios::Relative RowRatios::of_sum(std::uint32_t k, std::size_t l) {
  const Tape& tape = pattern_.tape;
  const Tape::Step& sum = tape.steps[k];
  const auto term = [&](std::uint32_t t) {
    return steps_.times_factor(t, value(tape.terms[t].step, l));
  };
  Range signs = steps_.number_of(k);
  const bool is_multiple = magnitude(signs) == 0 && sum.right == sum.left + 1;
  for (std::uint32_t t = sum.left; t < sum.right; ++t) signs = lane::hull(signs, term(t));
  const bool has_one_sign = signs.lower.v >= 0 || signs.upper.v <= 0;
  Relative result{exactly(0), exactly(1)};
  for (std::uint32_t t = sum.left; t < sum.right; ++t) {
    const std::uint32_t u = tape.terms[t].step;
    if (!pattern_.has_column[u]) continue;
    const Range change = steps_.times_factor(t, relatives_[u].difference);
    Range gain = quotient(change, value(k, l));
    if (has_one_sign && !is_entire(relatives_[u].ratio)) {
      Range others = steps_.number_of(k);
      for (std::uint32_t s = sum.left; s < sum.right; ++s)
        others = s == t ? others : others + term(s);
      const Range share = tighter(range_of({0, 1}), exactly(1) - quotient(others, value(k, l)));
      gain = tighter(gain, (relatives_[u].ratio - exactly(1)) * share);
    }
    result = {result.difference + change, is_multiple ? relatives_[u].ratio : result.ratio + gain};
  }
  return result;
}

// Each term in row l is some share of the sum in row i: its own share there, over its ratio. This
// shows a large ratio where row l is on the edge of a step, as of 1 / (1 + exp(-r (t - m))).
Range RowRatios::ratio_of_positive_sum(std::uint32_t k, std::size_t i, std::size_t l) const {
  const Tape& tape = pattern_.tape;
  if (!(tape.steps[k].number.lower > 0)) return entire();
  Range inverse = quotient(steps_.number_of(k), value(k, i));
  for (std::uint32_t t = tape.steps[k].left; t < tape.steps[k].right; ++t) {
    const std::uint32_t u = tape.terms[t].step;
    const Range term = steps_.times_factor(t, value(u, l));
    if (term.lower.v < 0 || steps_.times_factor(t, value(u, i)).lower.v < 0) return entire();
    inverse = inverse +
              tighter(quotient(term, value(k, i)), quotient(range_of({0, 1}), relatives_[u].ratio));
  }
  return lane::reciprocal(inverse);
}

Range RowRatios::slope_towards(std::uint32_t k, std::size_t row, const Range& also) {
  const Tape::Step& step = pattern_.tape.steps[k];
  const Range u = lane::meet(lane::hull(value(step.left, row), also), range_of(domain_of(step)));
  if (is_empty(u)) return entire();
  const Range z = apply_step(steps_, pattern_.tape, k, u, u);
  const Range slope = slopes_of_step(steps_, pattern_.tape, k, u, u, z)[0];
  // A whole power has no pole, so its slopes hold without bounds too.
  return step.kind == Tape::Kind::power || (is_bounded(z) && is_bounded(slope)) ? slope : entire();
}

Range RowRatios::difference_of(std::uint32_t k, std::size_t i, std::size_t l) {
  const Tape::Step& step = pattern_.tape.steps[k];
  const Relative& u = relatives_[step.left];
  if (step.kind == Tape::Kind::product)
    return u.difference * value(step.right, i) +
           value(step.left, l) * relatives_[step.right].difference;
  if (step.is_binary()) return entire();
  if (step.calls(Function::log) && u.ratio.upper.v > 0) return lane::log(u.ratio);
  return slope_towards(k, i, value(step.left, l)) * u.difference;
}

Range RowRatios::ratio_of(std::uint32_t k, std::size_t i, std::size_t l) {
  const Tape::Step& step = pattern_.tape.steps[k];
  const Range& u = relatives_[step.left].ratio;
  if (step.calls(Function::exp)) return lane::exp(relatives_[step.left].difference);
  if (step.calls(Function::reciprocal))
    return tighter(quotient(value(step.left, l), value(step.left, i)), lane::reciprocal(u));
  if (is_entire(u)) return entire();
  if (step.kind == Tape::Kind::product) {
    const Range& v = relatives_[step.right].ratio;
    return is_entire(v) ? entire() : u * v;
  }
  if (step.kind == Tape::Kind::power) return lane::whole_power(u, step.right);
  if (step.calls(Function::abs)) return lane::absolute(u);
  if (step.calls(Function::power) && u.upper.v > 0) return steps_.fractional_power(k, u, 0);
  if (step.kind == Tape::Kind::real_power && !pattern_.has_column[step.right] && u.upper.v > 0)
    return lane::power(u, value(step.right, l));
  if (step.kind != Tape::Kind::call || !is_odd(step.function)) return entire();
  // f(u) is u times a slope between 0 and u.
  const Range slopes = quotient(slope_towards(k, i, exactly(0)), slope_towards(k, l, exactly(0)));
  return is_entire(slopes) ? entire() : u * slopes;
}

}  // namespace isoroot::squares
