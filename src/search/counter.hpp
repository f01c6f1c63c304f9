// How many roots there are: bounds that can prove completeness, and the count modulo a prime.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "schedule/starts.hpp"
#include "search/evidence.hpp"

namespace isoroot {

/// `found` is always a number of distinct roots of the first form that are proved to be regular.
class Counter {
 public:
  Counter(const Problem& problem, Starts& starts, std::uint64_t seed, const Stop& stop);

  /// Of each formulation in turn, until one is met. Each gets the whole allowance.
  void find_mixed_volumes(std::uint64_t found, Work allowance);
  /// The count is never below `found`, and is infinite only if two primes agree.
  void count_modulo_prime(std::uint64_t found, Work allowance);
  /// These three need a finite count modulo a prime.
  void count_distinct_roots(Work allowance);
  void count_over_rationals(Work allowance);
  [[nodiscard]] std::optional<DyadicSystem> rational_basis(Work allowance);

  /// A proof that there are no other roots, from the bounds that are known.
  [[nodiscard]] std::optional<CompletenessProof> proof(std::uint64_t found);
  /// Drops a prime whose count is below `found`.
  [[nodiscard]] const CountEvidence& evidence(std::uint64_t found);

 private:
  void drop_prime();

  const Problem& problem_;
  Starts& starts_;
  std::uint64_t seed_;
  Stop stop_;
  CountEvidence evidence_;
  std::optional<ModularCount> modular_;
  std::optional<std::uint64_t> rational_bound_;
  int primes_dropped_ = 0;
  bool infinite_once_ = false;
};

}  // namespace isoroot
