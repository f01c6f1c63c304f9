// Shared by the tests of exclusion: running it to its end, and exact checks on what it reports.
#pragma once

#include <iterator>
#include <limits>

#include "base/parallel.hpp"
#include "boxes/exclusion.hpp"
#include "boxes/frame_choice.hpp"
#include "lanes/kernels.hpp"
#include "number/random_numbers.hpp"
#include "support.hpp"

namespace isoroot::testing {

using ExclusionState = ExclusionReport::State;

/// With the unknowns as they are, and each equation times some positive number.
inline DyadicSystem with_binary_coefficients(const std::vector<Polynomial>& equations) {
  DyadicSystem f;
  for (const Polynomial& p : equations) {
    const Polynomial whole = primitive(p);
    f.emplace_back();
    for (const Term& term : whole.terms()) {
      f.back().push_back({term.monomial, ldexp(Float(top(term.coefficient), 0),
                                               -bit_length(top(whole.terms()[0].coefficient)))});
    }
  }
  return f;
}

inline Cover cover_of(const DyadicSystem& f, const std::vector<Limits>& region) {
  Budget budget;
  return centred_cover(f, region, budget);
}

inline Contractor fastest_contractor() { return available_kernels()[0].contractor; }

inline BoxRunner runner_on(Contractor contractor, int threads = 1) {
  return [=](std::span<BoxJob> jobs) {
    parallel_for(threads, jobs.size(), [&](std::size_t k) { jobs[k].run(contractor, {}); });
  };
}

/// The last report, with the roots of all. It is still running if `most_work` was not enough.
inline ExclusionReport run_to_end(Exclusion& exclusion, const BoxRunner& runner,
                                  Work most_work = 2'000'000'000) {
  std::vector<ProvedRoot> roots;
  for (Work allowance = 10'000;; allowance *= 2) {
    ExclusionReport report = exclusion.advance(allowance, roots, runner);
    std::ranges::move(report.roots, std::back_inserter(roots));
    if (report.state == ExclusionState::running && report.work < most_work) continue;
    report.roots = std::move(roots);
    return report;
  }
}

inline bool ends_hold(const Ends& side, const Rational& x) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  return (side.lower == -infinity || exactly(side.lower) <= x) &&
         (side.upper == infinity || x <= exactly(side.upper));
}

inline bool is_left(const ExclusionReport& report, const ExactPoint& x) {
  return std::ranges::equal(report.hull_left, x, ends_hold);
}

inline bool is_reported(const ExclusionReport& report, const ExactPoint& x) {
  return std::ranges::any_of(report.roots, [&](const ProvedRoot& root) {
    return std::ranges::equal(root.inner(), x, encloses<Interval<Float>>);
  });
}

}  // namespace isoroot::testing
