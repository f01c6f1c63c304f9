// Whether a proved root meets conditions: by narrowing, and on their borders by a proof that
// polynomials vanish at it; see docs/recasting.md.
//
// Both such proofs show that some root of the system at which they vanish lies in a box that holds
// no other root than the given one.
#pragma once

#include <algorithm>
#include <functional>
#include <list>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "poly/written_system.hpp"
#include "proof/box/enclosed_system.hpp"
#include "proof/box/region.hpp"
#include "proof/exact/real_point.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// The precisions at which a root is narrowed follow each other so, from 0 for a root as it is.
[[nodiscard]] inline int finer(int precision) {
  return std::max(2 * precision, 2 * Float::least_precision);
}
/// To calculate with a root that was narrowed at that precision.
[[nodiscard]] inline int working_bits(int precision) { return precision + Float::least_precision; }

/// What `decide` may ask about the root.
struct RootOracle {
  /// Holds the polynomial's value at the root.
  std::function<Interval<Float>(const Polynomial&)> enclose;
  /// For each of those whose enclosure holds 0, true proves that its value is 0.
  std::function<std::vector<bool>(const std::vector<Polynomial>&)> vanishing;
  /// Narrows the root once more, and gives the precision.
  std::function<int()> narrow;
};

/// A fraction in the side that is too simple to be there by chance, and short enough to be put into
/// the equations.
[[nodiscard]] std::optional<Rational> telling_fraction(const Interval<Float>& side,
                                                       const std::vector<Polynomial>& equations);

/// Threads may share one.
class ZeroTest {
 public:
  using Check = std::function<bool(const PointSets&)>;
  /// Offers guesses of all roots of equations in so many unknowns, until one passes the check.
  using Guesser = void (*)(const std::vector<Polynomial>&, std::size_t unknowns, std::uint64_t seed,
                           Budget&, const Check&);

  /// The equations are in the problem's unknowns, and any further variables are constants.
  ZeroTest(const std::vector<Polynomial>& equations, const Problem& problem, Constants constants,
           Guesser guess, std::uint64_t seed, const Stop& stop)
      : equations_(equations),
        shifts_(problem.shifts),
        coefficient_bits_(problem.forms[0].bits),
        constants_(std::move(constants)),
        guess_(guess),
        seed_(seed),
        stop_(stop) {}

  /// For each polynomial, true proves that it vanishes at the root that is in `box`, and the only
  /// one in `alone`. The narrower the box, and the higher the precision, the more is tried.
  [[nodiscard]] std::vector<bool> vanishing(const std::vector<Polynomial>& suspects,
                                            const Box<Float>& alone, const Box<Float>& box,
                                            int precision) const;
  /// Whether a root of these equations meets the conditions.
  [[nodiscard]] Decision decide(std::span<const Inequality> conditions,
                                const RootOracle& root) const;

 private:
  using Coordinates = std::vector<std::optional<Rational>>;
  struct Border {
    std::vector<Polynomial> polynomials;
    std::vector<RealPoint> points;  // Real roots of the equations and of these.
  };

  [[nodiscard]] Coordinates fractions_in(const Box<Float>& box) const;
  [[nodiscard]] bool has_coordinates(const Coordinates& guess, const Box<Float>& alone,
                                     const Box<Float>& box, int precision) const;
  [[nodiscard]] bool lies_on(const std::vector<Polynomial>& polynomials,
                             const Box<Float>& alone) const;
  [[nodiscard]] std::vector<RealPoint> points_on(const std::vector<Polynomial>& polynomials) const;

  const std::vector<Polynomial>& equations_;
  const std::vector<std::int64_t>& shifts_;
  std::int64_t coefficient_bits_;
  Constants constants_;
  Guesser guess_;
  std::uint64_t seed_;
  Stop stop_;
  mutable std::mutex mutex_;
  mutable std::list<Border> borders_;
};

}  // namespace isoroot
