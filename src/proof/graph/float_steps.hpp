// The arithmetic of steps.hpp on intervals of Floats.
#pragma once

#include <algorithm>
#include <cstdint>

#include "expr/enclosure.hpp"
#include "number/elementary.hpp"
#include "proof/graph/steps.hpp"

namespace isoroot {

/// Its results mean nothing unless it `is_defined` afterwards.
class FloatSteps {
 public:
  using Value = Interval<Float>;

  FloatSteps(const Tape& tape, int precision)
      : tape_(tape), precision_(precision), enclosing_({}, precision) {}

  /// Whether each operation so far was defined for all members of its operands, and bounded.
  [[nodiscard]] bool is_defined() const { return is_defined_; }

  /// Gives up on a number whose powers and products could overflow a Float's exponent.
  void check_size(const Value& x) {
    constexpr std::int64_t most_magnitude = std::int64_t{1} << 37;
    const auto is_moderate = [](const Float& end) {
      return end.sign() == 0 || std::abs(end.magnitude()) < most_magnitude;
    };
    is_defined_ = is_defined_ && is_moderate(x.lower()) && is_moderate(x.upper());
  }

  [[nodiscard]] Value exactly(double x) const { return Value(Float(x).with_precision(precision_)); }
  [[nodiscard]] Value number_of(std::uint32_t k) { return enclosure_of(tape_.numbers[k]); }
  [[nodiscard]] Value times_factor(std::uint32_t term, const Value& x) {
    const double factor = tape_.terms[term].factor;
    return factor == 1 ? x : factor == -1 ? -x : x * enclosure_of(tape_.factors[term]);
  }
  [[nodiscard]] Value whole_power(const Value& u, std::uint32_t exponent) {
    check_size(u);
    return is_defined_ ? elementary::whole_power(u, exponent) : Value();
  }
  [[nodiscard]] Value call(Function f, const Value& u, std::uint32_t order = 0) {
    return checked(expr::enclose(f, order, u, precision_));
  }
  [[nodiscard]] Value square_root(const Value& u) {
    return checked(expr::enclose(Function::power, ratio(1, 2), u, precision_));
  }
  /// To the exponent of step k, less a whole number.
  [[nodiscard]] Value fractional_power(std::uint32_t k, const Value& u, int less) {
    const Rational exponent = tape_.numbers[k] - less;
    const Value power = checked(expr::enclose(Function::power, abs(exponent), u, precision_));
    return exponent > 0 ? power : call(Function::reciprocal, power);
  }
  [[nodiscard]] Value real_power(const Value& u, const Value& v) {
    return checked(enclosing_.real_power({u}, {v}));
  }
  [[nodiscard]] static Value maximum(const Value& a, const Value& b) {
    return {std::max(a.lower(), b.lower()), std::max(a.upper(), b.upper())};
  }
  [[nodiscard]] Value atan2(const Value& y, const Value& x) {
    return checked(enclosing_.atan2({y}, {x}));
  }
  /// 0 below 0, 1 above it, and all between at 0.
  [[nodiscard]] static Value heaviside(const Value& u) {
    return {Float(u.lower() > 0.0 ? 1.0 : 0.0), Float(u.upper() < 0.0 ? 0.0 : 1.0)};
  }
  [[nodiscard]] Value unless_on_cut(const Value& y, const Value& x, const Value& value) {
    is_defined_ = is_defined_ && (y.lower() >= 0.0 || y.upper() < 0.0 || x.lower() > 0.0);
    return value;
  }

 private:
  [[nodiscard]] Value enclosure_of(const Rational& q) {
    return q == 0 ? exactly(0) : checked(enclosing_.constant(expr::fraction_of(q)));
  }
  [[nodiscard]] Value checked(const expr::Enclosure& e) {
    is_defined_ = is_defined_ && e.values && e.domain >= expr::Domain::throughout;
    return is_defined_ ? *e.values : Value();
  }

  const Tape& tape_;
  int precision_;
  expr::Enclosing enclosing_;
  bool is_defined_ = true;
};

}  // namespace isoroot
