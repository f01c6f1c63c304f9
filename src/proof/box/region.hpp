// The part of the real space in which roots are wanted.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "number/exact.hpp"
#include "number/interval.hpp"

namespace isoroot {

struct Inequality;
class Polynomial;

/// The closed range of one unknown. An absent end is infinite.
struct Limits {
  std::optional<Rational> lower, upper;

  [[nodiscard]] std::optional<Rational>& end(bool is_lower) { return is_lower ? lower : upper; }
  [[nodiscard]] bool is_bounded() const { return lower && upper; }
  void tighten(bool is_lower, const Rational& value) {
    if (!end(is_lower) || (value > *end(is_lower)) == is_lower) end(is_lower) = value;
  }
};

/// Where each p is linear and at least 0: gives a variable an end that it lacks if the others have
/// theirs, as along the chain 0 < a < b < 1. New ends are rounded outward to that precision.
void pass_on_limits(const std::vector<Polynomial>& linear, int precision, std::vector<Limits>& all);

enum class Decision : std::uint8_t { inside, outside, undecided };

/// In the unknowns as they were written. Each is 2^shift times the scaled one.
struct Region {
  std::vector<Limits> limits;  ///< For each unknown.
  bool positive = false;       ///< Each must also be above 0.

  [[nodiscard]] bool is_everything() const;
  [[nodiscard]] bool is_bounded() const;
  /// In the scaled unknowns.
  [[nodiscard]] std::vector<Limits> closure(const std::vector<std::int64_t>& shifts) const;
  /// Each is linear in one unknown.
  [[nodiscard]] std::vector<Inequality> conditions() const;

  /// Of all values of unknown j between these two.
  [[nodiscard]] Decision place_of(std::size_t j, const Rational& low, const Rational& high) const;
  /// Of all points of a box, which is in the scaled unknowns if there are shifts.
  [[nodiscard]] Decision place_of(const std::vector<Interval<Float>>& x,
                                  const std::vector<std::int64_t>& shifts = {}) const;
};

}  // namespace isoroot
