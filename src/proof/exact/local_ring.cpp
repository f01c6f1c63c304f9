// Buchberger's algorithm gives a standard basis of I + m^(k+1), in an order where lower degrees
// lead. Its coefficients are exact, and what lies beyond degree k is only bounded.
#include "proof/exact/local_ring.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "proof/count/groebner/basis.hpp"
#include "proof/exact/number_ring.hpp"

namespace isoroot::algebraic {
namespace {

using groebner::Id;
using groebner::Monomials;
using Element = NumberRing::Element;

// A series takes about 200 bytes for each term.
constexpr std::size_t most_stored_terms = 1'000'000;

struct LocalOrder {
  const Monomials* monomials;
  bool operator()(Id a, Id b) const {
    const std::uint32_t first = monomials->degree(a);
    const std::uint32_t second = monomials->degree(b);
    return first != second ? first < second : monomials->greater(a, b);
  }
};

// It stands for a polynomial that has these terms up to degree k, and that differs from their sum
// by at most tail * |y|^(k+1) wherever |y| <= 1.
struct Series {
  std::map<Id, Element, LocalOrder> terms;  // None is 0.
  PowerSum tail;

  [[nodiscard]] Id lead() const { return terms.begin()->first; }
};

class StandardBasis {
 public:
  StandardBasis(const PointSet& points, const std::vector<std::int64_t>& shifts, Budget& budget)
      : ring_(points.polynomial, budget),
        monomials_(shifts.size()),
        order_(points.order),
        budget_(budget) {
    const Element scale = ring_.inverse(ring_.make(points.denominator));
    for (std::size_t j = 0; j < shifts.size(); ++j) {
      centre_.push_back(ring_.multiply_add(ring_.make(points.numerators[j]), scale));
      const Integer power = Integer(1) << std::abs(shifts[j]);
      units_.push_back(shifts[j] < 0 ? ring_.make({1}, power) : ring_.make({power}));
    }
  }

  void complete(const std::vector<Polynomial>& equations) {
    for (const Polynomial& p : equations) wait(expansion(p));
    powers_.clear();
    // The lowest lead goes first, so that the regular directions are eliminated before all else.
    while (!waiting_.empty()) {
      const Id lead = waiting_.begin()->first;
      give_up_unless(lead != Monomials::one);
      Series p = std::move(waiting_.extract(waiting_.begin()).mapped());
      if (reduce_term(p, lead)) {
        wait(std::move(p));
      } else {
        reduce(p);
        insert(p);
      }
    }
  }

  LocalRing result(PointSet points) {
    LocalRing local{std::move(points), 1, 0, {}};
    std::vector<Id> standard{Monomials::one};
    for (std::uint32_t degree = 1; degree <= order_; ++degree) {
      standard = groebner::next_standard(standard, leads_, monomials_, budget_);
      local.length += standard.size();
      if (degree == 1) local.corank = standard.size();
    }
    if (!standard.empty()) return local;
    std::int64_t greatest = 0;
    for (std::size_t j = 0; j < centre_.size(); ++j) {
      std::vector<std::uint32_t> exponents(centre_.size());
      exponents[j] = order_;
      // Reduction takes members of I from y_j^k until only the tail is left.
      Series power = single(monomials_.make(exponents));
      reduce(power);
      give_up_unless(power.terms.empty());
      greatest = std::max(greatest, power.tail.exponent());
    }
    local.radius = -greatest;
    return local;
  }

 private:
  [[nodiscard]] Series zero() const {
    return {std::map<Id, Element, LocalOrder>(LocalOrder{&monomials_}), {}};
  }
  [[nodiscard]] Series single(Id m) const {
    Series p = zero();
    p.terms.emplace(m, one_);
    return p;
  }

  // sum += c * factor * p. A term of a degree above k is at most its coefficient times |y|^(k+1).
  void add(Series& sum, const Element& c, Id factor, const Series& p) {
    if (c.numerator.empty()) return;
    PowerSum rest = p.tail;
    for (const auto& [m, coefficient] : p.terms) {
      charge(budget_, 20);
      if (monomials_.degree(m) + monomials_.degree(factor) > order_) {
        rest.add(ring_.size(coefficient));
        continue;
      }
      const auto place = sum.terms.try_emplace(monomials_.product(m, factor)).first;
      place->second = ring_.multiply_add(c, coefficient, place->second);
      if (place->second.numerator.empty()) sum.terms.erase(place);
    }
    sum.tail.add(ring_.size(c) + rest.exponent());
    give_up_unless(sum.terms.size() < most_stored_terms);
  }

  // A monomial in x, as a series in y.
  const Series& power(const Monomial& wanted) {
    const Series* known = &powers_.try_emplace({}, single(Monomials::one)).first->second;
    Monomial m;
    for (const auto& [j, exponent] : wanted) {
      for (m.push_back({j, 0}); m.back().exponent < exponent;) {
        ++m.back().exponent;
        const auto [place, is_new] = powers_.try_emplace(m, zero());
        if (is_new) {
          add(place->second, centre_.at(j), Monomials::one, *known);
          add(place->second, units_[j], monomials_.variable(j), *known);
          store(place->second);
        }
        known = &place->second;
      }
    }
    return *known;
  }

  Series expansion(const Polynomial& p) {
    Series sum = zero();
    for (const Term& term : p.terms()) {
      add(sum, ring_.make({top(term.coefficient)}, bottom(term.coefficient)), Monomials::one,
          power(term.monomial));
    }
    return sum;
  }

  // Cancels the term at m, if a lead divides m. Only later terms change.
  bool reduce_term(Series& p, Id m) {
    charge(budget_, 20 + leads_.size());
    for (std::size_t k = 0; k < leads_.size(); ++k) {
      if (!monomials_.divides(leads_[k], m)) continue;
      Element c = p.terms.at(m);
      c.denominator = -c.denominator;
      add(p, c, monomials_.quotient(m, leads_[k]), basis_[k]);
      return true;
    }
    return false;
  }

  void reduce(Series& p) {
    for (auto term = p.terms.begin(); term != p.terms.end();) {
      const Id m = term->first;
      reduce_term(p, m);
      term = p.terms.upper_bound(m);
    }
  }

  // For a p whose lead no other divides. Those whose leads its own divides are reduced again.
  void insert(const Series& p) {
    const Id lead = p.lead();
    Series monic = zero();
    add(monic, ring_.inverse(p.terms.begin()->second), Monomials::one, p);
    for (std::size_t k = leads_.size(); k-- > 0;) {
      if (monomials_.divides(lead, leads_[k])) {
        wait(std::move(basis_[k]));
        basis_.erase(basis_.begin() + k);
        leads_.erase(leads_.begin() + k);
        continue;
      }
      // Pairs beyond degree k vanish, and those with coprime leads reduce to 0.
      const std::uint32_t degree = monomials_.lcm_degree(lead, leads_[k]);
      if (degree > order_ || degree == monomials_.degree(lead) + monomials_.degree(leads_[k]))
        continue;
      const Id lcm = monomials_.lcm(lead, leads_[k]);
      Series difference = zero();
      add(difference, one_, monomials_.quotient(lcm, lead), monic);
      add(difference, {{-1}, 1}, monomials_.quotient(lcm, leads_[k]), basis_[k]);
      store(difference);
      wait(std::move(difference));
    }
    store(monic);
    leads_.push_back(lead);
    basis_.push_back(std::move(monic));
  }

  void wait(Series p) {
    if (p.terms.empty()) return;
    const Id lead = p.lead();
    waiting_.emplace(lead, std::move(p));
  }

  void store(const Series& p) {
    stored_ += p.terms.size();
    give_up_unless(stored_ < most_stored_terms);
  }

  const Element one_{{1}, 1};
  NumberRing ring_;
  Monomials monomials_;
  std::uint32_t order_;
  Budget& budget_;
  std::vector<Element> centre_, units_;
  std::map<Monomial, Series> powers_;
  // These and the basis stand for members of I, which vanish at every root.
  std::multimap<Id, Series, LocalOrder> waiting_{LocalOrder{&monomials_}};
  std::vector<Series> basis_;  // Monic.
  std::vector<Id> leads_;
  std::size_t stored_ = 0;
};

}  // namespace

std::optional<std::vector<LocalRing>> local_rings(const std::vector<Polynomial>& equations,
                                                  const PointSet& points,
                                                  const std::vector<std::int64_t>& shifts,
                                                  Budget& budget) {
  if (points.polynomial.size() < 2 || points.order == 0 || points.order > Monomials::max_degree)
    return std::nullopt;
  std::vector<LocalRing> rings;
  for (std::vector<Coefficients> factors{points.polynomial}; !factors.empty();) {
    PointSet part = points;
    part.polynomial = std::move(factors.back());
    factors.pop_back();
    try {
      StandardBasis basis(part, shifts, budget);
      basis.complete(equations);
      rings.push_back(basis.result(std::move(part)));
    } catch (const Split& split) {
      factors.insert(factors.end(), {split.first, split.second});
    } catch (const OutOfWork&) {
      return std::nullopt;
    }
  }
  return rings;
}

}  // namespace isoroot::algebraic
