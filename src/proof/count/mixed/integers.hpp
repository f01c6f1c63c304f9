// The two exact arithmetics of the search for mixed cells: machine words, and unbounded integers.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#ifndef __SIZEOF_INT128__
#include <boost/multiprecision/cpp_int.hpp>
#endif

#include "base/budget.hpp"
#include "number/exact.hpp"

namespace isoroot::mixed {

/// 64-bit integers, with 128 bits for products of two. Nothing overflows while the determinant and
/// the directions of a Line are at most L in magnitude. With degree at most D, n unknowns and
/// heights in [0, R):
///   - a position is a sum of at most n + 1 directions times differences of heights: (n + 1) L R;
///   - a rate is at most 4 D L, and a slack at most 4 D (n + 1) L R + L R;
///   - the numerator of an updated direction is at most 8 D L^2.
/// L is chosen to keep all these below 2^62, so that a sum of two products fits in Wide.
class WordArithmetic {
 public:
  using Int = std::int64_t;
#ifdef __SIZEOF_INT128__
  __extension__ using Wide = __int128;
#else
  using Wide = boost::multiprecision::int128_t;
#endif
  static constexpr Work cost = 1;  ///< Of one operation, in units of work.

  WordArithmetic(std::size_t n, std::int64_t degree, int height_bits) {
    const int room = 59 - static_cast<int>(std::bit_width(static_cast<std::uint64_t>(degree)));
    const int bits = std::min(room / 2, room - height_bits - static_cast<int>(std::bit_width(n)));
    limit_ = bits < 0 ? 0 : std::uint64_t{1} << bits;
  }

  /// Finds out whether all the numbers that it is shown are at most L in magnitude.
  class Range {
   public:
    void include(Int x) { bits_ |= static_cast<std::uint64_t>(x ^ (x >> 63)); }

   private:
    friend WordArithmetic;
    std::uint64_t bits_ = 0;
  };
  [[nodiscard]] bool allows(Range range) const { return range.bits_ < limit_; }

  /// Divides multiples of d > 0 by d, if the quotient fits in Int: a shift removes the power of
  /// two, and the odd part of d has an inverse modulo 2^64.
  class Divider {
   public:
    explicit Divider(Int d) : shift_(std::countr_zero(static_cast<std::uint64_t>(d))) {
      const auto odd = static_cast<std::uint64_t>(d >> shift_);
      // Newton's iteration doubles the number of correct bits, and an odd square is 1 modulo 8.
      for (inverse_ = odd; odd * inverse_ != 1;) inverse_ *= 2 - odd * inverse_;
    }
    [[nodiscard]] Int narrow(Int x) const {
      return static_cast<Int>(static_cast<std::uint64_t>(x >> shift_) * inverse_);
    }
    [[nodiscard]] Int wide(const Wide& x) const {
      const auto low = static_cast<std::uint64_t>((x >> (shift_ & 63)) & ~std::uint64_t{0});
      return static_cast<Int>(low * inverse_);
    }

   private:
    int shift_;
    std::uint64_t inverse_;
  };

 private:
  std::uint64_t limit_;
};

/// The same operations without a limit, for the supports that outgrow machine words.
class BigArithmetic {
 public:
  using Int = Integer;
  using Wide = Int;
  static constexpr Work cost = 40;

  struct Range {
    void include(const Int& /*x*/) {}
  };
  [[nodiscard]] static bool allows(Range /*range*/) { return true; }

  class Divider {
   public:
    explicit Divider(Int d) : d_(std::move(d)) {}
    [[nodiscard]] Int narrow(const Int& x) const { return x / d_; }
    [[nodiscard]] Int wide(const Wide& x) const { return x / d_; }

   private:
    Int d_;
  };
};

}  // namespace isoroot::mixed
