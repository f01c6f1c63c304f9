// The circular functions and their inverses, in lanes.
// lane_elementary.hpp has the contract, and lane_series.hpp the rules of the error analyses.
#pragma once

#include "number/lane_series.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {
namespace lane {

/// The doubles on either side of pi. The lower one has a relative error of 0.36 u.
inline constexpr double pi_below = 0x1.921fb54442d18p1, pi_above = 0x1.921fb54442d19p1;
/// Their sum is pi, but for the rounding of the second. The first has 27 bits.
inline constexpr double pi_high = 0x1.921fb54p1, pi_low = 0x1.10b4611a62633p-29;
inline constexpr double inverse_pi = 0x1.45f306dc9c883p-2;
/// Larger angles are not reduced. Up to here, an angle's branch is known to within 4e-4.
inline constexpr double greatest_angle = 0x1p40;

inline constexpr auto sin_terms =
    tabulated<10>([](int j) { return minus_one_to(j + 1) / factorial(2 * j + 3); });
inline constexpr auto atan_terms =
    tabulated<19>([](int j) { return minus_one_to(j + 1) / (2 * j + 3); });

/// The wave sin(x + phase pi) is sin for a phase of 0, and cos for 1/2. On its branch k,
/// x = (k - phase) pi + r with |r| <= pi / 2, and it is (-1)^k sin r.
template <int W>
struct WavePoint {
  Pack<W> branch;
  LaneInterval<W> value;
};

/// For |x| up to `greatest_angle`. Let h = k - phase. The computed r is within
/// 2 u |r| + 3 u |h| pi_low of x - h pi, and within u |h| pi more where h pi_high is rounded.
///
/// The relative error of sin r, by Taylor's polynomial of degree 21: the terms from r^3 on give
/// 6.04 u at pi / 2 and at most 2.45 r^2 u before, the remainder 0.02 u, the last sum u, and the
/// relative error of r gives 2 u r cot r <= (2 - 2 r^2 / 3) u. That is at most 7.5 u.
///
/// The branch is found with three roundings, so x may lie outside it by d <= (10 |h| + 7) u. The
/// value is widened by d^2 / 2, and so holds the extremum that x has then passed.
template <int W>
ISOROOT_INLINE WavePoint<W> wave_at(Pack<W> x, double phase) {
  using P = Pack<W>;
  constexpr double sin_error = 9 * roundoff;
  constexpr double reduction_error = 6e-9 * roundoff;
  constexpr double unfused_reduction_error = 3.2 * roundoff;
  constexpr double branch_error = 56 * roundoff * roundoff;
  const P k = nearest_whole(multiply_add(x, P(inverse_pi), P(phase)));
  const P h = k - phase, turns = abs(h);
  const P r = multiply_add(h, P(-pi_low), multiply_add(h, P(-pi_high), x));
  const P y = alternated(odd_series(sin_terms, r), k);
  P per_turn = multiply_add(turns, P(branch_error), P(reduction_error));
  if constexpr (!Machine<W>::fused)
    per_turn = per_turn + select(turns < P(0x1p25), P(0.0), P(unfused_reduction_error));
  // Even after an underflow, the error is less than the value. So an end near 0 keeps its sign.
  const P of_series = min(multiply_add(abs(y), P(sin_error), P(tiny)), abs(y));
  const P error = multiply_add(turns, per_turn, of_series);
  return {k, {y - error, y + error}};
}

/// The wave is monotone on each branch. An even one ends in a maximum, an odd one in a minimum.
template <int W>
LaneInterval<W> wave(const LaneInterval<W>& x, double phase) {
  using P = Pack<W>;
  const P one(1.0);
  const WavePoint<W> a = wave_at(x.lower, phase), b = wave_at(x.upper, phase);
  const P extrema = select(magnitude(x) < P(greatest_angle), b.branch - a.branch, P(2.0));
  const P first = alternated(P(0.5), a.branch);
  return {select(extrema - first < one, max(min(a.value.lower, b.value.lower), -one), -one),
          select(extrema + first < one, min(max(a.value.upper, b.value.upper), one), one)};
}

template <int W>
LaneInterval<W> sin(const LaneInterval<W>& x) {
  return wave(x, 0);
}
template <int W>
LaneInterval<W> cos(const LaneInterval<W>& x) {
  return wave(x, 0.5);
}

/// For |x| up to `greatest_angle`.
template <int W>
LaneInterval<W> tan_at(Pack<W> x) {
  return wave_at(x, 0).value * reciprocal(wave_at(x, 0.5).value);
}

/// It is `entire` where x may hold a pole, and bounded elsewhere.
template <int W>
LaneInterval<W> tan(const LaneInterval<W>& x) {
  return choose(holds_zero(cos(x)), entire<W>(), {tan_at(x.lower).lower, tan_at(x.upper).upper});
}

/// For a >= 0, atan a is atan t plus 0, pi / 4 or pi / 2, where t is a, (a - 1) / (a + 1) or -1 / a
/// and |t| < 0.4143. The error of atan t is 4.8 u: 3 from t, 0.12 the remainder, 0.63 the terms
/// from t^3 on, and 1 the last sum. The result is no smaller, so with 0.72 u from pi and one more
/// sum its error is below 6.6 u. A relative error in a adds no more than itself.
template <int W>
Pack<W> atan_value(Pack<W> a) {
  using P = Pack<W>;
  constexpr double tan_of_eighth = 0.41421356237309503;
  const PackMask<W> is_small = a < P(tan_of_eighth), is_large = P(1 / tan_of_eighth) < a;
  const P t = select(is_small, a, select(is_large, P(-1.0), a - 1.0)) /
              select(is_small, P(1.0), select(is_large, a, a + 1.0));
  return odd_series(atan_terms, t) +
         select(is_small, P(0.0), select(is_large, P(pi_below / 2), P(pi_below / 4)));
}

template <int W>
LaneInterval<W> atan(const LaneInterval<W>& x) {
  constexpr double atan_error = 8 * roundoff;
  return odd_range(x, atan_value<W>, atan_error, pi_above / 2);
}

/// atan(a / sqrt((1 - a) (1 + a))), whose argument has an error of 3.5 u.
template <int W>
LaneInterval<W> asin(const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double asin_error = 11.5 * roundoff;
  const auto value = [](P a) {
    a = min(a, P(1.0));
    return atan_value(a / sqrt((P(1.0) - a) * (a + 1.0)));
  };
  return odd_range(x, value, asin_error, pi_above / 2);
}

/// 2 atan(sqrt((1 - c) / (1 + c))), whose argument has an error of 2.5 u.
template <int W>
LaneInterval<W> acos(const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double acos_error = 10.5 * roundoff;
  const auto value = [](P c) {
    c = min(max(c, P(-1.0)), P(1.0));
    return atan_value(sqrt((P(1.0) - c) / (c + 1.0))) * 2.0;
  };
  return {below(value(x.upper), acos_error), min(above(value(x.lower), acos_error), P(pi_above))};
}

/// Off the cut along the negative axis, the angle is least and greatest at corners of the box. Its
/// size is A = atan |y / x|, with an error of 7.6 u, or pi - A, with 1.72 u more.
template <int W>
LaneInterval<W> atan2(const LaneInterval<W>& y, const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double atan2_error = 10.5 * roundoff;
  const P zero(0.0);
  // For a box whose top is below the axis, or else is not.
  const auto greatest_angle_of = [&](const LaneInterval<W>& ys, PackMask<W> is_below) {
    const P across = select(is_below, x.upper, x.lower);
    const P height =
        select(select(is_below, -across, across) < zero, select(is_below, ys.upper, ys.lower),
               select(is_below, ys.lower, ys.upper));
    // The origin counts as 0.
    const P acute = atan_value(max(abs(height / across), zero));
    const P size = select(across < zero, P(pi_below) - acute, acute);
    return signed_above(select(is_below, P(-1.0), abs(height)), size, atan2_error, pi_above);
  };
  const PackMask<W> has_negative = y.lower < zero, is_negative = y.upper < zero;
  const PackMask<W> meets_cut = both(both(has_negative, !is_negative), x.lower < zero);
  return choose(meets_cut, between<W>(-pi_above, pi_above),
                {-greatest_angle_of(-y, !has_negative), greatest_angle_of(y, is_negative)});
}

}  // namespace lane
}  // namespace ISOROOT_ISA
}  // namespace isoroot
