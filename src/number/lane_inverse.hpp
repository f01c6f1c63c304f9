// The backward step of propagation, for intervals of doubles in lanes.
//
// solved_f(x, value) is a part of x that holds each member of x that is in the domain of f, and at
// which f lies in `value`. It may be empty: then its ends have crossed, and are not NaN.
#pragma once

#include <cstdint>

#include "number/lane_elementary.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {
namespace lane {

template <int W>
ISOROOT_INLINE LaneInterval<W> only_where(PackMask<W> m, const LaneInterval<W>& x) {
  return choose(m, x, between<W>(1, -1));
}

/// The members of x in inverse(value), for a function with values from `least` to `most`.
template <int W, class Inverse>
ISOROOT_INLINE LaneInterval<W> solved_by(const LaneInterval<W>& x, const LaneInterval<W>& value,
                                         double least, double most, Inverse inverse) {
  const LaneInterval<W> taken = meet(value, between<W>(least, most));
  return only_where(!is_empty(taken), meet(x, inverse(taken)));
}

/// Whether x meets the open interval.
template <int W>
ISOROOT_INLINE PackMask<W> reaches_into(const LaneInterval<W>& x, double lower, double upper) {
  return both(Pack<W>(lower) < x.upper, x.lower < Pack<W>(upper));
}

template <int W>
LaneInterval<W> solved_abs(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  const LaneInterval<W> size{max(value.lower, Pack<W>(0.0)), value.upper};
  return hull(meet(x, -size), meet(x, size));
}

/// For an exponent of at least 1.
template <int W>
LaneInterval<W> solved_whole_power(const LaneInterval<W>& x, std::uint32_t exponent,
                                   const LaneInterval<W>& value) {
  if (exponent == 1) return meet(x, value);
  const LaneInterval<W> root = exponent == 2 ? square_root(value) : whole_root(value, exponent);
  if (exponent % 2 == 1) return meet(x, root);
  return only_where(!(value.upper < Pack<W>(0.0)), solved_abs(x, root));
}

template <int W>
LaneInterval<W> solved_cbrt(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return meet(x, whole_power(value, 3));
}

template <int W>
LaneInterval<W> solved_exp(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return only_where(Pack<W>(0.0) < value.upper, meet(x, log(value)));
}

template <int W>
LaneInterval<W> solved_log(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return only_where(Pack<W>(0.0) < x.upper, meet(x, exp(value)));
}

template <int W>
LaneInterval<W> solved_power(const LaneInterval<W>& base, const LaneInterval<W>& exponent,
                             const LaneInterval<W>& value) {
  const Pack<W> zero(0.0);
  const LaneInterval<W> logarithm = solved_factor(log(base), exponent, log(value));
  const PackMask<W> has_positive = both(zero < min(base.upper, value.upper), !is_empty(logarithm));
  const PackMask<W> has_zero =
      both(both(holds_zero(base), holds_zero(value)), zero < exponent.upper);
  return hull(only_where(has_zero, between<W>(0, 0)),
              only_where(has_positive, meet(base, exp(logarithm))));
}

template <int W>
LaneInterval<W> solved_sinh(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return meet(x, asinh(value));
}

template <int W>
LaneInterval<W> solved_cosh(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return only_where(!(value.upper < Pack<W>(1.0)), solved_abs(x, acosh(value)));
}

template <int W>
LaneInterval<W> solved_tanh(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return only_where(reaches_into(value, -1, 1), meet(x, atanh(value)));
}

template <int W>
LaneInterval<W> solved_asinh(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return meet(x, sinh(value));
}

template <int W>
LaneInterval<W> solved_acosh(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return solved_by(x, value, 0, infinity, cosh<W>);
}

template <int W>
LaneInterval<W> solved_atanh(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return only_where(reaches_into(x, -1, 1), meet(x, tanh(value)));
}

template <int W>
LaneInterval<W> solved_asin(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return solved_by(x, value, -pi_above / 2, pi_above / 2, sin<W>);
}

template <int W>
LaneInterval<W> solved_acos(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return solved_by(x, value, 0, pi_above, cos<W>);
}

template <int W>
LaneInterval<W> solved_atan(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  using P = Pack<W>;
  const P pole(pi_above / 2);
  const LaneInterval<W> tangent{
      select(-pole < value.lower, tan_at(value.lower).lower, P(-infinity)),
      select(value.upper < pole, tan_at(value.upper).upper, P(infinity))};
  return only_where(reaches_into(value, -pi_above / 2, pi_above / 2), meet(x, tangent));
}

/// A lower bound, of at least x, on the members from x on of the sets (k - phase) pi + r. Here k is
/// whole, and r is in `angles`, or for an odd k in its negative if the branches alternate. The
/// angles that matter are within +-pi / 2, so the sets are in the order of k.
template <int W>
ISOROOT_INLINE Pack<W> first_solution(Pack<W> x, const LaneInterval<W>& angles, double phase,
                                      bool alternates) {
  using P = Pack<W>;
  // More than the four roundings of the position, so that k is never past the branch of x.
  constexpr double position_error = 5 * roundoff;
  // Of h pi + r: 0.36 u from pi, a product, a sum, and the step outward.
  constexpr double solution_error = 3.5 * roundoff;
  const P position = multiply_add(x, P(inverse_pi), P(phase));
  const P k =
      nearest_whole(multiply_add(abs(position) + abs(P(phase)), P(-position_error), position));
  const auto solution = [](P h, P r, double direction) {
    const P start = h * pi_below;
    return multiply_add(abs(start) + abs(r), P(direction * solution_error), start + r);
  };
  const LaneInterval<W> here =
      alternates ? choose(alternated(P(1.0), k) < P(0.0), -angles, angles) : angles;
  const P h = k - phase;
  const P first = select(solution(h, here.upper, 1) < x,
                         solution(h + 1.0, alternates ? -here.upper : here.lower, -1),
                         solution(h, here.lower, -1));
  return select(abs(x) < P(greatest_angle), max(first, x), x);
}

/// For the wave of lane_circular.hpp. Its mirror image has the opposite phase and sign.
template <int W>
LaneInterval<W> solved_wave(const LaneInterval<W>& x, const LaneInterval<W>& value, double phase) {
  const LaneInterval<W> angles = asin(value);
  return only_where(!is_empty(meet(value, between<W>(-1, 1))),
                    {first_solution(x.lower, angles, phase, true),
                     -first_solution(-x.upper, -angles, -phase, true)});
}

template <int W>
LaneInterval<W> solved_sin(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return solved_wave(x, value, 0);
}

template <int W>
LaneInterval<W> solved_cos(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return solved_wave(x, value, 0.5);
}

template <int W>
LaneInterval<W> solved_tan(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  const LaneInterval<W> angles = atan(value);
  return {first_solution(x.lower, angles, 0, false), -first_solution(-x.upper, -angles, 0, false)};
}

/// erf(x)^2 lies between 1 - e^(-x^2) and 1 - e^(-4 x^2 / pi): it is the mass of a Gaussian on a
/// square, which holds one disc and has the area of another. So where erfc x = w, |x| is
/// sqrt(-log(w (2 - w))) times a factor from sqrt(pi) / 2 to 1.
template <int W>
LaneInterval<W> solved_erfc(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  constexpr double least_factor = 0.886;
  const auto argument = [](Pack<W> w) {
    const LaneInterval<W> rest = point(w) * (between<W>(2, 2) - point(w));
    const LaneInterval<W> size = square_root(-log(rest)) * between<W>(least_factor, 1);
    return choose(w < Pack<W>(1.0), size, -size);
  };
  const LaneInterval<W> taken = meet(value, between<W>(0, 2));
  return only_where(reaches_into(value, 0, 2),
                    meet(x, {argument(taken.upper).lower, argument(taken.lower).upper}));
}

template <int W>
LaneInterval<W> solved_erf(const LaneInterval<W>& x, const LaneInterval<W>& value) {
  return only_where(reaches_into(value, -1, 1), solved_erfc(x, between<W>(1, 1) - value));
}

}  // namespace lane
}  // namespace ISOROOT_ISA
}  // namespace isoroot
