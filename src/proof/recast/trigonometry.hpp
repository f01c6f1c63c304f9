// Cosines and sines of sums of angles and constants, as polynomials in the symbols.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "poly/angles.hpp"
#include "proof/recast/symbols.hpp"

namespace isoroot::recast {

/// The point of an angle on the unit circle.
struct Phasor {
  Polynomial cos = Polynomial(Rational(1)), sin = {};
};

/// The phasor of `times` times the angle.
[[nodiscard]] Phasor multiple_of(const Phasor& angle, const Integer& times, Algebra& algebra);
/// The phasor of the sum of two angles.
[[nodiscard]] Phasor sum_of(const Phasor& a, const Phasor& b, Algebra& algebra);

class Trigonometry {
 public:
  Trigonometry(Symbols& symbols, std::vector<std::optional<AngleUnit>> units)
      : symbols_(symbols), units_(std::move(units)) {}

  /// Unknown j, which is an angle, times its unit.
  [[nodiscard]] Polynomial in_radians(std::uint32_t j) const;
  /// For whole multiples of those and a constant. Throws as Symbols does.
  [[nodiscard]] Phasor phasor(const Polynomial& p);

 private:
  [[nodiscard]] Phasor pair_of_symbols(const Polynomial& p, Role role);
  [[nodiscard]] Phasor of_constant(const Polynomial& p);
  [[nodiscard]] Phasor of_part_of_pi(const Rational& part);
  [[nodiscard]] std::vector<Polynomial> chebyshev(const Polynomial& x, std::uint32_t most);
  void add_field(std::uint32_t steps);

  Symbols& symbols_;
  std::vector<std::optional<AngleUnit>> units_;
  std::map<std::uint32_t, Polynomial> fields_;  // For m, the symbol of cos(pi / 2m).
};

}  // namespace isoroot::recast
