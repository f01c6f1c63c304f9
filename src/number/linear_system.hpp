// Complex linear systems, one in each lane, solved by an LU factorisation.
#pragma once

#include <cstddef>
#include <type_traits>
#include <vector>

#include "base/budget.hpp"
#include "number/complex.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// Such numbers can be very long.
template <class Real>
constexpr bool carries_precision = requires(Real x) {
  x.precision();
};

template <class Real>
constexpr bool is_single = std::is_same_v<typename Constant<Real>::Type, float>;

/// Subtracts a dot product from each of `Count` targets, which lie `step` apart:
/// target[c step] -= sum over k < length of shared[k shared_step] * own[c step + k own_step].
/// The sums stay in registers, and each shared entry is loaded once.
template <int Count, class C>
ISOROOT_INLINE void subtract_dot_block(C* target, std::size_t step, const C* shared,
                                       std::ptrdiff_t shared_step, const C* own,
                                       std::ptrdiff_t own_step, std::size_t length) {
  C sums[Count];
#pragma GCC unroll 8
  for (int c = 0; c < Count; ++c) sums[c] = target[c * step];
  for (; length > 0; --length, shared += shared_step, own += own_step) {
#pragma GCC unroll 8
    for (int c = 0; c < Count; ++c) sums[c] = multiply_subtract(*shared, own[c * step], sums[c]);
  }
#pragma GCC unroll 8
  for (int c = 0; c < Count; ++c) target[c * step] = sums[c];
}

/// The same for any number of targets.
template <class Real>
ISOROOT_INLINE void subtract_dots(std::size_t count, Complex<Real>* target, std::size_t step,
                                  const Complex<Real>* shared, std::ptrdiff_t shared_step,
                                  const Complex<Real>* own, std::ptrdiff_t own_step,
                                  std::size_t length) {
  if (length == 0) return;
  if constexpr (carries_precision<Real>) {
    // A test for 0 costs nothing beside a product, and a sparse matrix has little else.
    for (; length > 0; --length, shared += shared_step, own += own_step) {
      if (shared->re.sign() == 0 && shared->im.sign() == 0) continue;
      for (std::size_t c = 0; c < count; ++c)
        target[c * step] = multiply_subtract(*shared, own[c * step], target[c * step]);
    }
    return;
  }
  std::size_t c = 0;
  // Wider types have enough independent work in one sum.
  if constexpr (Constant<Real>::is_machine_number) {
    for (; c + 4 <= count; c += 4) {
      subtract_dot_block<4>(target + c * step, step, shared, shared_step, own + c * step, own_step,
                            length);
    }
    if (c + 3 == count) {
      return subtract_dot_block<3>(target + c * step, step, shared, shared_step, own + c * step,
                                   own_step, length);
    }
    if (c + 2 <= count) {
      subtract_dot_block<2>(target + c * step, step, shared, shared_step, own + c * step, own_step,
                            length);
      c += 2;
    }
  }
  for (; c < count; ++c) {
    subtract_dot_block<1>(target + c * step, step, shared, shared_step, own + c * step, own_step,
                          length);
  }
}

/// A square matrix with right-hand sides in the columns after it.
template <class Real>
class LinearSystem {
 public:
  using C = Complex<Real>;

  /// After a stop, the solutions of a large system are rubbish.
  /// The odd stride keeps a column from falling into a few cache sets.
  /// The rows and columns before `first` are left to the caller.
  LinearSystem(std::size_t size, std::size_t most_sides, const Stop& stop = {},
               std::size_t first = 0)
      : stop_(stop),
        first_(first),
        size_(size - first),
        stride_((size + most_sides) | 1U),
        entries_(size * stride_),
        swaps_(size_ * Lanes<Real>::width + 1) {}

  C* row(std::size_t i) { return &entries_[i * stride_]; }
  const C* row(std::size_t i) const { return &entries_[i * stride_]; }

  /// Replaces the first `sides` right-hand sides by the solutions, and the matrix by its factors.
  /// Each lane pivots on its own, along the rows, so the rows' scales do not matter. It keeps a
  /// pivot that is at least `threshold` times the best. A singular lane gets huge numbers or NaN.
  void solve(std::size_t sides, double threshold) {
    swap_count_ = 0;
    const std::size_t n = size_;
    const std::size_t stride = stride_;
    C* const a = block_row(0);
    for (std::size_t k = 0; k < n; ++k) {
      if (stops_at(k)) return;
      C* const diagonal = a + k * stride + k;
      subtract_dots(n + sides - k, diagonal, 1, a + k * stride, 1, a + k, stride, k);
      if (k + 1 < n) choose_pivot(k, threshold);
      const C inverse = invert(*diagonal);
      *diagonal = inverse;
      if (k + 1 == n) break;
      subtract_dots(n - k - 1, diagonal + stride, stride, a + k, stride, a + (k + 1) * stride, 1,
                    k);
      for (std::size_t i = k + 1; i < n; ++i) a[i * stride + k] = a[i * stride + k] * inverse;
    }
    substitute_back(sides);
  }

  /// The same for new right-hand sides, with the factors of the last `solve`.
  void solve_again(std::size_t sides) {
    for (std::size_t k = 1; k < size_; ++k) {
      subtract_dots(sides, block_row(k) + size_, 1, block_row(k), 1, block_row(0) + size_, stride_,
                    k);
    }
    substitute_back(sides);
  }

 protected:
  struct Swap {
    Mask<Real> lanes;
    std::size_t first, second;
  };

  // Rows of high degree can be tiny. Singles and double-doubles spend a division to keep the square
  // from underflowing; plain doubles would rather be fast, and Floats have no underflow.
  ISOROOT_INLINE static C invert(const C& pivot) {
    if constexpr (is_single<Real> || sizeof(Real) == 2 * Lanes<Real>::width * sizeof(double)) {
      const Real scale(Rough<Real>(1.0) / size_of(pivot));
      return reciprocal(pivot * scale) * scale;
    } else {
      return reciprocal(pivot);
    }
  }

  ISOROOT_INLINE static void exchange(const Mask<Real>& lanes, C& a, C& b) {
    const C old = a;
    a = select(lanes, b, a);
    b = select(lanes, old, b);
  }

  [[nodiscard]] bool stops_at(std::size_t column) const {
    return column % columns_per_poll == columns_per_poll - 1 && stop_.requested();
  }

  /// Puts two unknowns back in their order.
  ISOROOT_INLINE void undo(const Swap& swap, std::size_t sides) {
    for (std::size_t s = first_ + size_; s < first_ + size_ + sides; ++s)
      exchange(swap.lanes, row(swap.first)[s], row(swap.second)[s]);
  }

 private:
  static constexpr std::size_t columns_per_poll = carries_precision<Real> ? 1 : 32;

  C* block_row(std::size_t i) { return row(first_ + i) + first_; }

  ISOROOT_INLINE void choose_pivot(std::size_t k, double threshold) {
    const C* const entries = block_row(k);
    Rough<Real> best = size_of(entries[k + 1]);
    for (std::size_t j = k + 2; j < size_; ++j) best = larger(best, size_of(entries[j]));
    Mask<Real> poor = size_of(entries[k]) < best * threshold;
    if (lanes_of(poor) == 0) return;
    // The swaps are listed first, without a branch that could not be predicted.
    const std::size_t first = swap_count_;
    for (std::size_t j = k + 1; j < size_; ++j) {
      const Mask<Real> lanes = both(poor, !Mask<Real>(size_of(entries[j]) < best));
      swaps_[swap_count_] = {lanes, first_ + k, first_ + j};
      swap_count_ += lanes_of(lanes) != 0 ? 1 : 0;
      poor = both(poor, !lanes);
    }
    const std::size_t stride = stride_;
    C* const end = entries_.data() + entries_.size();
    for (std::size_t s = first; s < swap_count_; ++s) {
      const Swap swap = swaps_[s];
      for (C* r = row(first_); r != end; r += stride)
        exchange(swap.lanes, r[swap.first], r[swap.second]);
    }
  }

  void substitute_back(std::size_t sides) {
    const std::size_t n = size_;
    const std::size_t stride = stride_;
    C* const a = block_row(0);
    for (std::size_t k = n; k-- > 0;) {
      if (carries_precision<Real> && stop_.requested()) return;
      C* const x = a + k * stride + n;
      subtract_dots(sides, x, 1, x - 1, -1, a + (n - 1) * stride + n,
                    -static_cast<std::ptrdiff_t>(stride), n - 1 - k);
      for (std::size_t s = 0; s < sides; ++s) x[s] = x[s] * a[k * stride + k];
    }
    for (std::size_t k = swap_count_; k-- > 0;) undo(swaps_[k], sides);
  }

  Stop stop_;
  std::size_t first_, size_, stride_;  // The size is that of the block from `first_` on.
  std::vector<C> entries_;
  std::vector<Swap> swaps_;
  std::size_t swap_count_ = 0;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
