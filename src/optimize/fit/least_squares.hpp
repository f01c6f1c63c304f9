// Linear least squares in doubles. It is never trusted.
#pragma once

#include <cstddef>
#include <vector>

#include "proof/fit/residual_form.hpp"

namespace isoroot::squares {

[[nodiscard]] double dot(const Vector& a, const Vector& b);
[[nodiscard]] double norm(const Vector& a);
/// a += factor * b.
void add_multiple(Vector& a, double factor, const Vector& b);

/// Some of the columns, orthogonalized by Gram and Schmidt's method, twice over.
class Projection {
 public:
  Projection(const std::vector<Vector>& columns, const std::vector<std::size_t>& chosen);

  /// The chosen ones, but for each that depends on those before it.
  [[nodiscard]] const std::vector<std::size_t>& kept() const { return kept_; }
  /// The coefficients of the kept columns whose sum comes closest to the vector.
  [[nodiscard]] Vector coefficients(Vector target) const;
  /// The rows of the pseudo-inverse of the kept columns.
  [[nodiscard]] std::vector<Vector> duals() const;

 private:
  /// Takes the vector's parts along the basis out of it, and returns them.
  [[nodiscard]] Vector take_parts(Vector& v) const;

  std::vector<std::size_t> kept_;
  std::vector<Vector> basis_, triangle_;  // Q and R, both by columns.
};

struct BoundedSolution {
  Vector x, residuals;
  std::vector<std::size_t> free;  ///< The unknowns that no end of a side holds back.
};

/// The x within the sides for which |constant + sum of x[j] columns[j]| is least, by Stark and
/// Parker's method of active sets.
[[nodiscard]] BoundedSolution bounded_least_squares(const std::vector<Vector>& columns,
                                                    const Vector& constant,
                                                    const std::vector<Ends>& sides);

}  // namespace isoroot::squares
