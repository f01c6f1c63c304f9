// Interval arithmetic for orders of growth. An end is c s^(p/12), and holds for every s >= S.
#pragma once

#include <cstdint>
#include <span>

#include "proof/linear/ends_arithmetic.hpp"

namespace isoroot::optimize {

/// The lower bound c s^(p/12). With c = -inf it says nothing.
struct GrowthBound {
  double c = -lane::infinity;
  int p = 0;
  friend bool operator==(const GrowthBound&, const GrowthBound&) = default;
};

/// Of a number that depends on s.
struct Growth {
  static constexpr int linear = 12;  ///< The p of s itself.

  GrowthBound below, negated;  ///< Of the number, and of its negative.

  /// It lies in x times s^(p/12).
  [[nodiscard]] static Growth of(Ends x, int p = 0) { return {{x.lower, p}, {-x.upper, p}}; }
  [[nodiscard]] Growth operator-() const { return {negated, below}; }
  friend bool operator==(const Growth&, const Growth&) = default;
};

/// Each result holds the exact one for all members of the operands at which that is defined.
class GrowthArithmetic {
 public:
  /// S is 2 to this power, which is at least 0.
  explicit GrowthArithmetic(int bits) : bits_(bits) {}

  [[nodiscard]] Ends range(const Growth& x) const {
    return {at_degree(x.below, 0), -at_degree(x.negated, 0)};
  }
  /// Whether it is proved that the two have no member in common, for any s.
  [[nodiscard]] bool are_apart(const Growth& a, const Growth& b) const;
  /// Of each end, the one that is better for large s.
  [[nodiscard]] static Growth better(const Growth& a, const Growth& b);

  [[nodiscard]] Growth sum(std::span<const Growth> terms) const;
  [[nodiscard]] Growth product(const Growth& a, const Growth& b) const;
  [[nodiscard]] static Growth reciprocal(const Growth& x);
  [[nodiscard]] Growth absolute(const Growth& x) const;
  [[nodiscard]] Growth maximum(const Growth& a, const Growth& b) const;
  /// sign(x) |x|^(above/below), for small positive numbers.
  [[nodiscard]] static Growth odd_power(const Growth& x, int above, int below);
  /// These two give only the ends that `range` would lose.
  [[nodiscard]] static Growth log(const Growth& x);
  [[nodiscard]] Growth exp(const Growth& x) const;

 private:
  /// A c with which the bound still holds for that p.
  [[nodiscard]] double at_degree(GrowthBound x, int p) const;
  [[nodiscard]] GrowthBound least(GrowthBound a, GrowthBound b) const;
  [[nodiscard]] GrowthBound sum(std::span<const Growth> terms, GrowthBound Growth::*end) const;

  int bits_;
};

}  // namespace isoroot::optimize
