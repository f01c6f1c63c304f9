// On which side of the imaginary axis the eigenvalues of enclosed matrices lie.
//
// Theorem (Lyapunov; Taussky; Ostrowski and Schneider). Let P be symmetric, and let
// (A - s I)^T P + P (A - s I) be negative definite. Then no eigenvalue of A has the real part s,
// and as many have a greater one as P has negative eigenvalues. So all real parts are negative if s
// = 0 and P is positive definite; and one is positive if s >= 0 and v^T P v < 0 for some v.
//
// The eigenvalues of a block triangular matrix are those of its diagonal blocks, so each block is
// checked alone. A symmetric M is positive definite if, for some L, the diagonal of M - L L^T is
// positive and dominates each row under some positive weights (Gershgorin).
#pragma once

#include <cstddef>
#include <optional>

#include "base/budget.hpp"
#include "number/interval.hpp"

namespace isoroot {

/// What holds for every matrix in an enclosure.
class Stability {
 public:
  /// All eigenvalues have negative real parts; or else one has a positive real part.
  [[nodiscard]] bool is_stable() const { return is_stable_; }

  /// For n rows, one after another. T is double, with the precision 53, or Float. Failure says
  /// nothing.
  template <class T>
  [[nodiscard]] static std::optional<Stability> check(const Box<T>& matrix, std::size_t n,
                                                      int precision, Budget& budget);

 private:
  explicit Stability(bool is_stable) : is_stable_(is_stable) {}
  bool is_stable_;
};

}  // namespace isoroot
