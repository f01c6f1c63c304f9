// Cosines and sines of sums of angles and constants, as polynomials in the symbols.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "prepare/recast/symbols.hpp"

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
  explicit Trigonometry(Symbols& symbols) : symbols_(symbols) {}

  /// For whole multiples of angles and a constant. Throws as Symbols does.
  [[nodiscard]] Phasor phasor(const Polynomial& p);

 private:
  [[nodiscard]] Phasor pair_of_symbols(const Polynomial& p, Role role);
  [[nodiscard]] Phasor of_constant(const Polynomial& p);
  [[nodiscard]] Phasor of_part_of_pi(const Rational& part);
  [[nodiscard]] std::vector<Polynomial> chebyshev(const Polynomial& x, std::uint32_t most);
  void add_field(std::uint32_t steps);

  Symbols& symbols_;
  std::map<std::uint32_t, Polynomial> fields_;  // For m, the symbol of cos(pi / 2m).
};

}  // namespace isoroot::recast
