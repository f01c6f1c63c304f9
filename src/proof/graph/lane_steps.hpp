// The arithmetic of steps.hpp on intervals of doubles in lanes; its inverse, and second
// derivatives.
#pragma once

#include <cstdint>
#include <numbers>

#include "number/lane_inverse.hpp"
#include "proof/graph/steps.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// Each result holds the values at the members that are in the domain.
template <int W>
class LaneSteps {
 public:
  using Value = LaneInterval<W>;
  using P = Pack<W>;

  explicit LaneSteps(const Tape& tape) : tape_(tape) {}

  static Value exactly(double x) { return lane::between<W>(x, x); }
  [[nodiscard]] Value number_of(std::uint32_t k) const {
    return lane::between<W>(tape_.steps[k].number.lower, tape_.steps[k].number.upper);
  }
  [[nodiscard]] Value times_factor(std::uint32_t term, const Value& x) const {
    return lane::scaled(x, tape_.terms[term].factor);
  }
  static Value whole_power(const Value& u, std::uint32_t exponent) {
    return exponent == 1 ? u : lane::whole_power(u, exponent);
  }
  static Value square_root(const Value& u) { return lane::square_root(u); }
  /// To the exponent of step k, less a whole number.
  [[nodiscard]] Value fractional_power(std::uint32_t k, const Value& u, int less) const {
    const Ends exponent = tape_.steps[k].number;
    if (exponent == Ends{0.5, 0.5})
      return less == 0 ? square_root(u) : lane::reciprocal(square_root(u));
    if (less == 0) return lane::power(u, number_of(k));
    // The reciprocal shows a slope that has no bound at 0.
    if (exponent.lower < less)
      return lane::reciprocal(lane::power(u, exactly(less) - number_of(k)));
    return lane::power(u, number_of(k) - exactly(less));
  }
  static Value real_power(const Value& u, const Value& v) { return lane::power(u, v); }
  static Value maximum(const Value& a, const Value& b) { return lane::maximum(a, b); }
  static Value atan2(const Value& y, const Value& x) { return lane::atan2(y, x); }
  static Value heaviside(const Value& u) {
    return {select(P(0.0) < u.lower, P(1.0), P(0.0)), select(u.upper < P(0.0), P(0.0), P(1.0))};
  }
  static Value unless_on_cut(const Value& y, const Value& x, const Value& value) {
    return lane::choose(both(both(y.lower < P(0.0), !(y.upper < P(0.0))), !(P(0.0) < x.lower)),
                        lane::entire<W>(), value);
  }

  /// For any function but a power.
  static Value call(Function function, const Value& u, std::uint32_t order = 0) {
    switch (function) {
      case Function::reciprocal:
        return lane::reciprocal(u);
      case Function::abs:
        return lane::absolute(u);
      case Function::cbrt:
        return lane::cbrt(u);
      case Function::sin:
        return lane::sin(u);
      case Function::cos:
        return lane::cos(u);
      case Function::tan:
        return lane::tan(u);
      case Function::exp:
        return lane::exp(u);
      case Function::log:
        return lane::log(u);
      case Function::asin:
        return lane::asin(u);
      case Function::acos:
        return lane::acos(u);
      case Function::atan:
        return lane::atan(u);
      case Function::sinh:
        return lane::sinh(u);
      case Function::cosh:
        return lane::cosh(u);
      case Function::tanh:
        return lane::tanh(u);
      case Function::asinh:
        return lane::asinh(u);
      case Function::acosh:
        return lane::acosh(u);
      case Function::atanh:
        return lane::atanh(u);
      case Function::erf:
        return lane::erf(u);
      case Function::erfc:
        return lane::erfc(u);
      case Function::besselj:
        return lane::besselj(order, u);
      case Function::bessely:
        return lane::bessely(order, u);
      case Function::pi:
        return {P(std::numbers::pi), lane::up(P(std::numbers::pi))};
      case Function::power:
        break;
    }
    return lane::entire<W>();
  }

  /// Holds each member of u at which step k, a power or a call, has a value in z. It may be empty.
  [[nodiscard]] Value solved(std::uint32_t k, const Value& u, const Value& z) const {
    const Tape::Step& step = tape_.steps[k];
    if (step.kind == Tape::Kind::power) return lane::solved_whole_power(u, step.right, z);
    switch (step.function) {
      case Function::reciprocal:
        return lane::solved_factor(u, z, exactly(1));
      case Function::power:
        return step.number == Ends{0.5, 0.5} ? whole_power(z, 2)
                                             : lane::solved_power(u, number_of(k), z);
      case Function::cbrt:
        return lane::solved_cbrt(u, z);
      case Function::abs:
        return lane::solved_abs(u, z);
      case Function::sin:
        return lane::solved_sin(u, z);
      case Function::cos:
        return lane::solved_cos(u, z);
      case Function::tan:
        return lane::solved_tan(u, z);
      case Function::exp:
        return lane::solved_exp(u, z);
      case Function::log:
        return lane::solved_log(u, z);
      case Function::asin:
        return lane::solved_asin(u, z);
      case Function::acos:
        return lane::solved_acos(u, z);
      case Function::atan:
        return lane::solved_atan(u, z);
      case Function::sinh:
        return lane::solved_sinh(u, z);
      case Function::cosh:
        return lane::solved_cosh(u, z);
      case Function::tanh:
        return lane::solved_tanh(u, z);
      case Function::asinh:
        return lane::solved_asinh(u, z);
      case Function::acosh:
        return lane::solved_acosh(u, z);
      case Function::atanh:
        return lane::solved_atanh(u, z);
      case Function::erf:
        return lane::solved_erf(u, z);
      case Function::erfc:
        return lane::solved_erfc(u, z);
      case Function::besselj:
      case Function::bessely:
      case Function::pi:
        break;
    }
    return u;
  }

  /// For a power or a call, whose values over u lie in z and whose slopes lie in s, both bounded.
  /// If the result is bounded too, the step has a second derivative on all of u, which lies in it.
  [[nodiscard]] Value curvature(std::uint32_t k, const Value& u, const Value& z,
                                const Value& s) const {
    const Tape::Step& step = tape_.steps[k];
    if (step.kind == Tape::Kind::power) {
      const Value factor = exactly(step.right) * exactly(step.right - 1);
      return step.right == 2 ? factor : factor * whole_power(u, step.right - 2);
    }
    const auto twice = [](const Value& x) { return x + x; };
    const auto unless_at_zero = [&](const Value& x) {
      return lane::choose(lane::holds_zero(u), lane::entire<W>(), x);
    };
    switch (step.function) {
      case Function::reciprocal:
        return twice(whole_power(z, 3));
      case Function::power:
        return unless_at_zero((number_of(k) - exactly(1)) * s * lane::reciprocal(u));
      case Function::cbrt:
        return unless_at_zero(-twice(s) * lane::reciprocal(exactly(3) * u));
      case Function::abs:
        return unless_at_zero(exactly(0));
      case Function::sin:
      case Function::cos:
        return -z;
      case Function::tan:
        return twice(z * s);
      case Function::tanh:
        return -twice(z * s);
      case Function::exp:
      case Function::sinh:
      case Function::cosh:
        return z;
      case Function::log:
        return -whole_power(s, 2);
      case Function::asin:
      case Function::acos:
        return u * whole_power(s, 3);
      case Function::asinh:
      case Function::acosh:
        return -u * whole_power(s, 3);
      case Function::atan:
        return -twice(u * whole_power(s, 2));
      case Function::atanh:
        return twice(u * whole_power(s, 2));
      case Function::erf:
      case Function::erfc:
        return -twice(u * s);
      case Function::besselj:
      case Function::bessely: {  // Bessel's equation.
        const Value inverse = lane::reciprocal(u);
        return unless_at_zero((whole_power(number_of(k) * inverse, 2) - exactly(1)) * z -
                              s * inverse);
      }
      case Function::pi:
        break;
    }
    return exactly(0);
  }

 private:
  const Tape& tape_;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
