// Exact arithmetic in Q[t] / (q), which is to compute at all roots of q at once.
//
// q need not be irreducible. Where an element vanishes at only some roots, the computation is split
// (dynamic evaluation, after Della Dora, Dicrescenzo and Duval).
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <exception>
#include <utility>

#include "proof/exact/coefficients.hpp"

namespace isoroot::algebraic {

/// An upper bound on a sum of powers of two.
class PowerSum {
 public:
  /// The exponent that stands for 0. It still does with any real exponent added.
  static constexpr std::int64_t of_zero = -(std::int64_t{1} << 60);

  void add(std::int64_t exponent) {
    if (exponent < of_zero / 2) return;
    if (exponent > greatest_ && units_ > 0)
      units_ = ((units_ - 1) >> std::min<std::int64_t>(exponent - greatest_, 63)) + 1;
    greatest_ = std::max(greatest_, exponent);
    units_ += std::uint64_t{1} << std::max<std::int64_t>(0, fraction_bits + exponent - greatest_);
  }
  /// The sum is at most 2 to this power.
  [[nodiscard]] std::int64_t exponent() const {
    if (units_ == 0) return of_zero;
    return greatest_ - fraction_bits + static_cast<std::int64_t>(std::bit_width(units_ - 1));
  }

 private:
  static constexpr std::int64_t fraction_bits = 16;
  std::int64_t greatest_ = of_zero;
  std::uint64_t units_ = 0;  // Of 2^(greatest_ - fraction_bits).
};

/// Thrown for an element without an inverse. The factors' product is a multiple of q by a constant.
struct Split : std::exception {
  Split(Coefficients a, Coefficients b) : first(std::move(a)), second(std::move(b)) {}
  Coefficients first, second;
};

class NumberRing {
 public:
  /// numerator(t) / denominator, with a degree below q's. So 0 has an empty numerator.
  struct Element {
    Coefficients numerator;
    Integer denominator = 1;
  };

  /// For a q that is not constant.
  NumberRing(Coefficients q, Budget& budget);

  /// From any degree, and a denominator other than 0.
  [[nodiscard]] Element make(Coefficients numerator, Integer denominator = 1) const;
  /// c + a b.
  [[nodiscard]] Element multiply_add(const Element& a, const Element& b,
                                     const Element& c = {{}, 1}) const;
  /// Gives up for 0. Throws Split if a shares a factor with q.
  [[nodiscard]] Element inverse(const Element& a) const;
  /// At every complex root of q, |a| is at most 2 to this power.
  [[nodiscard]] std::int64_t size(const Element& a) const;

 private:
  Coefficients q_;
  Budget& budget_;
  std::int64_t root_size_ = 0;  // No root of q is beyond 2 to this power.
};

}  // namespace isoroot::algebraic
