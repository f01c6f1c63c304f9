// Builds the tracker's homotopy from a target system and a start system.
#pragma once

#include <complex>
#include <mutex>
#include <vector>

#include "lanes/track/path.hpp"
#include "number/many_doubles.hpp"
#include "number/two_doubles.hpp"
#include "poly/dyadic.hpp"

namespace isoroot {

struct StartTerm {
  Monomial monomial;
  std::complex<double> coefficient;
  std::vector<LinearFactor> factors = {};  ///< In place of the monomial, of the full degree.
};
/// A start system's equations have at least the degrees of the target's.
using StartEquations = std::vector<std::vector<StartTerm>>;

/// One homotopy, for every precision.
class HomotopyFamily {
 public:
  /// The linear homotopy from `start` to `target`; the toric one of `start` if `target` is empty.
  HomotopyFamily(const ComplexSystem& target, const StartEquations& start);
  /// `fixed`, which has an equation for each of `moving`, plus the monomials of `moving` with
  /// coefficients that each path brings along, in this order. Those in `moving` are not read.
  HomotopyFamily(const ComplexSystem& fixed, const StartEquations& moving,
                 std::uint32_t degree_in_t);

  [[nodiscard]] const Homotopy<TwoDoubles>& in_lanes() const { return in_lanes_; }
  /// Built on first use. Threads may call it at once.
  [[nodiscard]] const Homotopy<ManyDoubles>& in_expansions() const;
  [[nodiscard]] Homotopy<Float> at(int precision) const;
  /// The real multiplications in one Newton step.
  [[nodiscard]] std::uint64_t operations() const;

 private:
  [[nodiscard]] std::vector<Float> inverse_degrees(int precision) const;

  std::vector<std::uint32_t> degrees_;
  ExactProgram exact_;
  Homotopy<TwoDoubles> in_lanes_;
  mutable std::once_flag expansions_built_;
  mutable Homotopy<ManyDoubles> in_expansions_;
};

/// The tracker at any precision, one path at a time.
void track(const Homotopy<Float>& homotopy, const TrackSettings& settings,
           std::vector<Path<Float>>& paths);

}  // namespace isoroot
