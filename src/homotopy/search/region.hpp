// Deciding whether a proved root lies in the region that the user asked for.
#pragma once

#include <optional>
#include <vector>

#include "homotopy/search/conditions.hpp"
#include "homotopy/search/zero_test.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "proof/exact/real_roots.hpp"
#include "proof/exclude/cover.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

class Region {
 public:
  /// Throws InputError for an unknown name, a bad number or an empty range.
  Region(const std::vector<std::string>& variables, const Options& options);

  using Place = Decision;
  /// Narrows the root if its box meets the border. A root exactly on the border is `undecided` only
  /// if the zero test, which is of the written equations, runs out of work.
  [[nodiscard]] Place place_of(const Problem& problem, const RealSolution& root,
                               const ZeroTest& test, const Stop& stop) const;
  /// In one unknown. It is `undecided` only if the budget ends.
  [[nodiscard]] Place place_of(IsolatedRoot& root, Budget& budget) const;
  /// Of all points of a box, without narrowing.
  [[nodiscard]] Place place_of(const Problem& problem, const Box<Float>& x) const;

  /// Whether a multiple root that is located to that many digits may be a real point of the region.
  [[nodiscard]] bool may_hold(const Unresolved& root, int digits) const;
  [[nodiscard]] bool is_everything() const { return limits_.empty(); }
  [[nodiscard]] bool is_bounded(const Problem& problem) const;
  /// The closure of the region, in the scaled unknowns.
  [[nodiscard]] std::vector<Limits> limits(const Problem& problem) const;

 private:
  // sign * (x[variable] - value) is at least 0, or above 0 if strict.
  struct Limit {
    std::size_t variable;
    Rational value;
    int sign;
    bool strict;
    [[nodiscard]] bool admits(const Rational& x) const;
  };

  std::vector<Limit> limits_;
};

}  // namespace isoroot
