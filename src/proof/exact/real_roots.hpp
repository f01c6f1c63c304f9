// The real roots of a square-free polynomial in one unknown, by Descartes' rule of signs.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "number/interval.hpp"
#include "proof/exact/taylor_model.hpp"

namespace isoroot {
namespace descartes {
class Bisection;
}

/// One real root of the polynomial that it was isolated for. Copies are cheap and independent.
class IsolatedRoot {
 public:
  /// Either the root as a point, or an interval without 0 whose interior holds the root and no
  /// other. An end may then be another root.
  [[nodiscard]] Interval<Float> enclosure() const;
  /// Narrows the enclosure to a width of at most 2^-bits of the root's size. Near the root, each
  /// step doubles the bits. False if the budget ends first, which leaves a true enclosure.
  [[nodiscard]] bool narrow(std::int64_t bits, Budget& budget);
  /// The sign of the root minus x, exactly. It narrows as needed. Empty if the budget ends.
  [[nodiscard]] std::optional<int> compare(const Rational& x, Budget& budget);

 private:
  friend class descartes::Bisection;
  struct Leaf;
  IsolatedRoot() = default;
  [[nodiscard]] Float value_at(const descartes::Cell& at, std::int64_t bits, Budget& budget) const;
  void secant_step(std::int64_t missing_bits, Budget& budget);

  // All but `negative_` is about the root's size, and about p(-x) for a negative root.
  bool negative_ = false;
  descartes::Cell cell_;
  std::shared_ptr<const Leaf> leaf_;  // Null if the root is the cell's lower end.
  Float at_lower_, at_upper_;         // About the values at the cell's ends.
  std::int64_t step_ = 2;             // The bits that the next step tries to gain.
};

struct IsolatedRoots {
  std::vector<IsolatedRoot> roots;  ///< Rising.
  /// Empty if these are all the real roots. Otherwise the budget ended, and they are those in the
  /// interior of this interval.
  std::optional<Interval<Float>> only_within;
};

/// p is given from the constant up, and its last coefficient is not 0. If p has a multiple real
/// root, this may run until the budget ends.
[[nodiscard]] IsolatedRoots isolate_real_roots(std::vector<Integer> p, Budget& budget);

/// The sign of p(x), exactly, for any such p.
[[nodiscard]] int sign_at(const std::vector<Integer>& p, const Float& x);

}  // namespace isoroot
