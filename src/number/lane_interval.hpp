// Intervals of doubles in lanes, whose ends may be infinite.
//
// An interval is a set of real numbers: its lower end is below +inf, its upper end is above -inf,
// and neither is NaN. Each result is such an interval, and holds the exact result for all members
// of the operands. Overflow and underflow only widen it. An end that is exactly 0 mostly stays so,
// which keeps the signs that poles and domains hang on.
//
// A lane whose ends have crossed is empty. Whatever is computed from it means nothing, and does no
// harm to the other lanes.
#pragma once

#include <cstdint>
#include <limits>

#include "number/pack.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
struct LaneInterval {
  Pack<W> lower, upper;
};

namespace lane {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double greatest = std::numeric_limits<double>::max();
/// Times a double that is not subnormal, at least the distance to either neighbour.
inline constexpr double unit = 0x1p-52;
/// More than an underflow can lose, and large enough to keep the slow subnormal numbers away.
inline constexpr double tiny = 0x1p-960;

/// Both give b where either is NaN.
template <int W>
ISOROOT_INLINE Pack<W> min(Pack<W> a, Pack<W> b) {
  return Pack<W>::of(a.v < b.v ? a.v : b.v);
}
template <int W>
ISOROOT_INLINE Pack<W> max(Pack<W> a, Pack<W> b) {
  return Pack<W>::of(a.v > b.v ? a.v : b.v);
}
template <int W>
ISOROOT_INLINE PackMask<W> either(PackMask<W> a, PackMask<W> b) {
  return !both(!a, !b);
}
template <int W>
ISOROOT_INLINE bool any(PackMask<W> m) {
  return lanes_of(m) != 0;
}

/// Bounds on an exact sum that was rounded to x. A sum cannot underflow.
template <int W>
ISOROOT_INLINE Pack<W> sum_down(Pack<W> x) {
  x = min(x, Pack<W>(greatest));
  return multiply_add(abs(x), Pack<W>(-unit), x);
}
template <int W>
ISOROOT_INLINE Pack<W> sum_up(Pack<W> x) {
  x = max(x, Pack<W>(-greatest));
  return multiply_add(abs(x), Pack<W>(unit), x);
}
/// Bounds on any exact number that was rounded to x.
template <int W>
ISOROOT_INLINE Pack<W> down(Pack<W> x) {
  x = min(x, Pack<W>(greatest));
  return x - multiply_add(abs(x), Pack<W>(unit), Pack<W>(tiny));
}
template <int W>
ISOROOT_INLINE Pack<W> up(Pack<W> x) {
  x = max(x, Pack<W>(-greatest));
  return x + multiply_add(abs(x), Pack<W>(unit), Pack<W>(tiny));
}

template <int W>
ISOROOT_INLINE LaneInterval<W> between(double lower, double upper) {
  return {Pack<W>(lower), Pack<W>(upper)};
}
template <int W>
ISOROOT_INLINE LaneInterval<W> entire() {
  return between<W>(-infinity, infinity);
}
template <int W>
ISOROOT_INLINE PackMask<W> is_empty(const LaneInterval<W>& x) {
  return x.upper < x.lower;
}
template <int W>
ISOROOT_INLINE PackMask<W> holds_zero(const LaneInterval<W>& x) {
  return both(!(Pack<W>(0.0) < x.lower), !(x.upper < Pack<W>(0.0)));
}
template <int W>
ISOROOT_INLINE Pack<W> magnitude(const LaneInterval<W>& x) {
  return max(-x.lower, x.upper);
}
template <int W>
ISOROOT_INLINE PackMask<W> is_bounded(const LaneInterval<W>& x) {
  return magnitude(x) < Pack<W>(infinity);
}
template <int W>
ISOROOT_INLINE LaneInterval<W> choose(PackMask<W> m, const LaneInterval<W>& a,
                                      const LaneInterval<W>& b) {
  return {select(m, a.lower, b.lower), select(m, a.upper, b.upper)};
}
/// It may be empty.
template <int W>
ISOROOT_INLINE LaneInterval<W> meet(const LaneInterval<W>& a, const LaneInterval<W>& b) {
  return {max(a.lower, b.lower), min(a.upper, b.upper)};
}
/// Either may be empty, and the result is if both are.
template <int W>
ISOROOT_INLINE LaneInterval<W> hull(const LaneInterval<W>& a, const LaneInterval<W>& b) {
  const LaneInterval<W> of_both{min(a.lower, b.lower), max(a.upper, b.upper)};
  return choose(is_empty(a), b, choose(is_empty(b), a, of_both));
}
template <int W>
ISOROOT_INLINE LaneInterval<W> absolute(const LaneInterval<W>& x) {
  return {max(max(x.lower, -x.upper), Pack<W>(0.0)), magnitude(x)};
}
template <int W>
ISOROOT_INLINE LaneInterval<W> maximum(const LaneInterval<W>& a, const LaneInterval<W>& b) {
  return {max(a.lower, b.lower), max(a.upper, b.upper)};
}

}  // namespace lane

template <int W>
ISOROOT_INLINE LaneInterval<W> operator-(const LaneInterval<W>& a) {
  return {-a.upper, -a.lower};
}
template <int W>
ISOROOT_INLINE LaneInterval<W> operator+(const LaneInterval<W>& a, const LaneInterval<W>& b) {
  return {lane::sum_down(a.lower + b.lower), lane::sum_up(a.upper + b.upper)};
}
template <int W>
ISOROOT_INLINE LaneInterval<W> operator-(const LaneInterval<W>& a, const LaneInterval<W>& b) {
  return a + -b;
}

template <int W>
LaneInterval<W> operator*(const LaneInterval<W>& a, const LaneInterval<W>& b) {
  using P = Pack<W>;
  const P zero(0.0);
  // 0 times an infinite end stands for 0.
  const auto times = [](P x, P y) {
    const P product = x * y;
    return select(P(-1.0) < abs(product), product, P(0.0));
  };
  const P p = times(a.lower, b.lower), q = times(a.lower, b.upper);
  const P r = times(a.upper, b.lower), s = times(a.upper, b.upper);
  const P lower = lane::down(lane::min(lane::min(p, q), lane::min(r, s)));
  const P upper = lane::up(lane::max(lane::max(p, q), lane::max(r, s)));
  const PackMask<W> may_be_negative =
      zero < lane::max(lane::min(-a.lower, b.upper), lane::min(a.upper, -b.lower));
  const PackMask<W> may_be_positive =
      zero < lane::max(lane::min(a.upper, b.upper), lane::min(-a.lower, -b.lower));
  return {select(may_be_negative, lower, lane::max(lower, zero)),
          select(may_be_positive, upper, lane::min(upper, zero))};
}

namespace lane {

/// Holds c x for each c within `unit` times its size of `factor`, which is finite and not 0.
template <int W>
ISOROOT_INLINE LaneInterval<W> scaled(const LaneInterval<W>& x, double factor) {
  using P = Pack<W>;
  if (factor == 1) return x;
  if (factor == -1) return -x;
  // An end that is 0 stays so, and any other double times this is more than an underflow loses.
  constexpr double lift = 0x1p120;
  const P low = factor > 0 ? x.lower : x.upper, high = factor > 0 ? x.upper : x.lower;
  const P lower = min(low * factor, P(greatest)), upper = max(high * factor, P(-greatest));
  return {lower - multiply_add(abs(lower), P(3 * unit), min(abs(low) * lift, P(tiny))),
          upper + multiply_add(abs(upper), P(3 * unit), min(abs(high) * lift, P(tiny)))};
}

/// Of the members that are not 0.
template <int W>
LaneInterval<W> reciprocal(const LaneInterval<W>& x) {
  using P = Pack<W>;
  const P zero(0.0);
  const LaneInterval<W> size = absolute(x);
  const LaneInterval<W> inverse{max(down(P(1.0) / abs(size.upper)), zero),
                                up(P(1.0) / abs(size.lower))};
  return choose(x.lower < zero, choose(zero < x.upper, entire<W>(), -inverse), inverse);
}

/// Of the members that are not negative.
template <int W>
LaneInterval<W> square_root(const LaneInterval<W>& x) {
  const Pack<W> zero(0.0);
  return {sum_down(sqrt(max(x.lower, zero))), sum_up(sqrt(max(x.upper, zero)))};
}

/// For an exponent of at least 1.
template <int W>
LaneInterval<W> whole_power(const LaneInterval<W>& x, std::uint32_t exponent) {
  using P = Pack<W>;
  const P zero(0.0);
  // For sizes, which are not negative. An upper end of 0 is exact.
  const auto raised = [&](P size, bool is_upper) {
    P power = size;
    const auto times = [&](P factor) {
      power = is_upper ? up(power * factor) : max(down(power * factor), zero);
    };
    for (int bit = 30 - __builtin_clz(exponent); bit >= 0; --bit) {
      times(power);
      if (((exponent >> bit) & 1U) != 0) times(size);
    }
    return select(zero < size, power, zero);
  };
  const LaneInterval<W> size = absolute(x);
  if (exponent % 2 == 0) return {raised(size.lower, false), raised(size.upper, true)};
  const P least = raised(size.lower, false);
  return {select(x.lower < zero, -raised(abs(x.lower), true), least),
          select(zero < x.upper, raised(abs(x.upper), true), -least)};
}

/// Holds each a in `factor` for which a b is in `product`, for some b in `other`. It may be empty.
template <int W>
LaneInterval<W> solved_factor(const LaneInterval<W>& factor, const LaneInterval<W>& other,
                              const LaneInterval<W>& product) {
  const Pack<W> zero(0.0);
  const PackMask<W> is_free = both(holds_zero(other), holds_zero(product));
  const PackMask<W> is_split = both(both(other.lower < zero, zero < other.upper), !is_free);
  LaneInterval<W> quotient =
      meet(factor, product * reciprocal<W>({select(is_split, zero, other.lower), other.upper}));
  if (any(is_split)) {
    const LaneInterval<W> by_negative = meet(factor, product * reciprocal<W>({other.lower, zero}));
    quotient = choose(is_split, hull(quotient, by_negative), quotient);
  }
  return choose(is_free, factor, quotient);
}

}  // namespace lane
}  // namespace ISOROOT_ISA
}  // namespace isoroot
