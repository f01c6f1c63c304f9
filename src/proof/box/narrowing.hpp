// Narrowing a proved root, and printing a box that is still proved.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "number/decimal.hpp"
#include "proof/box/krawczyk.hpp"
#include "proof/box/proved_pair.hpp"

namespace isoroot {

/// How narrow the printed sides must be. The user's unknown j is 2^shifts[j] times the proof's.
struct Accuracy {
  std::vector<std::int64_t> shifts;
  Float relative;                       ///< At most 10^-digits.
  std::optional<Float> tolerance = {};  ///< At most the greatest radius allowed.
  /// If not empty: a side that holds 0 is narrowed to this, in the proof's units, to bring out a
  /// tiny value.
  std::vector<Float> around_zero = {};

  /// The greatest radius allowed for a side around x; both in the proof's units.
  [[nodiscard]] Float allowed(const Interval<Float>& x, std::size_t j) const;
  /// The greatest width from which that side is printed.
  [[nodiscard]] Float width_to_print(const Interval<Float>& x, std::size_t j) const;
  /// Whether no side is wider than that. Those beyond the shifts are passed over.
  [[nodiscard]] bool is_met_by(const Box<Float>& x) const;
  /// For the boxes of a run that was stopped.
  [[nodiscard]] Accuracy hasty() const { return {shifts, 1.0}; }
};

/// Contracts once more, at a precision that should about square the inner box's relative width,
/// but of at least `precision` bits. It raises `precision` for the next call.
void narrow_once(const SquareSystem& f, ProvedRoot& root, int& precision, int wanted_bits,
                 const Stop& stop = {});

/// Whether it is narrow enough for `printed_box`, with that accuracy.
[[nodiscard]] bool is_printable(const ProvedRoot& root, const Accuracy& accuracy);

/// The paper's Algorithm 6: contracts until the root can be printed to that accuracy. Where a
/// contraction gains too little, the precision rises. False if it was stopped or
/// ran out of precision, which leaves a wider box that still holds.
bool narrowing(const SquareSystem& f, ProvedRoot& root, const Accuracy& accuracy, const Stop& stop);
/// The same for the unknowns that have a shift. It may leave a wider polydisc.
void narrowing(const ProofSystem& f, ProvedPair& pair, const Accuracy& accuracy, const Stop& stop);

/// By more than 0 and at most the margin at each end.
[[nodiscard]] Interval<Float> widened(const Interval<Float>& side, const Float& margin);

struct DecimalSide {
  Decimal lower, upper;
};

/// In the user's units: a side with `inner` in its interior, at most `margin` beyond it.
[[nodiscard]] DecimalSide round_outward(const Interval<Float>& inner, const Float& margin,
                                        const Accuracy& accuracy, std::size_t j);

/// A box in the user's units that lies between the root's inner and outer boxes.
[[nodiscard]] std::vector<DecimalSide> printed_box(const ProvedRoot& root,
                                                   const Accuracy& accuracy);

}  // namespace isoroot
