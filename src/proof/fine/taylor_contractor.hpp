// Newton's operator of a higher order, which closes in on a cluster of roots quadratically.
//
// Some equations fix as many unknowns y as smooth functions of the others: that is so on a box
// whose sides Y hold their image under the interval Newton operator in their interior. Let t be one
// of the others, in its side T, and keep the rest fixed. Then another equation becomes g(t) = 0
// (the reduction of Lyapunov and Schmidt; in one unknown, g is the equation itself).
//
// Theorem (Taylor, Fujiwara). For c and c + h in T, g(c + h) = a_0 + ... + a_(k-1) h^(k-1) + A h^k,
// with g's coefficients a_j at c, and its coefficient A at some point of T. If A is not 0, a root
// has |h| <= 2 max |a_j / A|^(1 / (k - j)).
#pragma once

#include <cstddef>
#include <optional>

#include "base/budget.hpp"
#include "proof/graph/graph_system.hpp"

namespace isoroot {

/// What a contraction has seen. No claim rests on it.
struct Sighting {
  bool has_slopes = false;
  std::size_t order = 0;  ///< The greatest k that was used with an A that is not 0.
  /// Whether rounding errors hid the value of g at an ordinary point, if one was tried.
  std::optional<bool> is_noisy;
};

/// A part of x that holds every root of the model in x; empty if there is none. It works at the
/// precision that all of x has, and tries each k up to `most_order`. Throws OutOfWork.
[[nodiscard]] std::optional<Box<Float>> contract_by_taylor(const GraphSystem& f, Box<Float> x,
                                                           std::size_t most_order, Sighting& seen,
                                                           Budget& budget);

/// A member near the middle, but not one that a root is likely to be. The share differs with j.
[[nodiscard]] Float ordinary_member(const Interval<Float>& side, std::size_t j = 0);
/// Whether the enclosure of a value at a point gives only a few bits of it, or none.
[[nodiscard]] bool is_mostly_noise(const Interval<Float>& value);
/// Of one elimination on f's Jacobian, or of one use of Krawczyk's operator.
[[nodiscard]] Work work_of_linear_step(const GraphSystem& f, int precision);

}  // namespace isoroot
