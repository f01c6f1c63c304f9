// Orders 0 and 1 come from power series or from Hankel's integral, and the others by recurrence.
// Below, f is J or Y, and M^2 = J^2 + Y^2. Two facts are from Watson's Treatise:
//   M_n(x) grows with n, and M_n(x)^2 <= 2 / (pi sqrt(x^2 - n^2)) for x > n (13.74);
//   f_n is monotone from 0 to n + 1/2 (15.3), and increases but for J_0.
#include "number/lane_bessel.hpp"

#include <algorithm>
#include <cmath>

#include "number/lane_erf.hpp"

namespace isoroot::lane_bessel {
namespace {

using Span = LaneInterval<1>;
using lane::reciprocal;
using lane::scaled;

/// f at two orders in a row.
struct Neighbours {
  Span previous, current;
};

/// Up to here the power series lose one digit. From here on, Hankel's integrand is smooth enough.
constexpr double series_limit = 4;
constexpr double euler_gamma = 0x1.2788cfc6fb619p-1;

Span exactly(double x) { return lane::between<1>(x, x); }
Span within(double radius) { return lane::between<1>(-radius, radius); }
double size_of(const Span& x) { return lane::magnitude(x).v; }

/// DLMF 10.2.2 and 10.8.1, in the terms t_k = (-x^2 / 4)^k / k!^2 and the harmonic numbers H_k.
/// From k = 2 on, each series alternates and its terms shrink, so its rest is a part of its next
/// term.
Neighbours by_series(Kind kind, double x) {
  constexpr double negligible = 0x1p-60;
  const Span half = scaled(exactly(x), 0.5), square = lane::whole_power(half, 2);
  Span term = exactly(1), harmonic = exactly(0);
  Span j0 = term, j1 = term, y0 = harmonic, y1 = term;
  for (int k = 1; size_of(term) > negligible || k <= 2; ++k) {
    term = scaled(term * square, -1.0 / (k * k));
    if (k >= 2 && size_of(term) <= negligible) term = lane::hull(term, exactly(0));
    const Span share = scaled(term, 1.0 / (k + 1));
    j0 = j0 + term;
    j1 = j1 + share;
    if (kind == Kind::first) continue;
    harmonic = harmonic + scaled(exactly(1), 1.0 / k);
    y0 = y0 + harmonic * term;
    y1 = y1 + (harmonic + harmonic + scaled(exactly(1), 1.0 / (k + 1))) * share;
  }
  j1 = half * j1;
  if (kind == Kind::first) return {j0, j1};
  const Span logarithm =
      lane::log(exactly(x)) + scaled(exactly(1), euler_gamma) - scaled(exactly(1), lane::ln2);
  return {scaled(logarithm * j0 - y0, 2 * lane::inverse_pi),
          scaled(logarithm * j1 - reciprocal(exactly(x)) - scaled(half * y1, 0.5),
                 2 * lane::inverse_pi)};
}

/// J_n + i Y_n = sqrt(2 / (pi x)) e^(i (x - n pi / 2 - pi / 4)) (P + i Q).
Neighbours by_hankel(Kind kind, double x) {
  const std::array<Ends, 4> factors = hankel_factors(x);
  const auto factor = [&](int k) { return lane::between<1>(factors[k].lower, factors[k].upper); };
  const Span sin = lane::sin(exactly(x)), cos = lane::cos(exactly(x));
  // sqrt(2) times the cosine and sine of x - pi / 4, and of a right angle less for Y.
  const Span c = kind == Kind::first ? sin + cos : sin - cos;
  const Span s = kind == Kind::first ? sin - cos : -(sin + cos);
  const Span scale = scaled(reciprocal(lane::square_root(exactly(x))), lane::two_by_root_pi / 2);
  return {scale * (factor(0) * c - factor(1) * s), scale * (factor(2) * s + factor(3) * c)};
}

/// At least M_n from x on, for x > n.
double amplitude(double n, double x) {
  const Span root =
      lane::square_root(exactly(x) - exactly(n)) * lane::square_root(exactly(x) + exactly(n));
  return lane::square_root(scaled(reciprocal(root), 2 * lane::inverse_pi)).upper.v;
}

/// From order 1 to order n < x, by f_(k+1) = (2 k / x) f_k - f_(k-1). Intervals would grow
/// exponentially, so each is replaced by its middle. By the Wronskian, an error in f_j reaches f_k
/// with a factor of at most (pi x / 2) M_n^2.
Neighbours while_oscillating(const Neighbours& start, int n, double x) {
  Span errors = exactly(0);
  const auto middle = [&](const Span& f) {
    const Span centre = lane::point((f.lower + f.upper) * 0.5);
    errors = errors + within(size_of(f - centre));
    return centre;
  };
  const Span inverse = reciprocal(exactly(x));
  Neighbours f{middle(start.previous), middle(start.current)};
  for (int k = 1; k < n; ++k)
    f = {f.current, middle(scaled(inverse * f.current, 2 * k) - f.previous)};
  const Span modulus = exactly(amplitude(n, x));
  errors = errors * scaled(modulus * exactly(x) * modulus, lane::pi_below / 2);
  return {f.previous + errors, f.current + errors};
}

/// J_n / J_m, for n > m and x < m + 3/2. The ratios J_k / J_(k-1) beyond order x lie between 0 and
/// 1, and their recurrence contracts downward.
Span decay(int m, int n, double x) {
  // It contracts slowest at x = n, where it needs 7.4 n^(1/3) steps for all the digits.
  const int start = n + 14 + 2 * static_cast<int>(std::sqrt(n));
  const Span inverse = reciprocal(exactly(x));
  Span ratio = lane::between<1>(0, 1), product = exactly(1);
  for (int k = start; k > m; --k) {
    ratio = reciprocal(scaled(inverse, 2 * k) - ratio);
    if (k <= n) product = product * ratio;
  }
  return product;
}

/// Y_n from orders m - 1 and m < n, for x < m + 3/2. Beyond order m it is negative and grows, and
/// the recurrence of its ratios contracts upward.
Span growth(const Neighbours& f, int m, int n, double x) {
  const Span inverse = reciprocal(exactly(x));
  Span y = scaled(inverse, 2 * m) * f.current - f.previous;
  Span ratio = f.current * reciprocal(y);
  // This is Y_1 / Y_2, and either may have overflowed.
  if (x < 1) ratio = lane::meet(ratio, lane::between<1>(0, 1));
  for (int k = m + 1; k < n; ++k) {
    const Span factor = scaled(inverse, 2 * k) - ratio;
    y = y * factor;
    ratio = reciprocal(factor);
  }
  return y;
}

/// For a finite x >= 0, which is positive for Y.
Span value_at(Kind kind, int n, double x) {
  Neighbours f = x < series_limit ? by_series(kind, x) : by_hankel(kind, x);
  if (n == 0) return f.previous;
  const int m = static_cast<int>(std::clamp<double>(x - 0.5, 1, n));
  if (m > 1) f = while_oscillating(f, m, x);
  if (m == n) return f.current;
  return kind == Kind::first ? f.current * decay(m, n, x) : growth(f, m, n, x);
}

/// For 0 <= a <= b <= n + 1/2.
Span monotone_range(Kind kind, std::uint32_t order, double a, double b) {
  const Span known = kind == Kind::first ? lane::between<1>(0, 1) : lane::entire<1>();
  if (order > greatest_order) return known;
  const int n = static_cast<int>(order);
  const auto at = [&](double x) {
    if (x > 0) return value_at(kind, n, x);
    return kind == Kind::first ? exactly(n == 0 ? 1 : 0)
                               : lane::between<1>(-lane::infinity, -lane::greatest);
  };
  const Span left = at(a);
  return lane::meet(known, a == b ? left : lane::hull(left, at(b)));
}

/// For n + 1/2 <= a <= b. f is within (b - a)^2 / 8 times the greatest |f''| of its chord. As
/// f_n' = f_(n-1) - n f_n / x, |f'| is at most twice the amplitude. (So it is for n = 0, where
/// x M_1^2 decreases from 1.12 at 1/2.) By Bessel's equation, |f''| <= |f| + |f'| / x.
Span oscillating_range(Kind kind, std::uint32_t order, double a, double b) {
  // On a wider interval, the chord tells nothing.
  constexpr double widest = 4;
  const double height = amplitude(order, a);
  const Span known = within(kind == Kind::first ? std::min(height, 1.0) : height);
  if (order > greatest_order || !(b - a < widest)) return known;
  const Span left = value_at(kind, static_cast<int>(order), a);
  if (a == b) return lane::meet(known, left);
  const Span curvature = exactly(height) * (exactly(1) + scaled(reciprocal(exactly(a)), 2));
  const Span sag = scaled(curvature * lane::whole_power(exactly(b) - exactly(a), 2), 0.125);
  const Span chord = lane::hull(left, value_at(kind, static_cast<int>(order), b));
  return lane::meet(known, chord + within(sag.upper.v));
}

/// For 0 <= a <= b.
Span positive_range(Kind kind, std::uint32_t order, double a, double b) {
  const double turn = order + 0.5;
  if (b <= turn) return monotone_range(kind, order, a, b);
  const Span beyond = oscillating_range(kind, order, std::max(a, turn), b);
  return a < turn ? lane::hull(monotone_range(kind, order, a, turn), beyond) : beyond;
}

}  // namespace

// P + i Q is the integral over all t of e^(-t^2) / sqrt(pi) times 1 / w for order 0, and times
// 2 t^2 w for order 1, where w = sqrt(1 + i t^2 / (2 x)) (Watson 7.2). For |Im t| <= 1.8, |w|^2 is
// above 0.07, and the integral of either's size along a line is below 240. So the trapezoidal rule
// with a step of 1/4 errs by at most 480 / (e^(2 pi 1.8 * 4) - 1) = 0.1 u (Trefethen and Weideman,
// SIAM Review 56, theorem 5.1), and the nodes beyond 6.5 add 0.02 u.
//
// Each sum has terms of one sign, and is taken from its small end. For a real part, which is below
// 1.02, the terms have errors of 11.1 u or 8.1 u, the sum adds 3.3 u or 5.7 u, and the last factor
// 2 u. An imaginary part has at most 23 u, but is below 0.1.
std::array<Ends, 4> hankel_factors(double x) {
  constexpr double hankel_error = 18 * lane::roundoff;
  constexpr double step = 0.25;
  constexpr int nodes = 27;
  static const auto weights = lane::tabulated<nodes>([](int k) {
    return lane::exp_value(Pack<1>(-(k * step) * (k * step))).v * (k == 0 ? 1 : 2);
  });
  std::array<double, 4> sums{};
  for (int k = nodes - 1; k >= 0; --k) {
    const double square = (k * step) * (k * step), s = square / 2 / x;
    const double norm = std::sqrt(1 + s * s), real = std::sqrt((norm + 1) / 2);
    const double imaginary = s / (2 * real);
    sums[0] += weights[k] / norm * real;
    sums[1] -= weights[k] / norm * imaginary;
    sums[2] += weights[k] * (2 * square) * real;
    sums[3] += weights[k] * (2 * square) * imaginary;
  }
  std::array<Ends, 4> factors{};
  for (int k = 0; k < 4; ++k) {
    const double value = sums[k] * (step * lane::two_by_root_pi / 2);
    factors[k] = {value - hankel_error, value + hankel_error};
  }
  return factors;
}

Ends range(Kind kind, std::uint32_t order, Ends x) {
  const double least = kind == Kind::first ? -lane::greatest : 0;
  if (!(x.lower <= x.upper && x.lower <= lane::greatest && least <= x.upper)) return {0, 0};
  Span y = lane::between<1>(1, -1);
  if (x.upper >= 0) y = positive_range(kind, order, std::max(x.lower, 0.0), x.upper);
  if (x.lower < 0 && kind == Kind::first) {
    const Span mirrored = positive_range(kind, order, std::max(-x.upper, 0.0), -x.lower);
    y = lane::hull(y, order % 2 == 0 ? mirrored : -mirrored);
  }
  return {y.lower.v, y.upper.v};
}

}  // namespace isoroot::lane_bessel
