// Boost.Interval with outward rounding, over double and over Float.
//
// Every result holds the exact result for all members of the operands. Overflow gives an infinite
// end or NaN; NaN spreads through later operations, and fails every test below.
#pragma once

#include <boost/numeric/interval/arith.hpp>
#include <boost/numeric/interval/checking.hpp>
#include <boost/numeric/interval/interval.hpp>
#include <boost/numeric/interval/policies.hpp>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "base/float_environment.hpp"
#include "number/float.hpp"

namespace isoroot {

template <class T>
struct Outward;

/// Rounds to nearest, then moves at least to the next double. No rounding mode is switched, so
/// there is nothing for an optimiser to reorder. The step is the one of Rump, Zimmermann, Boldo
/// and Melquiond, with a normal number for its absolute part.
template <>
struct Outward<double> {
  static double step(double x) { return std::abs(x) * 0x1.0000000000001p-53 + 0x1p-1000; }
  static double down(double x) { return x - step(x); }
  static double up(double x) { return x + step(x); }
  static double add_down(double a, double b) { return down(a + b); }
  static double add_up(double a, double b) { return up(a + b); }
  static double sub_down(double a, double b) { return down(a - b); }
  static double sub_up(double a, double b) { return up(a - b); }
  static double mul_down(double a, double b) { return down(a * b); }
  static double mul_up(double a, double b) { return up(a * b); }
};

template <>
struct Outward<Float> {
  static Float add_down(const Float& a, const Float& b) { return add(a, b, Round::down); }
  static Float add_up(const Float& a, const Float& b) { return add(a, b, Round::up); }
  static Float sub_down(const Float& a, const Float& b) { return subtract(a, b, Round::down); }
  static Float sub_up(const Float& a, const Float& b) { return subtract(a, b, Round::up); }
  static Float mul_down(const Float& a, const Float& b) { return multiply(a, b, Round::down); }
  static Float mul_up(const Float& a, const Float& b) { return multiply(a, b, Round::up); }
};

/// For double, an interval with a NaN end counts as empty, and operations on it give NaN.
template <class T>
struct Checking : boost::numeric::interval_lib::checking_base<T> {};

/// Float has no NaN, and no code makes an interval whose ends are out of order.
template <>
struct Checking<Float> {
  static bool is_nan(const Float& /*x*/) { return false; }
  static bool is_empty(const Float& /*lower*/, const Float& /*upper*/) { return false; }
  static Float empty_lower() { throw std::logic_error("an interval's ends are out of order"); }
  static Float empty_upper() { return empty_lower(); }
};

template <class T>
using Interval =
    boost::numeric::interval<T, boost::numeric::interval_lib::policies<Outward<T>, Checking<T>>>;
template <class T>
using Box = std::vector<Interval<T>>;

[[nodiscard]] inline Interval<double> multiply_add(const Interval<double>& a,
                                                   const Interval<double>& b,
                                                   const Interval<double>& c) {
  return a * b + c;
}
[[nodiscard]] inline Interval<Float> multiply_add(const Float& a, const Interval<Float>& b,
                                                  const Interval<Float>& c) {
  return a * b + c;
}

/// The greatest absolute value in x, exactly; NaN if an end is.
template <class I>
[[nodiscard]] typename I::base_type magnitude_of(const I& x) {
  if (x.upper() < -x.lower()) return -x.lower();
  return x.lower() <= x.upper() ? x.upper() : x.lower() + x.upper();
}
/// At least the width of x.
template <class I>
[[nodiscard]] typename I::base_type width_of(const I& x) {
  return Outward<typename I::base_type>::sub_up(x.upper(), x.lower());
}
/// A member of a bounded x, near its middle.
template <class I>
[[nodiscard]] typename I::base_type middle_of(const I& x) {
  const typename I::base_type middle = x.lower() * 0.5 + x.upper() * 0.5;
  return middle < x.lower() ? x.lower() : x.upper() < middle ? x.upper() : middle;
}
template <class T>
[[nodiscard]] Interval<T> around(const T& centre, const T& radius) {
  return {Outward<T>::sub_down(centre, radius), Outward<T>::add_up(centre, radius)};
}
template <class I>
[[nodiscard]] bool holds_zero(const I& x) {
  return x.lower() <= 0.0 && 0.0 <= x.upper();
}

[[nodiscard]] inline Interval<double> to_doubles(const Interval<Float>& x) {
  return {x.lower().to_double(Round::down), x.upper().to_double(Round::up)};
}
[[nodiscard]] inline Interval<Float> with_precision(const Interval<Float>& x, int precision) {
  return {x.lower().with_precision(precision, Round::down),
          x.upper().with_precision(precision, Round::up)};
}

}  // namespace isoroot
