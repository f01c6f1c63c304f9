// Pi, the circular functions and their inverses; see number/elementary.hpp.
#include <algorithm>
#include <cmath>

#include "number/decimal.hpp"
#include "number/elementary.hpp"
#include "number/series.hpp"

namespace isoroot::elementary {
namespace {

// The sine of a greater number would need pi to more bits than is reasonable.
constexpr std::int64_t most_angle_bits = 1 << 17;
// Below 2^-this, the series of atan is short, and keeps the relative accuracy.
constexpr int small_tangent_bits = 16;

// For |x| <= 2, by sin 3y = sin y (3 - 4 sin^2 y). That saves time only at a high precision.
Real small_sine(Real x, int precision) {
  const int reduction_bits = static_cast<int>(std::sqrt(precision) / 2) - 10;
  int thirds = 0;
  for (; magnitude_of(x).magnitude() > -reduction_bits; ++thirds) x = divided(x, 3);
  Real sine = x * series(x * x, precision + thirds, [](std::int64_t k) {
                return TermRatio{-1, 2 * k * (2 * k + 1)};
              });
  for (; thirds > 0; --thirds) sine *= Float(3.0) - shifted(whole_power(sine, 2), 2);
  return sine;
}

Real small_cosine(const Real& x, int precision) {
  return Float(1.0) - shifted(whole_power(small_sine(shifted(x, -1), precision), 2), 1);
}

// An angle as rest + quarters pi/2, where |rest| <= 0.8.
struct ReducedAngle {
  Real rest;
  Integer quarters;
};

ReducedAngle reduced_angle(const Float& x, int quarters, int precision) {
  if (abs(x) <= 0.8) return {point(x, precision), quarters};
  const int wide = precision + static_cast<int>(x.magnitude());
  const Real quarter = shifted(pi(wide), -1);
  const Integer turns = nearest_decimal(x / quarter.lower(), 0).digits;
  return {with_precision(point(x, wide) - quarter * Float(turns, 0), precision), turns + quarters};
}

int modulo_four(const Integer& n) { return (4 + (n % 4).convert_to<int>()) % 4; }

Real sine_of(const ReducedAngle& x, int precision) {
  const int quarters = modulo_four(x.quarters);
  const Real value =
      quarters % 2 == 0 ? small_sine(x.rest, precision) : small_cosine(x.rest, precision);
  return quarters < 2 ? value : -value;
}

// Holds sin(x + quarters pi/2).
Real turned_sine(const Real& x, int quarters, int precision) {
  const Float width = width_of(x);
  if (magnitude_of(x).magnitude() > most_angle_bits || width > 7.0) return within(1.0);
  const int working = precision + guard_bits;
  const ReducedAngle from = reduced_angle(x.lower(), quarters, working);
  Real value = sine_of(from, working);
  if (is_thin(x)) {
    // The slope is at most 1, and at most the distance from an extremum.
    const bool is_flat = modulo_four(from.quarters) % 2 == 1;
    const Float slope = is_flat ? add(magnitude_of(from.rest), width, Round::up) : 1.0;
    value += within(multiply(slope, width, Round::up));
  } else if (width.sign() > 0) {
    const ReducedAngle to = reduced_angle(x.upper(), quarters, working);
    value = joined(value, sine_of(to, working));
    const Integer last = to.quarters - (to.rest.upper().sign() < 0 ? 1 : 0);
    for (Integer k = from.quarters + (from.rest.lower().sign() > 0 ? 1 : 0); k <= last; ++k)
      if (modulo_four(k) % 2 == 1) value = joined(value, Real(Float(2.0 - modulo_four(k))));
  }
  return clipped(with_precision(value, precision), 1.0);
}

// atan x = y + atan((x cos y - sin y) / (cos y + x sin y)) if |y| <= 2 and that divisor is
// positive, and the series is short for a good guess y.
Real atan_at(const Float& x, int precision) {
  const int working = precision + guard_bits;
  Real rest = point(x, working);
  Float y;
  if (x.magnitude() > -small_tangent_bits) {
    y = std::clamp(std::atan(x.to_double()), -2.0, 2.0);
    const Real sine = small_sine(point(y, working), working);
    const Real cosine = small_cosine(point(y, working), working);
    const Real divisor = cosine + rest * sine;
    if (divisor.lower().sign() <= 0) return within(2.0);
    rest = quotient(rest * cosine - sine, divisor, working);
  }
  return y + rest * series(rest * rest, working, [](std::int64_t k) {
               return TermRatio{1 - 2 * k, 2 * k + 1};
             });
}

// The terms k from `first` to before `end` of sum (-1)^k / ((2k + 1) n^(2k + 2)), each times
// n^(2 first), add up to sum / (odd power). Halving the range keeps the products balanced.
struct SplitSum {
  Integer sum, odd, power;
};
SplitSum arccot_terms(int n, int first, int end) {
  if (end - first == 1) return {first % 2 == 0 ? 1 : -1, 2 * first + 1, n * n};
  const SplitSum a = arccot_terms(n, first, (first + end) / 2);
  const SplitSum b = arccot_terms(n, (first + end) / 2, end);
  return {a.sum * b.odd * b.power + b.sum * a.odd, a.odd * b.odd, a.power * b.power};
}

// The series alternates and its terms fall, so what is left out is below 1 / n^(2 terms).
Real arccot(int n, int precision) {
  const auto terms = static_cast<int>(precision / std::log2(n * n)) + 1;
  const auto [sum, odd, power] = arccot_terms(n, 0, terms);
  const auto rounded = [&](const Integer& k) { return point(Float(k, 0), precision); };
  return quotient(rounded(sum * n), rounded(odd * power), precision) +
         within(power_of_two(1 - bit_length(power)));
}

// Machin's formula.
Real computed_pi(int precision) {
  const int working = precision + guard_bits;
  return shifted(arccot(5, working), 4) - shifted(arccot(239, working), 2);
}

// sqrt((1 - x) (1 + x)), without cancellation near +-1.
Real cosine_from_sine(const Real& x, int precision) {
  return root((Float(1.0) - x) * (Float(1.0) + x), 2, precision);
}

std::optional<Real> clamped_to_one(const Real& x) {
  if (x.upper() < -1.0 || x.lower() > 1.0) return std::nullopt;
  return clipped(x, 1.0);
}

// asin x = 2 atan(x / (1 + sqrt(1 - x^2))).
Real asin_at(const Float& x, int precision) {
  const Real y = exact_point(x, precision);
  return shifted(
      atan(quotient(y, cosine_from_sine(y, precision) + Float(1.0), precision), precision), 1);
}

}  // namespace

Real pi(int precision) { return remembered<computed_pi>(precision); }

Real sin(const Real& x, int precision) { return turned_sine(x, 0, precision); }

Real cos(const Real& x, int precision) { return turned_sine(x, 1, precision); }

std::optional<Real> tan(const Real& x, int precision) {
  const std::optional<Real> secant = reciprocal(cos(x, precision), precision);
  return secant ? std::optional(sin(x, precision) * *secant) : std::nullopt;
}

Real atan(const Real& x, int precision) {
  return rising(
      x, precision, [&](const Float& end) { return atan_at(end, precision); },
      [&](const Real& /*low*/) {
        return divided(Real(Float(1.0)), (whole_power(x, 2) + Float(1.0)).lower());
      });
}

std::optional<Real> atan2(const Real& y, const Real& x, int precision) {
  const int working = precision + guard_bits;
  const auto atan_of = [&](const Real& a, const Real& b) {
    return atan(quotient(a, b, working), precision);
  };
  if (x.lower().sign() > 0) return atan_of(y, x);
  const Real half_turn = pi(precision);
  if (!holds_zero(y)) return half_turn * Float(y.lower().sign() / 2.0) - atan_of(x, y);
  if (x.upper().sign() < 0 && y.lower().sign() == 0) return half_turn + atan_of(y, x);
  if (magnitude_of(x).sign() == 0 && magnitude_of(y).sign() == 0) return std::nullopt;
  const Float most = ldexp(half_turn.upper(), x.lower().sign() == 0 ? -1 : 0);
  return Real(y.lower().sign() == 0 ? Float() : -most, most);
}

std::optional<Real> asin(const Real& x, int precision) {
  const std::optional<Real> y = clamped_to_one(x);
  if (!y) return std::nullopt;
  return rising(*y, precision,
                [&](const Float& end) { return asin_at(end, precision + guard_bits); });
}

// acos x = 2 asin(sqrt((1 - x) / 2)), which keeps its relative accuracy near 1.
std::optional<Real> acos(const Real& x, int precision) {
  const std::optional<Real> y = clamped_to_one(x);
  if (!y) return std::nullopt;
  // Near -1 the root halves the bits that are known.
  const int working = 2 * precision + guard_bits;
  const Real half = root(shifted(point(1.0, working) - *y, -1), 2, working);
  return shifted(asin(half, precision).value(), 1);
}

}  // namespace isoroot::elementary
