// The error function and its complement, in lanes.
// lane_elementary.hpp has the contract, and lane_series.hpp the rules of the error analyses.
#pragma once

#include <array>
#include <cstddef>

#include "number/lane_circular.hpp"
#include "number/lane_exponential.hpp"
#include "number/rounding_errors.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {
namespace lane {

inline constexpr double two_by_root_pi = 0x1.20dd750429b6dp0;
/// Here erf and erfc are about equal, so that either loses little as the other's complement.
inline constexpr double erf_split = 0.5;
/// Here erfc is below `tiny`.
inline constexpr double greatest_erfc_argument = 25.75;

inline constexpr auto erf_terms =
    tabulated<11>([](int j) { return minus_one_to(j + 1) / (factorial(j + 1) * (2 * j + 3)); });

/// The step h of the trapezoidal rule, and its weights: 1, and then 2 exp(-n^2 h^2).
inline constexpr double erfc_step = 15.0 / 32;
inline constexpr std::array<double, 14> erfc_weights = {
    0x1.0000000000000p+0,  0x1.9b00829573ba7p+0,  0x1.a933d7dd220fcp-1,  0x1.1b7667f7a7550p-2,
    0x1.e7155f0750059p-5,  0x1.0daaf4dbd8082p-7,  0x1.80d311cd27e54p-11, 0x1.61ded3265285bp-15,
    0x1.a3604afdb0929p-20, 0x1.404426c3f1810p-25, 0x1.3b351b01e9334p-31, 0x1.8fd0cab75acbfp-38,
    0x1.46caa8412b080p-45, 0x1.583d2df200ff7p-53};

/// erf a up to `erf_split`, by Taylor's polynomial of degree 23. The error is below 4 u: 0.05 the
/// remainder, 0.8 the terms from a^3 on, and three roundings.
template <int W>
ISOROOT_INLINE Pack<W> erf_near_zero(Pack<W> a) {
  return odd_series(erf_terms, a) * two_by_root_pi;
}

/// erfc a from `erf_split` on, with a clamped to `greatest_erfc_argument`. It is a e^(-a^2) / pi
/// times the integral of e^(-t^2) / (t^2 + a^2) over all t. By Poisson's formula, the trapezoidal
/// rule exceeds it by the sum, over b = m pi / h for m >= 1, of
///   e^(-2ab) erfc(a - b) + e^(2ab) erfc(a + b).
/// As erfc s <= e^(-s^2) for s >= 0, such a term is within 2 e^(-a^2 - b^2) of 2 e^(-2ab) if a < b,
/// and of 0 if not. So for a < pi / h we subtract 2 / (e^(2 pi a / h) - 1), which is at most 0.52%
/// of the result. What is left, with the nodes that are left out, is below 0.04 u of it.
///
/// Roundings: 4 u in each term, and 2.2 u in their sum from the smallest; 4.1 u in e^(-a^2); 4.4 u
/// in h / pi and three products; 0.3 u from what is subtracted, and u in doing so. In all, 16.1 u.
template <int W>
Pack<W> erfc_of_tail(Pack<W> a) {
  using P = Pack<W>;
  constexpr double pole = pi_below / erfc_step;
  a = min(max(a, P(erf_split)), P(greatest_erfc_argument));
  const P square = a * a;
  P sum(0.0);
  for (std::size_t n = erfc_weights.size(); n-- > 0;)
    sum = sum + P(erfc_weights[n]) / (square + static_cast<double>(n * n) * erfc_step * erfc_step);
  const P rough_bell = exp_value(-square);
  const P bell = multiply_add(rough_bell, -product_error(a, a, square), rough_bell);
  const P aliased = select(a < P(pole), P(1.0) / half_expm1(a * (2 * pole)), P(0.0));
  return sum * a * (erfc_step / pi_below) * bell - aliased;
}

/// The error of 1 - erfc a is at most 0.93 * 16.1 u + u.
template <int W>
LaneInterval<W> erf(const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double erf_error = 17.5 * roundoff;
  const auto value = [](P a) {
    return select(a < P(erf_split), erf_near_zero(a), P(1.0) - erfc_of_tail(a));
  };
  return odd_range(x, value, erf_error, 1);
}

/// The tail has the greatest error.
template <int W>
LaneInterval<W> erfc(const LaneInterval<W>& x) {
  using P = Pack<W>;
  constexpr double erfc_error = 17.5 * roundoff;
  const auto value = [](P t) {
    const P tail = erfc_of_tail(abs(t));
    return select(abs(t) < P(erf_split), P(1.0) - erf_near_zero(t),
                  select(t < P(0.0), P(2.0) - tail, tail));
  };
  return {select(x.upper < P(greatest_erfc_argument), below(value(x.upper), erfc_error), P(0.0)),
          min(above(value(x.lower), erfc_error), P(2.0))};
}

}  // namespace lane
}  // namespace ISOROOT_ISA
}  // namespace isoroot
