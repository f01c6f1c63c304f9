// Which unknowns of a written system are angles, and whether it can be made polynomial at all.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "poly/written_system.hpp"

namespace isoroot {

/// A fraction, or a fraction times pi.
struct PiMultiple {
  Rational factor = 1;
  bool has_pi = false;

  [[nodiscard]] Polynomial in_terms_of(const Polynomial& pi) const {
    return has_pi ? factor * pi : Polynomial(factor);
  }
  [[nodiscard]] Interval<Float> enclosure(int precision) const;
  /// Such as "180", "pi" or "2*pi/3", for a positive one.
  [[nodiscard]] std::string text() const;
};

/// An angle's unit in radians: 1 if it has only whole multiples, and else the greatest that leaves
/// whole ones. So it is pi/180 for sin(t pi/180), and 1/2 for sin(t/2) + cos(t).
struct AngleUnit : PiMultiple {
  /// Pi radians, in this unit.
  [[nodiscard]] PiMultiple half_turn() const { return {1 / factor, !has_pi}; }
  /// The period of the equations, in this unit.
  [[nodiscard]] PiMultiple turn() const { return {2 / factor, !has_pi}; }
};

/// Makes `unit` the greatest that divides both itself and a multiple other than 0. False, with no
/// change, if only one of them has pi.
[[nodiscard]] bool take_multiple(std::optional<AngleUnit>& unit, const PiMultiple& multiple);
/// From that divisor to the unit as it is described above.
[[nodiscard]] AngleUnit in_radians_if_whole(const AngleUnit& unit);

/// Whether a change of unknowns makes it polynomial. None does for exp(x), sin(x^2), or x beside
/// sin(x). Parameters count as constants, and may be the factors of an angle. The change itself may
/// still pass a limit, as for sin(x) + sin(1.00001 x).
[[nodiscard]] bool has_polynomial_form(const WrittenSystem& system);

/// For each unknown that stands in a sine, a cosine or a tangent, its unit. Throws InputError
/// unless the system has a polynomial form.
[[nodiscard]] std::vector<std::optional<AngleUnit>> angles_of(const WrittenSystem& system);

/// The same for any system, and it throws nothing: the unit of each unknown that stands in such a
/// function, and in which all equations and their domains are proved periodic. The conditions need
/// not be. Without a polynomial form, an unknown with a parameter for its factor has no unit.
[[nodiscard]] std::vector<std::optional<AngleUnit>> periodic_unknowns(const WrittenSystem& system);

}  // namespace isoroot
