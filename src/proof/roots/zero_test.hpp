// Proofs that polynomials vanish at a root, which no narrowing could show; see docs/written.md.
//
// Both methods prove that some root of the system at which they vanish lies in a box that holds no
// other root than the given one.
#pragma once

#include <list>
#include <mutex>
#include <optional>
#include <vector>

#include "proof/box/enclosed_system.hpp"
#include "proof/exact/real_point.hpp"
#include "proof/reduce/problem.hpp"
#include "proof/roots/conditions.hpp"

namespace isoroot {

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
  /// For a root of these equations.
  [[nodiscard]] Decision decide(std::span<const Inequality> conditions,
                                const RootOracle& root) const {
    return isoroot::decide(conditions, coefficient_bits_, stop_, root);
  }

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
