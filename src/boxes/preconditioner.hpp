// The choice of combinations of equations for linear forms. It is never trusted.
//
// Let A hold the coefficients of the forms without the constant terms f, one row for each
// equation. With a_j the column of t_j, the combination (A A^T)^-1 a_j has the least other
// coefficients, in the sum of squares, for its coefficient of t_j; and (A A^T)^-1 f has the least
// for its constant term. On a small box the first n are the rows of the inverse Jacobian. Unlike
// that, they cancel nonlinear terms too, need no pivoting, and exist for any number of equations.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "proof/exclude/linear_forms.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class Preconditioner {
 public:
  using P = Pack<W>;
  static constexpr std::size_t block = LinearForms<W>::block;

  explicit Preconditioner(const SparsePattern& f)
      : f_(f),
        m_(f.equations),
        stride_((f.unknowns + block) / block * block),
        first_(m_),
        gram_(m_ * m_),
        y_((m_ + 1) * stride_) {
    for (std::size_t i = 0; i < m_; ++i) first_[i] = i;
    for (std::size_t c = 1; c < f.columns(); ++c) {
      for (std::uint32_t e = f.starts[c]; e < f.starts[c + 1]; ++e) {
        const std::size_t top = f.rows[f.starts[c]];
        if (top < first_[f.rows[e]]) first_[f.rows[e]] = top;
      }
    }
  }

  void choose(const LinearForms<W>& form) {
    const P* const a = form.entries();
    fill_gram(a);
    factor();
    for (P& y : y_) y = P(0.0);
    for (std::size_t c = 0; c <= f_.unknowns; ++c) {
      P* const y = y_.data() + (c == 0 ? f_.unknowns : c - 1);
      for (std::uint32_t e = f_.starts[c]; e < f_.starts[c + 1]; ++e)
        y[f_.rows[e] * stride_] = a[e];
    }
    for (std::size_t k = 0; k < stride_; k += block) solve(y_.data() + k);
    normalise_last(a);
  }

  /// Combination k has y()[i * stride() + k] times equation i. Number j < n is for unknown j,
  /// number n is for the constant term, and the rest of a block is 0.
  [[nodiscard]] const P* y() const { return y_.data(); }
  [[nodiscard]] std::size_t stride() const { return stride_; }

 private:
  // Keeps the pivots positive where equations are dependent, or vanish.
  static constexpr double least_relative_pivot = 0x1p-50, least_pivot = 0x1p-900;
  // The length of the last combination's coefficients, which is its say in the choice of a cut.
  // The others have a length of at most 1.
  static constexpr double last_length = 2;

  void normalise_last(const P* a) {
    P* const y = y_.data() + f_.unknowns;
    P square(least_pivot);
    for (std::uint32_t e = 0; e < f_.starts[1]; ++e) {
      square = multiply_add(a[e], y[f_.rows[e] * stride_], square);
    }
    const P scale = P(last_length) / sqrt(abs(square));
    for (std::size_t i = 0; i < m_; ++i) y[i * stride_] = y[i * stride_] * scale;
  }

  void fill_gram(const P* a) {
    const std::uint32_t* const rows = f_.rows.data();
    for (std::size_t i = 0; i < m_; ++i) {
      for (std::size_t k = first_[i]; k <= i; ++k) gram_[i * m_ + k] = P(0.0);
    }
    for (std::size_t c = 1; c < f_.columns(); ++c) {
      const std::uint32_t begin = f_.starts[c], end = f_.starts[c + 1];
      for (std::uint32_t e = begin; e < end; ++e) {
        P* const row = &gram_[rows[e] * m_];
        const P entry = a[e];
        for (std::uint32_t d = begin; d <= e; ++d) {
          row[rows[d]] = multiply_add(entry, a[d], row[rows[d]]);
        }
      }
    }
  }

  // L D L^T, with the inverse of D on the diagonal.
  void factor() {
    for (std::size_t i = 0; i < m_; ++i) {
      P* const row = &gram_[i * m_];
      for (std::size_t k = first_[i]; k < i; ++k) {
        const P* const other = &gram_[k * m_];
        P sum = row[k];
        for (std::size_t s = first_[i] < first_[k] ? first_[k] : first_[i]; s < k; ++s) {
          sum = multiply_subtract(row[s], other[s], sum);
        }
        row[k] = sum;
      }
      P pivot = row[i];
      for (std::size_t k = first_[i]; k < i; ++k) {
        const P l = row[k] * gram_[k * m_ + k];
        pivot = multiply_subtract(l, row[k], pivot);
        row[k] = l;
      }
      row[i] =
          P(1.0) / larger(multiply_add(row[i], P(least_relative_pivot), P(least_pivot)), pivot);
    }
  }

  void solve(P* y) {
    for (std::size_t i = 0; i < m_; ++i) {
      P* const x = y + i * stride_;
      std::array<P, block> sum{x[0], x[1], x[2], x[3]};
      for (std::size_t s = first_[i]; s < i; ++s) {
        ISOROOT_PRAGMA(GCC unroll 4)
        for (std::size_t k = 0; k < block; ++k) {
          sum[k] = multiply_subtract(gram_[i * m_ + s], y[s * stride_ + k], sum[k]);
        }
      }
      ISOROOT_PRAGMA(GCC unroll 4)
      for (std::size_t k = 0; k < block; ++k) x[k] = sum[k];
    }
    for (std::size_t i = 0; i < m_; ++i) {
      for (std::size_t k = 0; k < block; ++k)
        y[i * stride_ + k] = y[i * stride_ + k] * gram_[i * m_ + i];
    }
    for (std::size_t i = m_; i-- > 0;) {
      const P* const x = y + i * stride_;
      const std::array<P, block> known{x[0], x[1], x[2], x[3]};
      for (std::size_t s = first_[i]; s < i; ++s) {
        const P l = gram_[i * m_ + s];
        ISOROOT_PRAGMA(GCC unroll 4)
        for (std::size_t k = 0; k < block; ++k) {
          y[s * stride_ + k] = multiply_subtract(l, known[k], y[s * stride_ + k]);
        }
      }
    }
  }

  const SparsePattern& f_;
  std::size_t m_, stride_;
  std::vector<std::size_t> first_;  // In each row of A A^T, the first entry that may not be 0.
  std::vector<P> gram_;
  std::vector<P> y_;  // With a spare row, so that it exists without equations too.
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
