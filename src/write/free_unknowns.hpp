// Which unknowns a plot is about: those that no equation such as E = 1.2 or k = 2E fixes.
// The values here are for the eye, and prove nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "poly/written_system.hpp"

namespace isoroot::write {

/// Where a x + b is 0, for an unknown x and constants a and b.
struct Crossing {
  std::uint32_t unknown;
  Rational place;  ///< Rounded, if a or b holds a call.
  bool rises;
};

/// Tells the constant and the linear polynomials in a system's symbols. The system must outlive it.
class LinearForms {
 public:
  /// `depth` is that of the deepest window.
  LinearForms(const WrittenSystem& system, int depth);

  /// Whether p depends on an unknown or a parameter, if only through a call.
  [[nodiscard]] bool varies(const Polynomial& p) const;
  [[nodiscard]] bool equation_varies(std::size_t k) const;
  /// With numbers for the constants. Empty unless p is linear in the unknowns.
  [[nodiscard]] std::optional<Polynomial> linear(const Polynomial& p) const;
  /// Empty unless p is a x + b with a != 0.
  [[nodiscard]] std::optional<Crossing> crossing(const Polynomial& p) const;

 private:
  [[nodiscard]] std::optional<Rational> value(const Polynomial& constant) const;

  const WrittenSystem& system_;
  int depth_;
  std::vector<bool> varies_;  // For each symbol.
};

/// Puts in the value of each unknown that a linear equation fixes, at once or given the others,
/// except for those that are `kept` and for the last unknown. They are added to the parameters, and
/// occur no more. The equations keep their places, and those that were used become 0. Of a system
/// that is not expanded, the result has the polynomials of those equations and conditions that are
/// linear.
[[nodiscard]] WrittenSystem with_fixed_put_in(WrittenSystem system,
                                              const std::vector<std::string>& kept, int depth,
                                              const Stop& stop = {});

}  // namespace isoroot::write
