// A guess of a Lyapunov matrix. No claim rests on it.
//
// Newton's iteration A <- (A + A^-1)/2 tends to the sign S of A, if no eigenvalue is on the
// imaginary axis. Along with it, Q <- (Q + A^-T Q A^-1)/2 leads from I to some Z (Roberts). With
// the projectors U = (I + S)/2 and V = I - U on the growing and the decaying modes, P = -(S^T Z + Z
// S)/4 solves A^T P + P A = -(U^T U + V^T V), which is negative definite.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "number/float.hpp"

namespace isoroot {

/// T is double or Float. Matrices are stored row by row.
template <class T>
struct LyapunovGuess {
  T shift;                   ///< The rest is for A less this multiple of I.
  std::vector<T> matrix;     ///< P
  std::vector<T> direction;  ///< One in which that seems to grow; empty if there is none.
};

/// For the matrix `a` of n rows. A shift moves the eigenvalues off the imaginary axis, and leaves
/// those that are well to its right there. Throws OutOfWork.
template <class T>
[[nodiscard]] std::optional<LyapunovGuess<T>> guess_lyapunov(std::vector<T> a, std::size_t n,
                                                             bool shifts, int precision,
                                                             Budget& budget);

}  // namespace isoroot
