// The Bessel functions J and Y of a whole order n; see number/elementary.hpp.
//
// Let m = max(n, 1). Both are monotone on (0, m + 1/2] (Watson, 15.3, and DLMF 10.21.3). Beyond,
// they are bounded by the modulus M_n = sqrt(J_n^2 + Y_n^2), which falls with x and rises with n
// (Watson, 13.73 and 13.74). So their derivative C_(n-1) - (n/x) C_n is at most 2 M_m there.
#include <algorithm>
#include <cmath>
#include <utility>

#include "number/elementary.hpp"
#include "number/series.hpp"

namespace isoroot::elementary {
namespace {

enum class BesselKind { first, second };

Real factorial_of(std::int64_t n, int precision) {
  Integer product = 1;
  for (std::int64_t k = 2; k <= n; ++k) product *= k;
  return point(Float(product, 0), precision);
}

// The sum of t_k = z^k n! / (k! (n + k)!).
Real bessel_series(std::int64_t n, const Real& z, int precision) {
  return series(z, precision, [n](std::int64_t k) { return TermRatio{1, k * (n + k)}; });
}

// The sum of t_k (H_k + H_(n+k) - H_n), with the harmonic numbers H. From k = 1 on, that weight at
// most doubles in a step. So once the t_k fall by a factor 4, a term bounds all that follows it.
Real harmonic_series(std::int64_t n, const Real& z, int precision) {
  const double size = magnitude_of(z).to_double(Round::up);
  Real term = point(1.0, precision);
  Real weighted = point(0.0, precision);
  Real sum = weighted;
  for (std::int64_t k = 1;; ++k) {
    const auto divisor = static_cast<double>(k * (n + k));
    term = divided(term * z, divisor);
    weighted = divided(weighted * z + term * Float(static_cast<double>(n + 2 * k)), divisor);
    sum += weighted;
    if (4 * size <= divisor && magnitude_of(weighted).magnitude() < -precision)
      return sum + within(magnitude_of(weighted));
  }
}

// By Brent and McMillan: with n = 0 and z = m^2, half the quotient of the two series exceeds
// gamma + log m by less than pi exp(-4m).
Real euler_constant(int precision) {
  const int m = precision / 5 + 1;
  const int working = precision + guard_bits;
  const Real z(Float(1.0 * m * m));
  return quotient(harmonic_series(0, z, working), shifted(bessel_series(0, z, working), 1),
                  working) -
         log(Real(Float(m)), working).value() + within(power_of_two(2 - 5 * std::int64_t{m}));
}

// DLMF 10.2.2 and 10.8.1. The terms grow to about exp(x), and cancel.
Real bessel_by_series(BesselKind kind, std::int64_t n, const Float& x, int precision) {
  const int working = precision + static_cast<int>(1.5 * x.to_double());
  const Real half = point(ldexp(x, -1), working);
  const Real z = half * half;
  const Real first_term =
      quotient(whole_power(half, static_cast<std::uint32_t>(n)), factorial_of(n, working), working);
  const Real j = first_term * bessel_series(n, -z, working);
  if (kind == BesselKind::first) return j;
  Real factor = shifted(log(half, working).value() + remembered<euler_constant>(working), 1);
  for (std::int64_t k = 1; k <= n; ++k)
    factor -= divided(point(1.0, working), static_cast<double>(k));
  Real sum = factor * j - first_term * harmonic_series(n, -z, working);
  if (n > 0) {
    const auto ratio = [n](std::int64_t k) {
      return k < n ? TermRatio{1, k * (n - k)} : TermRatio{0, 1};
    };
    sum -=
        quotient(series(z, working, ratio, n), first_term * Float(static_cast<double>(n)), working);
  }
  return quotient(sum, pi(working), working);
}

// Hankel's expansion (DLMF 10.17.3 and 10.17.4). After n/2 + 1 terms, the error of each of its two
// sums is at most the first term that is left out (10.17(iii)). They grow to about exp(n^2 / 2x).
Real bessel_by_hankel(BesselKind kind, std::int64_t n, const Float& x, int precision) {
  const int working =
      precision + static_cast<int>((Float(static_cast<double>(n * n)) / x).to_double());
  const Real y = exact_point(x, working);
  const Real step = reciprocal(shifted(y, 3), working).value();
  const auto factor = [n](std::int64_t k) { return 4 * n * n - (2 * k - 1) * (2 * k - 1); };
  const auto sum_from = [&](std::int64_t first) {
    const auto ratio = [&](std::int64_t k) {
      const std::int64_t last = first + 2 * k;
      return TermRatio{-factor(last - 1), (last - 1) * last, factor(last)};
    };
    return series(step * step, working, ratio, n / 2 + 1);
  };
  const Real p = sum_from(0);
  const Real q = sum_from(1) * step * Float(static_cast<double>(factor(1)));
  // These are sqrt 2 times the cosine and the sine of x - pi/4 - quarters pi/2.
  const Real sin_x = sin(y, working);
  const Real cos_x = cos(y, working);
  Real cosine = sin_x + cos_x;
  Real sine = sin_x - cos_x;
  for (std::int64_t quarters = (n + (kind == BesselKind::second ? 1 : 0)) % 4; quarters > 0;
       --quarters)
    sine = -std::exchange(cosine, sine);
  return quotient(p * cosine - q * sine, root(pi(working) * y, 2, working), working);
}

// Where Hankel's expansion is taken, its terms vanish while they still halve.
Real bessel_at(BesselKind kind, std::int64_t n, const Float& x, int precision) {
  const int working = precision + guard_bits;
  return x < 2 * static_cast<double>(n) + working / 2.0 ? bessel_by_series(kind, n, x, working)
                                                        : bessel_by_hankel(kind, n, x, working);
}

// At least M_m(x), for x >= turn = m + 1/2. For M_m(x)^2 <= 2 / (pi sqrt(x^2 - m^2)) (Watson,
// 13.74), which is below 1, and below 3/(4x) from 2m on.
Float modulus_bound(double turn, const Float& x) { return x < 2 * turn ? 1.0 : 1.0 / sqrt(x); }

// For x >= 0.
Real bessel_over(BesselKind kind, std::uint32_t n, const Real& x, int precision) {
  const auto at = [&](const Float& end) { return bessel_at(kind, n, end, precision); };
  if (x.lower() == x.upper()) return with_precision(at(x.lower()), precision);
  const double turn = std::max<std::uint32_t>(n, 1) + 0.5;
  if (x.upper() <= turn) return with_precision(joined(at(x.lower()), at(x.upper())), precision);
  if (x.lower() < turn)
    return joined(bessel_over(kind, n, {x.lower(), Float(turn)}, precision),
                  bessel_over(kind, n, {Float(turn), x.upper()}, precision));
  const Float bound = modulus_bound(turn, x.lower());
  if (width_of(x) > 2.0) return within(bound);
  const Float middle = middle_of(x);
  const Real change = within(ldexp(bound, 1)) * magnitude_of(x - middle);
  return clipped(with_precision(at(middle) + change, precision), bound);
}

}  // namespace

std::optional<Real> besselj(std::uint32_t n, const Real& x, int precision) {
  if (n > most_bessel_order) return std::nullopt;
  const Real y = bessel_over(BesselKind::first, n, abs(x), precision);
  if (n % 2 == 0 || x.lower().sign() >= 0) return y;
  return x.upper().sign() <= 0 ? -y : joined(y, -y);
}

std::optional<Real> bessely(std::uint32_t n, const Real& x, int precision) {
  if (n > most_bessel_order || x.lower().sign() <= 0) return std::nullopt;
  return bessel_over(BesselKind::second, n, x, precision);
}

}  // namespace isoroot::elementary
