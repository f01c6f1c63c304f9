#include "proof/box/enclosed_system.hpp"

#include <algorithm>
#include <utility>

#include "poly/algebra.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

EnclosedSystem::EnclosedSystem(const std::vector<Polynomial>& equations,
                               std::vector<std::int64_t> shifts, Constants constants)
    : equations_(equations), shifts_(std::move(shifts)), constants_(std::move(constants)) {
  for (const Polynomial& p : equations) coefficients_.push_back(coefficients_in(p, shifts_.size()));
}

// Constants that cancel get more bits, but not without end, since they may cancel exactly.
Interval<Float> EnclosedSystem::enclosure_of(const Polynomial& coefficient, int precision) const {
  constexpr int most_lost_bits = 4096;
  if (coefficient.degree() == 0) return enclose(coefficient, {}, precision);
  for (int bits = precision + Float::least_precision;; bits *= 2) {
    const Interval<Float> value = enclose(coefficient, constants_(bits), bits);
    if (ldexp(width_of(value), precision) <= magnitude_of(value) ||
        bits > precision + most_lost_bits)
      return with_precision(value, precision);
  }
}

const ProofSystem& EnclosedSystem::at(int precision) const {
  const std::scoped_lock lock(mutex_);
  if (const auto known = systems_.find(precision); known != systems_.end()) return known->second;
  DyadicSystem f;
  DyadicSystem errors;
  for (const auto& equation : coefficients_) {
    DyadicPolynomial& p = f.emplace_back();
    DyadicPolynomial& error = errors.emplace_back();
    for (const auto& [monomial, coefficient] : equation) {
      std::int64_t shift = 0;
      for (const Power& power : monomial) shift += power.exponent * shifts_[power.variable];
      const Interval<Float> value = enclosure_of(coefficient, precision + Float::least_precision);
      const Float middle = middle_of(value);
      p.push_back({monomial, ldexp(middle, shift)});
      error.push_back({monomial, ldexp(magnitude_of(value - middle), shift)});
    }
    Float largest;
    for (const DyadicTerm& term : p) largest = std::max(largest, abs(term.coefficient));
    for (DyadicPolynomial* const row : {&p, &error}) {
      for (DyadicTerm& term : *row) {
        if (largest > 0.0) term.coefficient = ldexp(term.coefficient, -largest.magnitude());
      }
    }
  }
  return systems_.try_emplace(precision, std::move(f), errors).first->second;
}

}  // namespace isoroot
