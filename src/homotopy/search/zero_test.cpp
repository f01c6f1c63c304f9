#include "homotopy/search/zero_test.hpp"

#include <algorithm>
#include <utility>

#include "homotopy/search/budgets.hpp"
#include "homotopy/search/singular.hpp"
#include "poly/algebra.hpp"
#include "proof/count/groebner/root_guess.hpp"
#include "proof/exact/substitution.hpp"
#include "proof/reduce/reduce.hpp"

namespace isoroot {
namespace {

// A value that is 0 to fewer bits is not worth a Groebner basis: narrowing may still decide it.
constexpr int bits_before_basis = 256;

}  // namespace

std::vector<bool> ZeroTest::vanishing(const std::vector<Polynomial>& suspects,
                                      const RealSolution& root, const Box<Float>& box,
                                      int precision) const {
  const Coordinates guess = fractions_in(box);
  std::vector<Polynomial> multiples_of_equations;
  for (const Polynomial& p : equations_)
    multiples_of_equations.push_back(normalised(with_coordinates(p, guess)));
  std::vector<bool> zero;
  for (const Polynomial& p : suspects) {
    const Polynomial rest = normalised(with_coordinates(p, guess));
    zero.push_back(rest.is_zero() || std::ranges::count(multiples_of_equations, rest) > 0);
  }
  if (std::ranges::count(zero, true) > 0 && has_coordinates(guess, root, box, precision))
    return zero;
  zero.assign(suspects.size(), precision >= bits_before_basis && lies_on(suspects, root));
  return zero;
}

ZeroTest::Coordinates ZeroTest::fractions_in(const Box<Float>& box) const {
  Coordinates guess;
  for (const Interval<Float>& side : box) guess.push_back(telling_fraction(side, equations_));
  return guess;
}

// The equations that the guess leaves must be one for each other unknown.
bool ZeroTest::has_coordinates(const Coordinates& guess, const RealSolution& root,
                               const Box<Float>& box, int precision) const {
  const auto open = static_cast<std::size_t>(std::count(guess.begin(), guess.end(), std::nullopt));
  if (open == guess.size()) return true;
  std::vector<Polynomial> rest;
  for (const Polynomial& p : equations_) {
    if (Polynomial q = with_coordinates(p, guess); !q.is_zero()) rest.push_back(std::move(q));
  }
  if (rest.size() > open) {
    Budget budget(Budgets().reduction_on_border, stop_);
    rest = reduce(std::move(rest), budget).value_or(equations_);
  }
  if (rest.size() != open) return false;
  // The box holds the guess, and may reach beyond `alone` no more than the root does.
  if (open == 0) return is_subset(box, root.alone);
  const int bits = std::max(precision, 2 * Float::least_precision);
  Point z;
  for (std::uint32_t j = 0; j < guess.size(); ++j) {
    if (guess[j]) rest.push_back(Polynomial::variable(j) - Polynomial(*guess[j]));
    z.push_back({ldexp(middle_of(box[j]), -shifts_[j]), {}});
  }
  const Proof proof = EnclosedSystem(rest, shifts_, constants_).prove(z, bits, bits, stop_);
  const auto* const proved = std::get_if<ProvedRoot>(&proof);
  return proved != nullptr && is_subset(unscaled(proved->inner(), shifts_), root.alone);
}

bool ZeroTest::lies_on(const std::vector<Polynomial>& polynomials, const RealSolution& root) const {
  std::vector<RealPoint> points;
  {
    const std::scoped_lock lock(mutex_);
    auto border = std::ranges::find(borders_, polynomials, &Border::polynomials);
    if (border == borders_.end())
      border = borders_.insert(border, {polynomials, points_on(polynomials)});
    points = border->points;
  }
  Budget budget(Budgets().roots_on_border, stop_);
  return std::ranges::any_of(points, [&](RealPoint& point) {
    for (;;) {
      const Box<Float> box = unscaled(point.box(), shifts_);
      if (is_subset(box, root.alone)) return true;
      if (!meet(box, root.alone) || !point.narrow(budget)) return false;
    }
  });
}

std::vector<RealPoint> ZeroTest::points_on(const std::vector<Polynomial>& polynomials) const {
  std::vector<Polynomial> all = equations_;
  all.insert(all.end(), polynomials.begin(), polynomials.end());
  const std::size_t n = shifts_.size();
  const auto has_constant = [&](const Polynomial& p) {
    return any_variable(p, [&](std::uint32_t k) { return k >= n; });
  };
  if (std::ranges::any_of(all, has_constant)) return {};
  Budget budget(Budgets().roots_on_border, stop_);
  const std::optional<ModularCount> count = count_modulo(all, n, random_prime(all, seed_), budget);
  std::vector<RealPoint> points;
  if (!count || (count->finite && count->degree == 0)) return points;
  const auto take = [&](const PointSets& guess) {
    const auto are_roots = [&](const PointSet& set) {
      return algebraic::are_roots(all, set, budget);
    };
    if (!algebraic::are_distinct(guess, budget) || !std::ranges::all_of(guess.sets, are_roots))
      return false;
    for (const PointSet& set : guess.sets) {
      if (auto reals = RealPoint::all_of(set, shifts_, budget))
        std::ranges::move(*reals, std::back_inserter(points));
    }
    return true;
  };
  std::ignore = guess_roots(all, *count, WhichRoots::all, budget, take);
  return points;
}

}  // namespace isoroot
