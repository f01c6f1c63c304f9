// A line on which given linear equations hold, kept as a fraction-free inverse matrix.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace isoroot::mixed {

/// A line in the space of normals x, which have n + 1 coordinates. At stage k, n + 1 independent
/// linear equations, one for each column, fix a position on it:
///   - column i < k: the points edges[i] = (a, b) tie; the form is <b - a, x>;
///   - column k: the one equation that does not hold along the line;
///   - column c > k: the coordinate order[c] is 0; the form is that coordinate.
/// `det` is the absolute determinant of the forms. Column c is the integer direction on which form
/// c is det and the others vanish, so column k points along the line. Row r is the coordinate
/// order[r]. Only rows r <= k are stored: a later one has det in column r and zeros elsewhere.
template <class Arithmetic>
struct Line {
  using Int = typename Arithmetic::Int;
  using Wide = typename Arithmetic::Wide;
  using Range = typename Arithmetic::Range;

  std::size_t stage = 0;
  std::size_t width = 0;     ///< n + 1.
  std::uint32_t lowest = 0;  ///< The lowest point of support k, on the stretch being followed.
  Int det = 1;
  std::vector<Int> matrix;    ///< Row after row.
  std::vector<Int> position;  ///< Times det, by row.
  std::vector<std::uint32_t> order;
  std::vector<std::array<std::uint32_t, 2>> edges;

  /// The first coordinate axis, at stage 0.
  explicit Line(std::size_t n)
      : width(n + 1), matrix(width * width), position(width), order(width), edges(n) {
    std::iota(order.begin(), order.end(), 0U);
    matrix[0] = 1;
  }

  [[nodiscard]] Int* row(std::size_t r) { return matrix.data() + r * width; }
  [[nodiscard]] const Int* row(std::size_t r) const { return matrix.data() + r * width; }

  void assign(const Line& other) {
    stage = other.stage;
    lowest = other.lowest;
    det = other.det;
    std::copy_n(other.matrix.begin(), (stage + 1) * width, matrix.begin());
    position = other.position;
    order = other.order;
    edges = other.edges;
  }

  /// The product of a point with column c <= k.
  [[nodiscard]] Int product(const std::int64_t* a, std::size_t c) const {
    Int sum = 0;
    for (std::size_t r = 0; r <= stage; ++r) sum += a[order[r]] * row(r)[c];
    return sum;
  }

  /// The products of a form, which gives the coefficient of each coordinate, with all columns.
  template <class Form>
  void products(Form form, Int* result) const {
    const std::size_t k = stage;
    const std::size_t columns = width;
    for (std::size_t c = 0; c <= k; ++c) result[c] = 0;
    for (std::size_t c = k + 1; c < columns; ++c) result[c] = det * form(order[c]);
    for (std::size_t r = 0; r <= k; ++r) {
      const std::int64_t factor = form(order[r]);
      if (factor == 0) continue;
      const Int* entries = row(r);
      for (std::size_t c = 0; c < columns; ++c) result[c] += factor * entries[c];
    }
  }

  /// Replaces equation k by one whose form has the products `rates`, with rates[k] < 0, and whose
  /// residual at the position is slack / det. Every quotient is an entry of the new adjugate, or
  /// an integer combination of them, so the divisions are exact. Returns the new numbers' range.
  [[nodiscard]] Range pivot(const Int* rates, const Int& slack) {
    const std::size_t k = stage;
    const std::size_t columns = width;
    const Int next = -rates[k];
    const bool same_scale = next == det;
    const typename Arithmetic::Divider divide{det};
    Range range;
    range.include(next);
    for (std::size_t r = 0; r <= k; ++r) {
      Int* entries = row(r);
      const Int along = entries[k];
      if (along == 0 && same_scale) continue;
      for (std::size_t c = 0; c < columns; ++c) {
        entries[c] = divide.narrow(next * entries[c] + along * rates[c]);
        range.include(entries[c]);
      }
      entries[k] = -along;
      position[r] = divide.wide(Wide{next} * position[r] + Wide{along} * slack);
    }
    det = next;
    return range;
  }

  /// Given that equation k ties a third point p with a, where edges[i] = (a, b): turns to the line
  /// on which a and p tie and b rises.
  void leave_second(std::size_t i, std::uint32_t p) {
    for (std::size_t r = 0; r <= stage; ++r) std::swap(row(r)[i], row(r)[stage]);
    edges[i][1] = p;
  }

  /// After leave_second, turns to the line on which b and p tie and a rises.
  [[nodiscard]] Range leave_first(std::size_t i, std::uint32_t b) {
    Range range;
    for (std::size_t r = 0; r <= stage; ++r) {
      row(r)[stage] = -(row(r)[stage] + row(r)[i]);
      range.include(row(r)[stage]);
    }
    edges[i][0] = b;
    return range;
  }

  /// Given that equation k is the tie of edges[k], starts stage k + 1 on the line along which the
  /// zero coordinate of column c > k grows.
  void release(std::size_t c) {
    const std::size_t k = ++stage;
    std::swap(order[k], order[c]);
    for (std::size_t r = 0; r < k; ++r) std::swap(row(r)[k], row(r)[c]);
    std::fill_n(row(k), width, Int{0});
    row(k)[k] = det;
    position[k] = 0;
  }
};

}  // namespace isoroot::mixed
