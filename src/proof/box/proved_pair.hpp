// Proofs that a root, and so its conjugate, is not real.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "poly/newton.hpp"
#include "proof/box/proof_system.hpp"

namespace isoroot {

/// A polydisc that holds exactly one root of a real system, a regular one, and no real point.
/// Its mirror image holds the conjugate root.
class ProvedPair {
 public:
  /// From a trial that DiscKrawczyk has run; empty if it failed, or if it meets the real space.
  [[nodiscard]] static std::optional<ProvedPair> from(const DiscTrial<TwoDoubles>& trial);
  /// Runs DiscKrawczyk at that precision.
  [[nodiscard]] static std::optional<ProvedPair> prove(const ProofSystem& f, const Point& z,
                                                       int precision);

  [[nodiscard]] std::size_t size() const { return (small_.size() + large_.size()) / 3; }
  [[nodiscard]] bool is_in_doubles() const { return large_.empty(); }
  [[nodiscard]] Point centre() const;
  [[nodiscard]] Float radius(std::size_t j) const { return entry(3 * j + 2); }
  /// Holds the real parts (part 0) or the imaginary parts (part 1) of coordinate j.
  [[nodiscard]] Interval<Float> side(std::size_t j, std::size_t part) const;
  /// Two doubles, perhaps infinite, between which lies the nearest double to each of those parts.
  /// Rounding is monotone, so sides with a common point have rough sides with one.
  [[nodiscard]] std::pair<double, double> rough_side(std::size_t j, std::size_t part) const {
    if (!is_in_doubles()) return side_in_doubles(j, part);
    return {small_[3 * j + part] - small_[3 * j + 2], small_[3 * j + part] + small_[3 * j + 2]};
  }

 private:
  friend class Symmetry;
  friend class Wire;  // Carries proofs between the processes of one run.
  ProvedPair() = default;
  [[nodiscard]] std::pair<double, double> side_in_doubles(std::size_t j, std::size_t part) const;
  [[nodiscard]] Float entry(std::size_t k) const { return large_.empty() ? small_[k] : large_[k]; }

  // Real part, imaginary part and radius for each coordinate, in one of the two.
  std::vector<double> small_;
  std::vector<Float> large_;
};

/// False proves that b's polydisc (or its mirror image, if `mirrored`) is disjoint from a's.
[[nodiscard]] bool may_meet(const ProvedPair& a, const ProvedPair& b, bool mirrored);

}  // namespace isoroot
