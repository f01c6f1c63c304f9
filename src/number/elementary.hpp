// Enclosures of elementary and special functions at any precision, by series with bounded
// remainders.
//
// Each result holds the exact value at every member of the argument. Its ends have about
// `precision` correct bits where the argument is a point, and relatively so near a simple zero at
// 0. An empty result means that no bounded enclosure is known.
#pragma once

#include <cstdint>
#include <optional>

#include "number/interval.hpp"

namespace isoroot::elementary {

using Real = Interval<Float>;

[[nodiscard]] Real enclosure(const Rational& q, int precision);
/// At the precision of x. An even power is not negative.
[[nodiscard]] Real whole_power(const Real& x, std::uint32_t exponent);
[[nodiscard]] Real abs(const Real& x);
/// Empty if x holds 0.
[[nodiscard]] std::optional<Real> reciprocal(const Real& x, int precision);
/// For a positive exponent. Negative members count as 0; empty if there are no others.
[[nodiscard]] std::optional<Real> power(const Real& x, const Rational& exponent, int precision);
[[nodiscard]] Real cbrt(const Real& x, int precision);

/// Empty beyond +-2^20.
[[nodiscard]] std::optional<Real> exp(const Real& x, int precision);
/// The same, but a member below -2^20 is taken to give some number in [0, 2^(-2^20)].
[[nodiscard]] std::optional<Real> exp_with_underflow(const Real& x, int precision);
/// Empty unless x is positive.
[[nodiscard]] std::optional<Real> log(const Real& x, int precision);

[[nodiscard]] Real pi(int precision);
[[nodiscard]] Real sin(const Real& x, int precision);
[[nodiscard]] Real cos(const Real& x, int precision);
/// Empty if x may hold a pole.
[[nodiscard]] std::optional<Real> tan(const Real& x, int precision);
[[nodiscard]] Real atan(const Real& x, int precision);
/// Members beyond +-1 count as +-1; empty if there are no others.
[[nodiscard]] std::optional<Real> asin(const Real& x, int precision);
[[nodiscard]] std::optional<Real> acos(const Real& x, int precision);
/// The angle of the point (x, y), in (-pi, pi]. The origin has none; empty if there is no other.
[[nodiscard]] std::optional<Real> atan2(const Real& y, const Real& x, int precision);

/// Empty beyond +-2^20.
[[nodiscard]] std::optional<Real> sinh(const Real& x, int precision);
[[nodiscard]] std::optional<Real> cosh(const Real& x, int precision);
[[nodiscard]] Real tanh(const Real& x, int precision);
[[nodiscard]] Real asinh(const Real& x, int precision);
/// Members below 1 count as 1; empty if there are no others.
[[nodiscard]] std::optional<Real> acosh(const Real& x, int precision);
/// Empty unless -1 < x < 1.
[[nodiscard]] std::optional<Real> atanh(const Real& x, int precision);

[[nodiscard]] Real erf(const Real& x, int precision);
/// Never empty. Relatively accurate up to 1000; further on it underflows, as exp does above.
[[nodiscard]] std::optional<Real> erfc(const Real& x, int precision);

constexpr std::uint32_t most_bessel_order = 1000;
/// Empty for a greater order. Beyond x = n, it is accurate only against its amplitude.
[[nodiscard]] std::optional<Real> besselj(std::uint32_t n, const Real& x, int precision);
/// The same, and empty unless x is positive.
[[nodiscard]] std::optional<Real> bessely(std::uint32_t n, const Real& x, int precision);

}  // namespace isoroot::elementary
