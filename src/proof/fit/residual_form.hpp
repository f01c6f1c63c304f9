// Residuals as polynomials with interval coefficients, and what a bound on their norm implies.
//
// The form. At each point z of the sides that matters, with d = z - centre, residual i lies in
//
//   constant[i] + sum of slopes[j][i] d[j] + sum of bends[j, k][i] d[j] d[k].
//
// Theorem (Cauchy and Schwarz). For any vector u, |u . r| <= |u| |r|. So the form's enclosure of
// u . r bounds |r| from below; and where |r| <= level, it is an equation that narrows each side.
// Each entry of u . r is summed before it meets d, so curvature that is orthogonal to u costs
// nothing. Any u is sound, so whoever chooses it need not be trusted.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "proof/fit/ranges.hpp"

namespace isoroot::squares {

using Vector = std::vector<double>;

class ResidualForm {
 public:
  /// What a form is made from. Each list of ranges has one for each row.
  struct Parts {
    struct Bend {
      std::size_t first, second;  ///< The side of the second is bounded.
      std::vector<Range> rows;
    };
    std::vector<Ends> sides;
    Vector centre;
    std::vector<Range> constant;
    std::vector<std::vector<Range>> slopes;
    std::vector<Bend> bends = {};
  };
  /// Each radius also covers the rounding errors of a dot product with the middles.
  struct Column {
    Vector middle, radius;
  };
  struct Bend {
    std::size_t first, second;
    Column column;
  };

  /// A row with a huge or unbounded entry becomes 0, which only lowers the norm.
  ResidualForm(Parts parts, double level);

  /// By the theorem. It returns the lower end of u . r, divided by |u|.
  double narrow(const Vector& u);
  /// Bounds the given sides at once, though they may be unbounded, if the equations of the vectors
  /// are diagonally dominant in them: vector k goes with side k.
  void bound(std::span<const std::size_t> sides, std::span<const Vector> vectors);

  /// They hold each point that matters, and at which the norm is at most the level.
  [[nodiscard]] const std::vector<Ends>& sides() const { return sides_; }
  /// At most the norm at each such point. Infinite if there is none.
  [[nodiscard]] double least_norm() const { return least_norm_; }
  [[nodiscard]] bool is_excluded() const { return least_norm_ == lane::infinity; }

  const double level;
  const Vector centre;
  [[nodiscard]] const Column& constant() const { return constant_; }
  [[nodiscard]] const std::vector<Column>& slopes() const { return slopes_; }
  [[nodiscard]] const std::vector<Bend>& bends() const { return bends_; }
  [[nodiscard]] std::size_t dropped_rows() const { return dropped_rows_; }
  [[nodiscard]] Range offset(std::size_t j) const {
    return range_of(sides_[j]) - exactly(centre[j]);
  }

 private:
  // u . r lies in constant + sum of slopes[j] d[j].
  struct Combination {
    Range constant;
    std::vector<Range> slopes;
    double length;  // At least |u|.
  };
  [[nodiscard]] Combination combination(const Vector& u) const;
  [[nodiscard]] Range allowed(const Combination& c) const;
  void confine(std::size_t j, const Range& offset);

  std::vector<Ends> sides_;
  Column constant_;
  std::vector<Column> slopes_;
  std::vector<Bend> bends_;
  std::size_t dropped_rows_ = 0;
  double least_norm_ = 0;
};

}  // namespace isoroot::squares
