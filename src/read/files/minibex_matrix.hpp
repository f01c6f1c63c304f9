// The values of Minibex: matrices of expressions or ranges, of which a scalar is the least.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read::minibex {

/// A range, whose infinite ends are empty. An expression is both ends of its own.
struct Entry {
  std::optional<Expr> lower, upper;
  std::size_t at = 0;  ///< Where a range is written.

  [[nodiscard]] bool is_point() const { return lower && lower == upper; }
};

struct Size {
  std::size_t rows = 1, columns = 1;

  [[nodiscard]] std::size_t count() const { return rows * columns; }
  bool operator==(const Size&) const = default;
};

/// Copies share their entries, which run row by row.
struct Matrix {
  Size size;
  std::shared_ptr<const std::vector<Entry>> entries;

  [[nodiscard]] const Entry& at(std::size_t row, std::size_t column) const {
    return (*entries)[row * size.columns + column];
  }
};

/// Some rows or columns in succession, counted from 0.
struct Span {
  std::size_t first, count;
};

/// Each operation counts its work, and throws InputError without a place if sizes do not fit.
class Algebra {
 public:
  explicit Algebra(Grammar& grammar) : g_(grammar) {}

  /// With `entry(row, column)` in each place.
  [[nodiscard]] Matrix filled(Size size,
                              const std::function<Entry(std::size_t, std::size_t)>& entry) const;
  [[nodiscard]] Matrix scalar(Entry entry) const;
  [[nodiscard]] Matrix scalar(Expr e) const { return scalar(Entry{e, e}); }
  /// These two refuse a range that is no point.
  [[nodiscard]] Expr expression(const Entry& entry) const;
  [[nodiscard]] Expr expression(const Matrix& a) const;

  /// `a` itself, which must have that size.
  static const Matrix& sized(const Matrix& a, Size size);
  /// The same, but a scalar is repeated to that size.
  [[nodiscard]] Matrix spread(const Matrix& a, Size size) const;
  [[nodiscard]] Matrix negated(const Matrix& a) const;
  /// For a sum or a difference.
  [[nodiscard]] Matrix entrywise(Op op, const Matrix& a, const Matrix& b) const;
  [[nodiscard]] Matrix product(const Matrix& a, const Matrix& b) const;
  [[nodiscard]] Matrix transposed(const Matrix& a) const;
  [[nodiscard]] Matrix part(const Matrix& a, Span rows, Span columns) const;
  /// The blocks from the top down, or from left to right.
  [[nodiscard]] Matrix stacked(const std::vector<Matrix>& blocks) const;
  [[nodiscard]] Matrix side_by_side(std::vector<Matrix> blocks) const;

 private:
  Grammar& g_;
};

}  // namespace isoroot::read::minibex
