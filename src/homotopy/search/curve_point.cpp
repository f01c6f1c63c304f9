#include "homotopy/search/curve_point.hpp"

#include <array>
#include <utility>

#include "homotopy/guess/root_guess.hpp"
#include "homotopy/search/singular.hpp"
#include "proof/exact/real_curve.hpp"
#include "proof/exact/real_point.hpp"
#include "proof/exact/substitution.hpp"
#include "proof/roots/real_solution.hpp"

namespace isoroot {
namespace {

// For a set of one point.
std::vector<std::string> rational_coordinates(const PointSet& points) {
  const Rational t = ratio(-points.polynomial[0], points.polynomial[1]);
  const auto value = [&](const PointSet::Coefficients& p) {
    Rational sum;
    for (std::size_t k = p.size(); k-- > 0;) sum = sum * t + p[k];
    return sum;
  };
  std::vector<std::string> texts;
  for (const PointSet::Coefficients& numerator : points.numerators)
    texts.push_back((value(numerator) / value(points.denominator)).str());
  return texts;
}

class CurveCuts {
 public:
  CurveCuts(const Problem& problem, const Region& region, std::uint64_t seed, Budget& budget)
      : problem_(problem), region_(region), seed_(seed), budget_(budget) {}

  // Fixes the unknowns in turn, from `first` on, until finitely many roots are left.
  void cut(std::size_t first, const Rational& share) {
    std::vector<Polynomial> equations = problem_.ideal();
    const std::size_t n = problem_.unknowns();
    for (std::size_t k = 0; k < n; ++k) {
      const auto j = static_cast<std::uint32_t>((first + k) % n);
      equations.push_back(Polynomial::variable(j) - Polynomial(level(j, share)));
      const auto count = count_modulo(equations, n, random_prime(equations, seed_), budget_);
      if (!count) return;
      if (!count->finite) continue;
      if (count->degree == 0) {  // That unknown is constant on what is left.
        equations.pop_back();
        continue;
      }
      std::ignore = guess_roots(equations, *count, WhichRoots::all, budget_,
                                [&](const PointSets& guess) { return examine(equations, guess); });
      return;
    }
  }

  [[nodiscard]] const std::optional<Unresolved>& best() const { return best_; }

 private:
  // A value of unknown j within its limits, for a share between -1 and 1.
  [[nodiscard]] Rational level(std::size_t j, const Rational& share) const {
    constexpr int reach = 4;  // In the scaled unknowns, which are meant to be near 1.
    const Rational unit = power_of_two(problem_.shifts[j]).to_rational();
    const auto [lower, upper] = region_.closure(problem_.shifts)[j];
    if (lower && upper) return (*lower + *upper + share * (*upper - *lower)) * unit / 2;
    if (lower) return (*lower + abs(share) * reach) * unit;
    return (upper ? *upper - abs(share) * reach : share * reach) * unit;
  }

  bool examine(const std::vector<Polynomial>& cut, const PointSets& guess) {
    if (!algebraic::are_distinct_roots(cut, guess, budget_)) return false;
    for (const PointSet& points : guess.sets) {
      std::optional<Unresolved> entry = real_point(points);
      if (entry && !best_) best_ = entry;
      if (entry && points.order == 1) prove_real_curve({cut.begin(), cut.end() - 1}, points);
    }
    return true;
  }

  void prove_real_curve(const std::vector<Polynomial>& equations, const PointSet& points) {
    for (const PointSet& part :
         algebraic::points_on_smooth_curves(equations, points, problem_.shifts, budget_)) {
      if (std::optional<Unresolved> entry = real_point(part)) {
        entry->infinitely_many = true;
        best_ = std::move(entry);
        return;
      }
    }
  }

  std::optional<Unresolved> real_point(const PointSet& points) {
    auto reals = RealPoint::all_of(points, problem_.shifts, budget_);
    if (!reals) return std::nullopt;
    for (RealPoint& point : *reals) {
      constexpr int shown_bits = 64;
      while (point.width() > power_of_two(-shown_bits)) {
        if (!point.narrow(budget_)) return std::nullopt;
      }
      std::optional<Unresolved> entry = real_root_on_curve(problem_, region_, point.box());
      if (!entry) continue;
      if (points.size() == 1) entry->exact = rational_coordinates(points);
      return entry;
    }
    return std::nullopt;
  }

  const Problem& problem_;
  const Region& region_;
  std::uint64_t seed_;
  Budget& budget_;
  std::optional<Unresolved> best_;
};

}  // namespace

std::optional<Unresolved> real_point_of_curve(const Problem& problem, const Region& region,
                                              std::uint64_t seed, Budget& budget) {
  // Near the middle first. Isolated roots favour round numbers, which these avoid.
  constexpr int parts = 68;
  constexpr std::array shares = {7, -11, 27, -41, 63};
  CurveCuts cuts(problem, region, seed, budget);
  for (const int share : shares) {
    for (std::size_t j = 0; j < problem.unknowns() && !budget.exhausted(); ++j) {
      cuts.cut(j, ratio(share, parts));
      if (cuts.best() && cuts.best()->infinitely_many) return cuts.best();
    }
  }
  return cuts.best();
}

std::optional<Unresolved> real_root_on_curve(const Problem& problem, const Region& region,
                                             const Box<Float>& x) {
  // With a margin, the roots close by are in the region too.
  constexpr int margin_bits = 64;
  Box<Float> wider;
  Point centre;
  for (const Interval<Float>& side : x) {
    wider.push_back(side + around(Float(), power_of_two(-margin_bits)));
    centre.push_back({middle_of(side), {}});
  }
  if (region.place_of(wider, problem.shifts) != Decision::inside) return std::nullopt;
  Unresolved entry = unresolved_near(problem, Unresolved::Kind::not_isolated, centre);
  entry.is_real_root = true;
  return entry;
}

}  // namespace isoroot
