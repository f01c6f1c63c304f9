// Hypergeometric series in fixed point, with every rounding error counted, and what else the
// enclosures of number/elementary.hpp share.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "number/elementary.hpp"

namespace isoroot::elementary {

/// For the rounding errors of a series, beyond the bits that halvings and cancellation cost.
constexpr int guard_bits = 32;
/// exp is refused beyond 2 to this power, where its value has over 400,000 digits.
constexpr std::int64_t most_exp_bits = 20;

/// above * also_above / below, where below > 0.
struct TermRatio {
  std::int64_t above, below, also_above = 1;
};

/// Holds t_0 + t_1 + ... for each member of z, where t_0 = 1 and t_k = t_(k-1) z ratio(k). The
/// error is about 2^-bits times the greatest term.
///
/// It stops at a t_k, with k >= least_terms, that vanishes at this precision and is at most half of
/// t_(k-1) in size. The caller must know that there is one, and that the value sought is within
/// 2 |t_k| of t_0 + ... + t_k. So the series may be asymptotic.
[[nodiscard]] Real series(const Real& z, int bits,
                          const std::function<TermRatio(std::int64_t)>& ratio,
                          std::int64_t least_terms = 1);

/// log(1 + x), for x > -1, relatively accurate near 0.
[[nodiscard]] Real log_of_one_plus(const Real& x, int precision);
/// Negative members count as 0.
[[nodiscard]] Real root(const Real& x, std::uint32_t index, int precision);

[[nodiscard]] inline Real point(const Float& x, int precision) {
  return {x.with_precision(precision, Round::down), x.with_precision(precision, Round::up)};
}
/// x at no less than that precision, exactly.
[[nodiscard]] inline Real exact_point(const Float& x, int precision) {
  return Real(x.with_precision(std::max(precision, x.precision())));
}
[[nodiscard]] inline Real shifted(const Real& x, std::int64_t k) {
  return {ldexp(x.lower(), k), ldexp(x.upper(), k)};
}
[[nodiscard]] inline Real within(const Float& radius) { return {-radius, radius}; }
[[nodiscard]] inline Real joined(const Real& a, const Real& b) {
  return {std::min(a.lower(), b.lower()), std::max(a.upper(), b.upper())};
}
/// For an x that meets [-bound, bound].
[[nodiscard]] inline Real clipped(const Real& x, const Float& bound) {
  return {std::max(x.lower(), -bound), std::min(x.upper(), bound)};
}
/// For a positive divisor.
[[nodiscard]] inline Real divided(const Real& x, const Float& divisor) {
  return {divide(x.lower(), divisor, Round::down), divide(x.upper(), divisor, Round::up)};
}
/// For a b that does not hold 0.
[[nodiscard]] inline Real quotient(const Real& a, const Real& b, int precision) {
  return a * reciprocal(b, precision).value();
}

/// Whether x is so narrow, against 1 and against its members, that a bound on a function's slope
/// loses next to nothing.
[[nodiscard]] inline bool is_thin(const Real& x) {
  constexpr int thin_bits = 20;
  return width_of(x).magnitude() < std::min<std::int64_t>(0, x.lower().magnitude()) - thin_bits;
}

/// From enclosures f of a rising function at single points.
template <class AtPoint>
[[nodiscard]] Real rising(const Real& x, int precision, AtPoint f) {
  const Real low = f(x.lower());
  return with_precision({low.lower(), x.lower() == x.upper() ? low.upper() : f(x.upper()).upper()},
                        precision);
}

/// The same with one call of f where x is thin. There, slope(f(x.lower())) must hold a number that
/// the derivative does not exceed in x.
template <class AtPoint, class Slope>
[[nodiscard]] Real rising(const Real& x, int precision, AtPoint f, Slope slope) {
  if (x.lower() == x.upper() || !is_thin(x)) return rising(x, precision, f);
  const Real low = f(x.lower());
  const Float rise = multiply(slope(low).upper(), width_of(x), Round::up);
  return with_precision({low.lower(), add(low.upper(), rise, Round::up)}, precision);
}

/// The constant Compute(precision). Each thread keeps a value for each power of two, so that no
/// result depends on earlier calls.
template <Real (*Compute)(int)>
[[nodiscard]] Real remembered(int precision) {
  constexpr std::size_t least_order = 8;
  thread_local std::vector<std::optional<Real>> known;
  const std::size_t order =
      std::max<std::size_t>(least_order, std::bit_width(static_cast<unsigned>(precision)));
  if (known.size() <= order) known.resize(order + 1);
  if (!known[order]) known[order] = Compute(1 << order);
  return with_precision(*known[order], precision);
}

}  // namespace isoroot::elementary
