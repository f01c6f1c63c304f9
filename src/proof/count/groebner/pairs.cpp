#include "proof/count/groebner/pairs.hpp"

#include <algorithm>
#include <utility>

#include "proof/count/groebner/limits.hpp"

namespace isoroot::groebner {

void Pairs::add_equation(const Basis& basis, std::uint32_t equation) {
  pairs_.push_back({basis.lead(equation), equation, equation});
}

void Pairs::update(Basis& basis, std::uint32_t polynomial, Budget& budget) {
  Monomials& monomials = basis.monomials;
  const Id lead = basis.lead(polynomial);
  charge(budget, 2 * pairs_.size() + 2 * monomials.width() * basis.active().size());
  give_up_unless(pairs_.size() * sizeof(Pair) < max_bytes);

  // The chain criterion: an old pair follows from two new ones with smaller lcms.
  std::erase_if(pairs_, [&](const Pair& pair) {
    const auto smaller = [&](std::uint32_t end) {
      return monomials.lcm_degree(lead, basis.lead(end)) < monomials.degree(pair.lcm);
    };
    return pair.older != pair.newer && monomials.divides(lead, pair.lcm) && smaller(pair.older) &&
           smaller(pair.newer);
  });

  // Coprime pairs reduce to zero. Nor does the lcm of one divide that of another new pair, because
  // no active leading monomial divides another. Of the rest, only minimal lcms are needed.
  std::vector<Pair> fresh;
  for (const std::uint32_t other : basis.active()) {
    const Id m = basis.lead(other);
    if (monomials.lcm_degree(lead, m) == monomials.degree(lead) + monomials.degree(m)) continue;
    charge(budget, 20 + 8 * monomials.width() + fresh.size());
    const Id lcm = monomials.lcm(lead, m);
    const auto covers = [&](const Pair& pair) { return monomials.divides(pair.lcm, lcm); };
    if (std::any_of(fresh.begin(), fresh.end(), covers)) continue;
    std::erase_if(fresh, [&](const Pair& pair) { return monomials.divides(lcm, pair.lcm); });
    fresh.push_back({lcm, other, polynomial});
  }
  pairs_.insert(pairs_.end(), fresh.begin(), fresh.end());
}

Selection Pairs::take_lowest(Basis& basis, Budget& budget) {
  Monomials& monomials = basis.monomials;
  std::uint32_t lowest = Monomials::max_degree;
  for (const Pair& pair : pairs_) lowest = std::min(lowest, monomials.degree(pair.lcm));

  Selection selection;
  std::vector<std::pair<Id, std::uint32_t>> halves;  // An lcm, and a polynomial to raise to it.
  charge(budget, 500 + 3 * pairs_.size());
  for (const Pair& pair : pairs_) {
    if (monomials.degree(pair.lcm) != lowest) continue;
    charge(budget, 100 + 8 * monomials.width());
    if (pair.older == pair.newer) {
      selection.rows.push_back({pair.older, Monomials::one});
    } else {
      halves.insert(halves.end(), {{pair.lcm, pair.older}, {pair.lcm, pair.newer}});
    }
  }
  std::erase_if(pairs_, [&](const Pair& pair) { return monomials.degree(pair.lcm) == lowest; });

  // Of the multiples with one leading monomial, the oldest reduces the others.
  std::sort(halves.begin(), halves.end(), [&](const auto& a, const auto& b) {
    return a.first != b.first ? monomials.greater(b.first, a.first) : a.second < b.second;
  });
  halves.erase(std::unique(halves.begin(), halves.end()), halves.end());
  for (std::size_t k = 0; k < halves.size(); ++k) {
    const auto [lcm, polynomial] = halves[k];
    const bool first = k == 0 || halves[k - 1].first != lcm;
    (first ? selection.reducers : selection.rows)
        .push_back({polynomial, monomials.quotient(lcm, basis.lead(polynomial))});
  }
  return selection;
}

}  // namespace isoroot::groebner
