// Enclosures of the elementary functions at any precision, by series with bounded remainders.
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

}  // namespace isoroot::elementary
