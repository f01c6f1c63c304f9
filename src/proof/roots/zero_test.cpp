#include "proof/roots/zero_test.hpp"

#include <algorithm>
#include <utility>

#include "number/decimal.hpp"
#include "poly/algebra.hpp"
#include "proof/box/inflation.hpp"
#include "proof/exact/substitution.hpp"
#include "proof/reduce/reduce.hpp"

namespace isoroot {
namespace {

// A value that is 0 to fewer bits is not worth a Groebner basis: narrowing may still decide it.
constexpr int bits_before_basis = 256;
// To reduce the equations that a root's rational coordinates leave, and to find all roots on a
// border in exact form.
constexpr Work work_to_reduce_on_border = 50'000'000;
constexpr Work work_for_roots_on_border = 2'000'000'000;

// A value that is 0 to more bits than this, for coefficients of that length, is as good as always
// 0.
std::int64_t most_bits_for_a_border(std::span<const Inequality> conditions, std::int64_t bits) {
  for (const Inequality& condition : conditions) {
    for (const Term& term : condition.p.terms())
      bits =
          std::max({bits, bit_length(top(term.coefficient)), bit_length(bottom(term.coefficient))});
  }
  return 8 * bits + 1024;
}

}  // namespace

std::optional<Rational> telling_fraction(const Interval<Float>& side,
                                         const std::vector<Polynomial>& equations) {
  // Exact values at long fractions are costly, and such fractions are seldom meant.
  constexpr std::int64_t most_bits_in_a_term = 100'000;
  std::int64_t highest = 1;
  for (const Polynomial& p : equations) highest = std::max<std::int64_t>(highest, p.degree());
  // Every interval of width w holds a fraction with a denominator near w^-1/2.
  const std::int64_t telling = std::max<std::int64_t>(1, -width_of(side).magnitude() / 2 - 4);
  return simplest_between(side.lower(), side.upper(),
                          std::min(telling, most_bits_in_a_term / highest + 1));
}

Decision ZeroTest::decide(std::span<const Inequality> conditions, const RootOracle& root) const {
  std::vector<const Inequality*> open;
  for (const Inequality& condition : conditions) open.push_back(&condition);
  for (int precision = 0;; precision = root.narrow()) {
    std::vector<const Inequality*> near_zero;
    std::vector<Polynomial> suspects;
    for (const Inequality* const condition : open) {
      const Interval<Float> value = root.enclose(condition->p);
      const bool at_lower = condition->admits(value.lower().sign());
      const bool is_plain = at_lower == condition->admits(value.upper().sign()) &&
                            (!holds_zero(value) || at_lower == condition->admits(0));
      if (is_plain && !at_lower) return Decision::outside;
      if (is_plain) continue;
      near_zero.push_back(condition);
      suspects.push_back(condition->p);
    }
    if (near_zero.empty()) return Decision::inside;
    if (stop_.requested()) return Decision::undecided;
    const std::vector<bool> zero = root.vanishing(suspects);
    open.clear();
    for (std::size_t k = 0; k < zero.size(); ++k) {
      if (!zero[k]) open.push_back(near_zero[k]);
      if (zero[k] && !near_zero[k]->admits(0)) return Decision::outside;
    }
    if (open.empty()) return Decision::inside;
    if (precision > most_bits_for_a_border(conditions, coefficient_bits_))
      return Decision::undecided;
  }
}

std::vector<bool> ZeroTest::vanishing(const std::vector<Polynomial>& suspects,
                                      const Box<Float>& alone, const Box<Float>& box,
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
  if (std::ranges::count(zero, true) > 0 && has_coordinates(guess, alone, box, precision))
    return zero;
  zero.assign(suspects.size(), precision >= bits_before_basis && lies_on(suspects, alone));
  return zero;
}

ZeroTest::Coordinates ZeroTest::fractions_in(const Box<Float>& box) const {
  Coordinates guess;
  for (const Interval<Float>& side : box) guess.push_back(telling_fraction(side, equations_));
  return guess;
}

// The equations that the guess leaves must be one for each other unknown.
bool ZeroTest::has_coordinates(const Coordinates& guess, const Box<Float>& alone,
                               const Box<Float>& box, int precision) const {
  const auto open = static_cast<std::size_t>(std::count(guess.begin(), guess.end(), std::nullopt));
  if (open == guess.size()) return true;
  std::vector<Polynomial> rest;
  for (const Polynomial& p : equations_) {
    if (Polynomial q = with_coordinates(p, guess); !q.is_zero()) rest.push_back(std::move(q));
  }
  if (rest.size() > open) {
    Budget budget(work_to_reduce_on_border, stop_);
    rest = reduce(std::move(rest), budget).value_or(equations_);
  }
  if (rest.size() != open) return false;
  // The box holds the guess, and may reach beyond `alone` no more than the root does.
  if (open == 0) return is_subset(box, alone);
  const int bits = std::max(precision, 2 * Float::least_precision);
  Point z;
  for (std::uint32_t j = 0; j < guess.size(); ++j) {
    if (guess[j]) rest.push_back(Polynomial::variable(j) - Polynomial(*guess[j]));
    z.push_back({ldexp(middle_of(box[j]), -shifts_[j]), {}});
  }
  const EnclosedSystem f(rest, shifts_, constants_);
  refine(f.at(bits).exact(), z, bits, stop_);
  const std::optional<ProvedRoot> proved = prove_near(f.at(bits), real_parts(z), stop_);
  return proved && is_subset(unscaled(proved->inner(), shifts_), alone);
}

bool ZeroTest::lies_on(const std::vector<Polynomial>& polynomials, const Box<Float>& alone) const {
  std::vector<RealPoint> points;
  {
    const std::scoped_lock lock(mutex_);
    auto border = std::ranges::find(borders_, polynomials, &Border::polynomials);
    if (border == borders_.end())
      border = borders_.insert(border, {polynomials, points_on(polynomials)});
    points = border->points;
  }
  Budget budget(work_for_roots_on_border, stop_);
  return std::ranges::any_of(points, [&](RealPoint& point) {
    for (;;) {
      const Box<Float> box = unscaled(point.box(), shifts_);
      if (is_subset(box, alone)) return true;
      if (!meet(box, alone) || !point.narrow(budget)) return false;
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
  Budget budget(work_for_roots_on_border, stop_);
  std::vector<RealPoint> points;
  const auto take = [&](const PointSets& guess) {
    if (!algebraic::are_distinct_roots(all, guess, budget)) return false;
    for (const PointSet& set : guess.sets) {
      if (auto reals = RealPoint::all_of(set, shifts_, budget))
        std::ranges::move(*reals, std::back_inserter(points));
    }
    return true;
  };
  guess_(all, n, seed_, budget, take);
  return points;
}

}  // namespace isoroot
