// Proofs that polynomials vanish at a root, which no narrowing could show; see docs/written.md.
//
// Both methods prove that some root of the system at which they vanish lies in a box that holds no
// other root than the given one.
#pragma once

#include <list>
#include <mutex>
#include <optional>
#include <vector>

#include "homotopy/search/real_solution.hpp"

namespace isoroot {

/// Threads may share one.
class ZeroTest {
 public:
  /// The variables beyond those of the shifts are constants.
  ZeroTest(const std::vector<Polynomial>& equations, const std::vector<std::int64_t>& shifts,
           Constants constants, std::uint64_t seed, const Stop& stop)
      : equations_(equations),
        shifts_(shifts),
        constants_(std::move(constants)),
        seed_(seed),
        stop_(stop) {}

  /// For each polynomial, true proves that it vanishes at the root, which is in `box`. The narrower
  /// that is, and the higher the precision, the more is tried.
  [[nodiscard]] std::vector<bool> vanishing(const std::vector<Polynomial>& suspects,
                                            const RealSolution& root, const Box<Float>& box,
                                            int precision) const;

 private:
  using Coordinates = std::vector<std::optional<Rational>>;
  struct Border {
    std::vector<Polynomial> polynomials;
    std::vector<RealPoint> points;  // Real roots of the equations and of these.
  };

  [[nodiscard]] Coordinates fractions_in(const Box<Float>& box) const;
  [[nodiscard]] bool has_coordinates(const Coordinates& guess, const RealSolution& root,
                                     const Box<Float>& box, int precision) const;
  [[nodiscard]] bool lies_on(const std::vector<Polynomial>& polynomials,
                             const RealSolution& root) const;
  [[nodiscard]] std::vector<RealPoint> points_on(const std::vector<Polynomial>& polynomials) const;

  const std::vector<Polynomial>& equations_;
  const std::vector<std::int64_t>& shifts_;
  Constants constants_;
  std::uint64_t seed_;
  Stop stop_;
  mutable std::mutex mutex_;
  mutable std::list<Border> borders_;
};

}  // namespace isoroot
