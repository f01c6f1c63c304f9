// Krawczyk's operator on real boxes, and proved real roots.
//
// Theorem (Krawczyk, Moore). For m in a box X and any matrix Y, every root of F in X lies in
// K(X) = m - Y F(m) + (I - Y F'(X)) (X - m). If X is bounded and K(X) lies in its interior,
// then X holds exactly one root, and that root is regular. F'(X) may be any set of matrices that
// holds all slopes of F on X, so F may have corners (Neumaier).
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "poly/newton.hpp"
#include "proof/box/proof_system.hpp"

namespace isoroot {

class SparseNewton;

/// K for one centre m, with Y an approximate inverse of F'(m). T is double or Float. For a sparse
/// system, the N of sparse_newton.hpp stands in for K: the same theorem holds of it.
template <class T>
class KrawczykOperator {
 public:
  /// Works at the precision of the centre. `sharp` evaluates F(m) at 128 bits or more, which lets
  /// doubles pin down an ill-conditioned root to its last place. It has no image where F is not
  /// defined at the centre, and perhaps after a stop.
  KrawczykOperator(const SquareSystem& f, std::vector<T> centre, bool sharp = false,
                   const Stop& stop = {});

  [[nodiscard]] const std::vector<T>& centre() const { return centre_; }
  /// About Y F(m).
  [[nodiscard]] const Box<T>& newton_step() const { return step_; }
  /// Holds K(x); empty if x does not hold the centre, if F has no slopes on all of x, or if
  /// anything overflows.
  [[nodiscard]] std::optional<Box<T>> image(const Box<T>& x) const;

 private:
  [[nodiscard]] bool tries_sparse();
  [[nodiscard]] std::optional<Box<T>> sparse_image(const Box<T>& x) const;

  const SquareSystem& f_;
  Stop stop_;
  std::vector<T> centre_, jacobian_, y_;
  std::vector<T> y_times_jacobian_;  // Rounded; `image` bounds the error. Empty without an image.
  Box<T> values_, step_;             // F(m) lies in the first, and the exact Y F(m) in the second.
  std::shared_ptr<const SparseNewton> sparse_;  // If set, there is no Y.
};

/// A box `outer` that holds exactly one real root of the system it was proved for, and a box
/// `inner` in its interior that holds that root. So does every box between the two.
class ProvedRoot {
 public:
  [[nodiscard]] const Box<Float>& outer() const { return outer_; }
  [[nodiscard]] const Box<Float>& inner() const { return inner_; }

  [[nodiscard]] Point centre() const;

  /// Krawczyk's test. Failure says nothing about x.
  template <class T>
  [[nodiscard]] static std::optional<ProvedRoot> prove(const KrawczykOperator<T>& k,
                                                       const Box<T>& x);

  /// From a trial with room that DiscKrawczyk has run; empty unless it succeeded at a real centre.
  /// That polydisc is its own mirror image, so its only root is its own conjugate.
  [[nodiscard]] static std::optional<ProvedRoot> from(const DiscTrial<TwoDoubles>& trial);

  /// Intersects `inner` with its image under K, in doubles if the precision is 53. A stop may
  /// leave it as it is.
  void contract(const SquareSystem& f, int precision, const Stop& stop);
  /// Intersects `inner` with that of a root of the same system, if that lies in `outer`.
  void narrow_by(const ProvedRoot& other);
  /// Draws `outer` in, to a few hundred widths of `inner`.
  void tighten();

 private:
  friend class Symmetry;
  friend class Wire;  // Carries proofs between the processes of one run.
  ProvedRoot(Box<Float> outer, Box<Float> inner)
      : outer_(std::move(outer)), inner_(std::move(inner)) {}
  Box<Float> outer_, inner_;
};

/// Whether two closed boxes have a point in common.
[[nodiscard]] bool meet(const Box<Float>& a, const Box<Float>& b);
/// The boxes must meet.
[[nodiscard]] Box<Float> intersection(Box<Float> a, const Box<Float>& b);
/// Whether each side of a lies within that of b.
[[nodiscard]] bool is_subset(const Box<Float>& a, const Box<Float>& b);

/// From the scaled unknowns to the written ones.
[[nodiscard]] Box<Float> unscaled(Box<Float> x, const std::vector<std::int64_t>& shifts);

}  // namespace isoroot
