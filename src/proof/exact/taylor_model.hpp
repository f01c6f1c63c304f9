// A polynomial in one unknown on a short interval, by a few short coefficients and a bound on the
// rest. docs/exact.md proves the test for roots.
//
// Everything here throws OutOfWork when the budget ends.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "number/float.hpp"

namespace isoroot::descartes {

/// The interval from index * 2^scale to (index + 1) * 2^scale, with index >= 0.
struct Cell {
  Integer index;
  std::int64_t scale = 0;

  [[nodiscard]] Float lower() const { return {index, scale}; }
  [[nodiscard]] Float upper() const { return {index + 1, scale}; }
  /// Number k of its 2^bits equal parts.
  [[nodiscard]] Cell part(const Integer& k, std::int64_t bits) const {
    return {(index << bits) + k, scale - bits};
  }
};

/// A number that is within error * 2^unit of middle * 2^unit.
struct Estimate {
  Integer middle;
  std::uint64_t error = 0;
  std::int64_t unit = 0;

  /// If above 0: the sign is that of `middle`, and about this many leading bits are right.
  [[nodiscard]] std::int64_t certain_bits() const;
  [[nodiscard]] Float value() const { return {middle, unit}; }
};

/// The value of p, given from the constant up, at the lower end of a cell, to about 2^unit.
[[nodiscard]] Estimate estimate(std::span<const Integer> p, const Cell& at, std::int64_t unit,
                                Budget& budget);

/// Which ends of a cell are roots. This must be exact.
struct EndRoots {
  bool lower = false, upper = false;
};

/// What Descartes' rule says about the inside of a cell.
struct SignTest {
  enum class Kind {
    no_root,    ///< Proved.
    one_root,   ///< Proved. The root is simple.
    undecided,  ///< The cell should be cut.
    imprecise,  ///< The model is too coarse to tell the signs at the ends.
  };
  Kind kind = Kind::imprecise;
  int first_sign = 0;          ///< With one_root: of the polynomial, below the root.
  std::size_t variations = 0;  ///< A guide to the number of roots in and near the cell.
  std::int64_t end_size = 0;   ///< About log2 of the smaller value at an end.
};

/// Of a polynomial p of degree n on a cell [a, a + w]: p(a + w t) = 2^unit (q(t) + e(t)), where q
/// is the model's integer polynomial, and e is some polynomial of degree at most n whose
/// coefficients have absolute values that add up to at most the model's error.
class TaylorModel {
 public:
  /// p is given from the constant up.
  TaylorModel(std::span<const Integer> p, const Cell& cell, std::int64_t unit, Budget& budget);

  [[nodiscard]] std::int64_t unit() const { return unit_; }
  /// About log2 of the largest coefficient.
  [[nodiscard]] std::int64_t size() const;
  /// The value of p at the lower end of the cell.
  [[nodiscard]] Estimate first_value() const { return {q_.empty() ? 0 : q_[0], error_, unit_}; }
  /// The value of p at t, which is the lower end of `at` and is within [0, 1].
  [[nodiscard]] Estimate value(const Cell& at, Budget& budget) const;
  /// The model of the lower half of the cell, or of the upper.
  [[nodiscard]] TaylorModel half(bool upper, Budget& budget) const;
  /// Drops the bits below 2^unit, if it has any.
  void coarsen(std::int64_t unit);
  [[nodiscard]] SignTest sign_test(EndRoots roots, Budget& budget) const;

 private:
  std::vector<Integer> q_;  // From the constant up; the last is not 0.
  std::int64_t unit_;
  std::uint64_t error_ = 0;
  std::size_t degree_;  // Of p.
};

}  // namespace isoroot::descartes
