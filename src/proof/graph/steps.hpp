// The values and the slopes of a tape's steps, in an interval arithmetic: `FloatSteps` or
// `LaneSteps`. Its `Value` has +, - and *.
#pragma once

#include <array>
#include <cstdint>

#include "number/target.hpp"
#include "proof/graph/tape.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// Of a step that is no sum, wherever it is defined. Only a binary one has a use for v.
template <class A, class V>
V apply_step(A& a, const Tape& tape, std::uint32_t k, const V& u, const V& v) {
  const Tape::Step& step = tape.steps[k];
  switch (step.kind) {
    case Tape::Kind::product:
      return u * v;
    case Tape::Kind::power:
      return a.whole_power(u, step.right);
    case Tape::Kind::real_power:
      return a.real_power(u, v);
    case Tape::Kind::maximum:
      return a.maximum(u, v);
    case Tape::Kind::atan2:
      return a.atan2(u, v);
    default:
      if (step.function == Function::power) return a.fractional_power(k, u, 0);
      return a.call(step.function, u, static_cast<std::uint32_t>(step.number.lower));
  }
}

/// Of a step that is no unknown, from the values of the earlier ones.
template <class A, class V>
V value_of_step(A& a, const Tape& tape, std::uint32_t k, const V* values) {
  const Tape::Step& step = tape.steps[k];
  if (step.kind != Tape::Kind::sum)
    return apply_step(a, tape, k, values[step.left],
                      values[step.is_binary() ? step.right : step.left]);
  V sum = a.number_of(k);
  for (std::uint32_t t = step.left; t < step.right; ++t)
    sum = sum + a.times_factor(t, values[tape.terms[t].step]);
  return sum;
}

/// Of a call whose values over u lie in z.
template <class A, class V>
V slope_of_call(A& a, const Tape& tape, std::uint32_t k, const V& u, const V& z) {
  const Function function = tape.steps[k].function;
  const auto inverse = [&](const V& x) { return a.call(Function::reciprocal, x); };
  const auto square = [&](const V& x) { return a.whole_power(x, 2); };
  const V one = a.exactly(1);
  switch (function) {
    case Function::reciprocal:
      return -square(z);
    case Function::power:
      return a.number_of(k) * a.fractional_power(k, u, 1);
    case Function::cbrt:
      return inverse(a.exactly(3) * square(z));
    case Function::abs:
      return a.heaviside(u) - a.heaviside(-u);
    case Function::sin:
      return a.call(Function::cos, u);
    case Function::cos:
      return -a.call(Function::sin, u);
    case Function::tan:
      return one + square(z);
    case Function::exp:
      return z;
    case Function::log:
      return inverse(u);
    case Function::asin:
    case Function::acos:
      return a.exactly(function == Function::asin ? 1 : -1) *
             inverse(a.square_root(one - square(u)));
    case Function::atan:
      return inverse(one + square(u));
    case Function::sinh:
      return a.call(Function::cosh, u);
    case Function::cosh:
      return a.call(Function::sinh, u);
    case Function::tanh:
      return one - square(z);
    case Function::asinh:
    case Function::acosh:
      return inverse(a.square_root(square(u) + (function == Function::asinh ? one : -one)));
    case Function::atanh:
      return inverse(one - square(u));
    case Function::erf:
    case Function::erfc:
      return a.exactly(function == Function::erf ? 2 : -2) * a.call(Function::exp, -square(u)) *
             inverse(a.square_root(a.call(Function::pi, u)));
    case Function::besselj:
    case Function::bessely: {
      const auto order = static_cast<std::uint32_t>(tape.steps[k].number.lower);
      const V next = a.call(function, u, order + 1);
      return order == 0 ? -next : a.exactly(0.5) * (a.call(function, u, order - 1) - next);
    }
    case Function::pi:
      break;
  }
  return a.exactly(0);
}

/// For a step that is no sum, with operands within `domain_of`, over which its values lie in z.
/// If z and the two results s and t are bounded, f(u1, v1) - f(u2, v2) lies in s (u1 - u2) +
/// t (v1 - v2) for any members at which the step is defined.
template <class A, class V>
std::array<V, 2> slopes_of_step(A& a, const Tape& tape, std::uint32_t k, const V& u, const V& v,
                                const V& z) {
  const Tape::Step& step = tape.steps[k];
  switch (step.kind) {
    case Tape::Kind::product:
      return {v, u};
    case Tape::Kind::power:
      return {a.exactly(step.right) * a.whole_power(u, step.right - 1), a.exactly(0)};
    case Tape::Kind::real_power:
      return {v * z * a.call(Function::reciprocal, u), z * a.call(Function::log, u)};
    case Tape::Kind::maximum:
      return {a.heaviside(u - v), a.heaviside(v - u)};
    case Tape::Kind::atan2: {
      // For x <= 0, the angle jumps between y < 0 and y = 0.
      const V scale = a.unless_on_cut(
          u, v, a.call(Function::reciprocal, a.whole_power(u, 2) + a.whole_power(v, 2)));
      return {v * scale, -u * scale};
    }
    default:
      return {slope_of_call(a, tape, k, u, z), a.exactly(0)};
  }
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot
