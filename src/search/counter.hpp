// How many roots there are: the proofs of completeness, and the guide that stands in for them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "count/groebner/root_count.hpp"
#include "schedule/starts.hpp"

namespace isoroot {

/// Keeps each result, and repeats a failed computation only for a much larger allowance.
/// `found` is always a number of distinct roots of the first form that are proved to be regular.
class Counter {
 public:
  Counter(const Problem& problem, Starts& starts, std::uint64_t seed, const Stop& stop)
      : problem_(problem), starts_(starts), seed_(seed), stop_(stop) {}

  /// A proof that there are no other roots, by Bezout's number or the mixed volume, in words.
  [[nodiscard]] std::optional<std::string> bound_met(std::uint64_t found, Work allowance);
  /// The same by a Groebner basis over the rationals. It needs a guide that equals `found`,
  /// and drops that guide if the rationals show it to be too small.
  [[nodiscard]] std::optional<std::string> count_met(std::uint64_t found, Work allowance);

  /// The count modulo a prime, or null. It is never below `found`, and is infinite only if
  /// two primes agree.
  [[nodiscard]] const ModularCount* guide(std::uint64_t found, Work allowance);
  [[nodiscard]] bool has_guide() const { return guide_.has_value(); }
  /// The guide's roots by kind, or null.
  [[nodiscard]] const DistinctRoots* distinct(Work allowance);

  [[nodiscard]] double seconds() const { return seconds_; }

 private:
  template <class Step>
  auto timed(Work allowance, Step step);
  void drop_guide();

  const Problem& problem_;
  Starts& starts_;
  std::uint64_t seed_;
  Stop stop_;
  std::optional<ModularCount> guide_;
  std::optional<DistinctRoots> distinct_;
  Work guide_tried_ = 0, distinct_tried_ = 0;
  int primes_dropped_ = 0;
  bool curve_seen_ = false;
  double seconds_ = 0;
};

}  // namespace isoroot
