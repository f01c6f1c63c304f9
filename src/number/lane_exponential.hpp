// exp, log, powers, roots, and the hyperbolic functions and their inverses, in lanes.
// lane_elementary.hpp has the contract, and lane_series.hpp the rules of the error analyses.
#pragma once

#include <cstdint>

#include "number/lane_series.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {
namespace lane {

inline constexpr double ln2 = 0x1.62e42fefa39efp-1;
/// Their sum is within 2^-86 of log 2. The first has 32 bits, so its multiples are exact.
inline constexpr double ln2_high = 0x1.62e42feep-1, ln2_low = 0x1.a39ef35793c76p-33;
/// Below the first, exp is about `tiny`. Above the second, even half of it overflows.
inline constexpr double least_exp_argument = -665, greatest_exp_argument = 711;

inline constexpr auto exp_terms = tabulated<12>([](int j) { return 1 / factorial(j + 2); });
inline constexpr auto atanh_terms = tabulated<9>([](int j) { return 1.0 / (2 * j + 3); });

/// e^x = 8 eighth (1 + excess), where `eighth` is a power of 2 that does not overflow.
template <int W>
struct ExpParts {
  Pack<W> eighth, excess;
};

/// For x clamped to the arguments above. It is k log 2 + r with |r| < 0.3466, and the excess is
/// e^r - 1, by Taylor's polynomial of degree 13. Its error, in units of u |r|:
///   1.42  from the rounding of r, unless k = 0 (x - k ln2_high is exact, and ln2_low adds 1e-6 u);
///   0.12  the remainder;
///   1.40  the terms from r^2 on: |r| times the sum of (7 + j) |r|^j / (j + 2)!;
///   1.20  the last sum.
/// That is at most 1.46 u.
template <int W>
ISOROOT_INLINE ExpParts<W> exp_parts(Pack<W> x) {
  using P = Pack<W>;
  x = min(max(x, P(least_exp_argument)), P(greatest_exp_argument));
  const P k = nearest_whole(x * (1 / ln2));
  const P r = multiply_add(k, P(-ln2_low), multiply_add(k, P(-ln2_high), x));
  return {two_to(k - 3.0), multiply_add(r * r, estrin<0, exp_terms.size()>(exp_terms, r), r)};
}

/// e^x times a factor of 1 or 1/2. The error is 1.46 u / 0.707 + u < 3.1 u.
template <int W>
ISOROOT_INLINE Pack<W> exp_value(Pack<W> x, double factor = 1) {
  const ExpParts<W> e = exp_parts(x);
  return multiply_add(e.eighth, e.excess, e.eighth) * (8 * factor);
}

/// (e^a - 1) / 2 for a >= 0. The error is greatest for k = 1: 2 * 1.46 u / 0.414 + u < 8.1 u.
template <int W>
ISOROOT_INLINE Pack<W> half_expm1(Pack<W> a) {
  const ExpParts<W> e = exp_parts(a);
  return multiply_add(e.eighth, e.excess, e.eighth - 0.125) * 4.0;
}

/// log(1 + f) = 2 atanh(s) with s = f / (2 + f), for 1 + f from sqrt(1/2) to sqrt(2), so that
/// |s| < 0.1716. The error is below 3.4 u: 2.07 from s, 0.22 the remainder, 0.09 the terms from s^3
/// on, and 1 the last sum.
template <int W>
ISOROOT_INLINE Pack<W> log_near_one(Pack<W> f) {
  return odd_series(atanh_terms, f / (f + 2.0)) * 2.0;
}

/// k log 2 + log(1 + f). It is no smaller than its second term, so two more sums make 5.4 u.
template <int W>
ISOROOT_INLINE Pack<W> log_value(Pack<W> k, Pack<W> f) {
  return multiply_add(k, Pack<W>(ln2_high), multiply_add(k, Pack<W>(ln2_low), log_near_one(f)));
}

/// log(1 + t) for t >= 0. Where 1 + t is rounded, the result is above 0.346, so the error is
/// 5.4 u + u / 0.346 < 8.3 u. A relative error in t adds no more than itself.
template <int W>
Pack<W> log1p_value(Pack<W> t) {
  using P = Pack<W>;
  const Binary<W> b = binary_of(t + 1.0);
  const P y = log_value(b.exponent, select(b.exponent < P(0.5), t, b.mantissa - 1.0));
  return select(t < P(infinity), y, t);
}

template <int W>
LaneInterval<W> exp(const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double exp_error = 4.5 * roundoff;
  const P zero(0.0), one(1.0);
  const P lower = below(exp_value(x.lower), exp_error);
  const P upper = above(exp_value(x.upper), exp_error);
  return {
      select(x.lower < zero, select(x.lower < P(least_exp_argument), zero, lower), max(lower, one)),
      select(zero < x.upper, upper, min(upper, one))};
}

template <int W>
LaneInterval<W> log(const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double log_error = 6.5 * roundoff;
  const Binary<W> a = binary_of(x.lower), b = binary_of(abs(x.upper));
  const P lower = log_value(a.exponent, a.mantissa - 1.0);
  const P upper = log_value(b.exponent, b.mantissa - 1.0);
  return {select(P(0.0) < x.lower, multiply_add(abs(lower), P(-log_error), lower), P(-infinity)),
          select(x.upper < P(infinity), multiply_add(abs(upper), P(log_error), upper), x.upper)};
}

/// Of the bases above 0, and of 0 with the exponents above 0.
template <int W>
LaneInterval<W> power(const LaneInterval<W>& base, const LaneInterval<W>& exponent) {
  return choose(Pack<W>(0.0) < base.upper, exp(exponent * log(base)), between<W>(0, 0));
}

/// The real n-th root for n >= 3, continued as an odd function. For a = 2^(q n + j) m with
/// |j| <= n / 2, it is 2^q e^t with t = (j log 2 + log m) / n. The error of t is at most
/// (1.2 + 0.7 n) u / n from its terms and 2 (0.35 + 0.35 n) u / n from the sum and the quotient.
/// That is 2.1 u, and exp adds 3.1 u.
template <int W>
LaneInterval<W> whole_root(const LaneInterval<W>& x, std::uint32_t exponent) {
  using P = Pack<W>;
  constexpr double root_error = 6.5 * roundoff;
  const double n = exponent;
  const auto value = [n](P a) {
    const Binary<W> b = binary_of(a);
    const P q = nearest_whole(b.exponent * (1 / n));
    const P j = multiply_add(q, P(-n), b.exponent);
    const P t = multiply_add(j, P(ln2), log_near_one(b.mantissa - 1.0)) / n;
    return select(both(P(0.0) < a, a < P(infinity)), exp_value(t) * two_to(q), a);
  };
  return odd_range(x, value, root_error);
}

template <int W>
LaneInterval<W> cbrt(const LaneInterval<W>& x) {
  return whole_root(x, 3);
}

/// h + h / (2 h + 1) with h = (e^a - 1) / 2: 8.1 u and three roundings.
template <int W>
LaneInterval<W> sinh(const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double sinh_error = 12.5 * roundoff;
  const auto value = [](P a) {
    const P h = half_expm1(a);
    return multiply_add(min(h / (h + 0.5), P(1.0)), P(0.5), h);
  };
  return odd_range(x, value, sinh_error);
}

/// h + 1 / (4 h) with h = e^a / 2: 3.1 u, half a rounding for the smaller term, and one more.
template <int W>
LaneInterval<W> cosh(const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double cosh_error = 6 * roundoff;
  const auto value = [](P a) {
    const P h = exp_value(a, 0.5);
    return h + P(0.25) / h;
  };
  const LaneInterval<W> size = absolute(x);
  return {max(below(value(size.lower), cosh_error), P(1.0)), above(value(size.upper), cosh_error)};
}

/// h / (h + 1) with h = (e^2a - 1) / 2: 8.1 u and two roundings.
template <int W>
LaneInterval<W> tanh(const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double tanh_error = 11.5 * roundoff;
  const auto value = [](P a) {
    const P h = half_expm1(a + a);
    return min(h / (h + 1.0), P(1.0));
  };
  return odd_range(x, value, tanh_error, 1);
}

/// log(1 + t), where 1 + t = a + sqrt(a^2 +- 1). For a large a, at which t may have overflowed,
/// that is log(1 + a) + log 2 within u / 100.
template <int W>
ISOROOT_INLINE Pack<W> area_value(Pack<W> a, Pack<W> t) {
  using P = Pack<W>;
  const PackMask<W> is_large = P(0x1p60) < a;
  return log1p_value(select(is_large, a, t)) + select(is_large, P(ln2), P(0.0));
}

/// t = a + a^2 / (1 + sqrt(1 + a^2)) has an error of 3.5 u: the smaller term's 5 u, and the sum.
template <int W>
LaneInterval<W> asinh(const LaneInterval<W>& x) {
  constexpr double asinh_error = 13 * roundoff;
  const auto value = [](Pack<W> a) { return area_value(a, a + a * a / (sqrt(a * a + 1.0) + 1.0)); };
  return odd_range(x, value, asinh_error);
}

/// t = d + sqrt(d (d + 2)) with d = a - 1 has an error of 4 u.
template <int W>
LaneInterval<W> acosh(const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double acosh_error = 13.5 * roundoff;
  const auto value = [](P a) {
    const P d = max(a - 1.0, P(0.0));
    return area_value(a, d + sqrt(d * (d + 2.0)));
  };
  return {below(value(x.lower), acosh_error), above(value(x.upper), acosh_error)};
}

/// log(1 + t) / 2, where t = 2 a / (1 - a) has an error of 2 u.
template <int W>
LaneInterval<W> atanh(const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double atanh_error = 11.5 * roundoff;
  const auto value = [](P a) {
    a = min(a, P(1.0));
    return log1p_value((a + a) / (P(1.0) - a)) * 0.5;
  };
  return odd_range(x, value, atanh_error);
}

}  // namespace lane
}  // namespace ISOROOT_ISA
}  // namespace isoroot
