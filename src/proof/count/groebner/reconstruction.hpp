// From residues modulo many primes to the fractions that they are likely to stand for.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "number/exact.hpp"
#include "proof/count/groebner/modular_rows.hpp"

namespace isoroot::groebner {

/// A list of fractions, known modulo a growing product of primes.
class Reconstruction {
 public:
  /// For a new prime, and always equally many residues.
  void add(std::span<const Residue> residues, Field field, Budget& budget);
  /// The fractions times a common denominator; empty if the primes seem too few. A guess.
  [[nodiscard]] std::optional<std::vector<Integer>> numerators(Budget& budget) const;

 private:
  Integer modulus_ = 1;
  std::vector<Integer> values_;
};

}  // namespace isoroot::groebner
