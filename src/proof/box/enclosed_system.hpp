// Equations whose coefficients are polynomials in constants that are known only by enclosures.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <vector>

#include "proof/box/proof_system.hpp"

namespace isoroot {

/// Gives an enclosure for each variable, to about that many bits. Those of unknowns are not read.
/// It is empty where the equations have no constants.
using Constants = std::function<const Box<Float>&(int precision)>;

/// Threads may share one.
class EnclosedSystem {
 public:
  /// There is one equation for each shift. The variables beyond the unknowns are the constants.
  EnclosedSystem(const std::vector<Polynomial>& equations, std::vector<std::int64_t> shifts,
                 Constants constants);

  [[nodiscard]] const std::vector<Polynomial>& equations() const { return equations_; }
  /// In the scaled unknowns, with coefficients a good deal more accurate than that precision. What
  /// is proved for it holds for the exact equations, and so at any other precision.
  [[nodiscard]] const ProofSystem& at(int precision) const;

 private:
  [[nodiscard]] Interval<Float> enclosure_of(const Polynomial& coefficient, int precision) const;

  std::vector<Polynomial> equations_;
  std::vector<std::map<Monomial, Polynomial>> coefficients_;
  std::vector<std::int64_t> shifts_;
  Constants constants_;
  mutable std::mutex mutex_;
  mutable std::map<int, ProofSystem> systems_;
};

}  // namespace isoroot
