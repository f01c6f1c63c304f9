// How many roots there are: bounds that can prove completeness, and the count modulo a prime.
#pragma once

#include <cstdint>
#include <optional>

#include "homotopy/schedule/starts.hpp"
#include "homotopy/search/evidence.hpp"

namespace isoroot {

/// One try of a computation of count/groebner or exact, whose result is false or empty if it fails.
/// Only a budget that ran out is a reason to try again.
template <class Step>
auto attempt(Effort& effort, Work allowance, const Stop& stop, Step step) {
  // They count operations, which take about three times as long as a unit of work.
  constexpr Work unit = 3;
  Budget budget(allowance / unit, stop);
  auto result = step(budget);
  effort = {!result && budget.exhausted(), allowance, budget.spent() * unit};
  return result;
}

/// `found` is the number of proved roots, with multiplicity. It only steers the counts.
class Counter {
 public:
  /// Counts the roots of the problem's generators, or else of its surplus equations.
  Counter(const Problem& problem, const ExactRoots& roots, Starts& starts, std::uint64_t seed,
          const Stop& stop, bool of_surplus = false);

  /// Of each formulation in turn, until one is met. Each gets the whole allowance.
  void find_mixed_volumes(std::uint64_t found, Work allowance);
  /// The count is never below `found`, and is infinite only if two primes agree.
  void count_modulo_prime(std::uint64_t found, Work allowance);
  /// These two need a count modulo a prime.
  [[nodiscard]] const ModularCount& modular() const { return modular_.value(); }
  void count_distinct_roots(Work allowance);
  /// These two need a finite one.
  void count_over_rationals(Work allowance);
  [[nodiscard]] std::optional<DyadicSystem> rational_basis(Work allowance);

  /// From the bounds that are known.
  [[nodiscard]] std::optional<BoundMet> proof() const;
  /// Drops a prime whose count is below `found`.
  [[nodiscard]] const CountEvidence& evidence(std::uint64_t found);
  /// For a prime that is shown to be unlucky.
  void drop_prime();
  [[nodiscard]] int primes_dropped() const { return primes_dropped_; }

 private:
  const Problem& problem_;
  const ExactRoots& roots_;
  const std::vector<Polynomial>& equations_;
  bool of_surplus_;
  Starts& starts_;
  std::uint64_t seed_;
  Stop stop_;
  CountEvidence evidence_;
  std::optional<ModularCount> modular_;
  std::optional<RootBound> rational_bound_;
  int primes_dropped_ = 0;
  bool infinite_once_ = false;
};

}  // namespace isoroot
