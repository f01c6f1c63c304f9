// Gaussian elimination of a sparse matrix, with its pivots on the diagonal.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "number/sparse_matrix.hpp"

namespace isoroot {

/// A = L U, in numbers or in intervals. Each operation on intervals holds that on their members, so
/// their solution holds that of every matrix and right-hand side that they hold.
template <class V>
class SparseFactors {
 public:
  /// `invert` gives a pivot's reciprocal, or nothing if the pivot may be 0. Then this gives nothing
  /// too, as it does when the budget ends.
  template <class Invert>
  [[nodiscard]] static std::optional<SparseFactors> of(const SparseMatrix<V>& a, const V& zero,
                                                       Invert invert, Budget& budget) {
    SparseFactors f;
    std::vector<V> row(a.rows(), zero);
    std::vector<char> is_held(a.rows());
    std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> held;
    const auto entry = [&](std::uint32_t j) -> V& {
      if (std::exchange(is_held[j], 1) == 0) held.push(j);
      return row[j];
    };
    for (std::uint32_t i = 0; i < a.rows(); ++i) {
      for (std::uint32_t e = a.starts[i]; e < a.starts[i + 1]; ++e)
        entry(a.columns[e]) = a.entries[e];
      Work products = held.size();
      while (!held.empty()) {
        const std::uint32_t j = held.top();
        held.pop();
        is_held[j] = 0;
        const V value = std::exchange(row[j], zero);
        if (j > i) {
          f.upper_.add(j, value);
        } else if (j == i) {
          if (const std::optional<V> inverse = invert(value)) f.inverses_.push_back(*inverse);
        } else {
          const V factor = value * f.inverses_[j];
          f.lower_.add(j, factor);
          for (std::uint32_t e = f.upper_.starts[j]; e < f.upper_.starts[j + 1]; ++e) {
            V& target = entry(f.upper_.columns[e]);
            target = target - factor * f.upper_.entries[e];
          }
          products += f.upper_.starts[j + 1] - f.upper_.starts[j] + 1;
        }
      }
      if (f.inverses_.size() == i || !budget.spend(products * work_of_product)) return std::nullopt;
      f.lower_.end_row();
      f.upper_.end_row();
    }
    return f;
  }

  /// The x with A x = b.
  [[nodiscard]] std::vector<V> solve(std::vector<V> b) const {
    const auto gather = [&](const SparseMatrix<V>& factor, std::size_t i) {
      for (std::uint32_t e = factor.starts[i]; e < factor.starts[i + 1]; ++e)
        b[i] = b[i] - factor.entries[e] * b[factor.columns[e]];
    };
    for (std::size_t i = 0; i < b.size(); ++i) gather(lower_, i);
    for (std::size_t i = b.size(); i-- > 0;) {
      gather(upper_, i);
      b[i] = b[i] * inverses_[i];
    }
    return b;
  }

  /// The row y with y A = b.
  [[nodiscard]] std::vector<V> solve_from_left(std::vector<V> b) const {
    const auto scatter = [&](const SparseMatrix<V>& factor, std::size_t i) {
      for (std::uint32_t e = factor.starts[i]; e < factor.starts[i + 1]; ++e)
        b[factor.columns[e]] = b[factor.columns[e]] - factor.entries[e] * b[i];
    };
    for (std::size_t i = 0; i < b.size(); ++i) {
      b[i] = b[i] * inverses_[i];
      scatter(upper_, i);
    }
    for (std::size_t i = b.size(); i-- > 0;) scatter(lower_, i);
    return b;
  }

  [[nodiscard]] Work work_of_solving() const {
    return (lower_.entries.size() + upper_.entries.size() + inverses_.size()) * work_of_product;
  }

 private:
  static constexpr Work work_of_product = sizeof(V) > sizeof(double) ? 8 : 2;

  SparseMatrix<V> lower_, upper_;  // Without their diagonals. That of L has ones.
  std::vector<V> inverses_;        // Of the diagonal of U.
};

}  // namespace isoroot
