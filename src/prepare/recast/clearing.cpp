#include "prepare/recast/clearing.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "prepare/square_free.hpp"

namespace isoroot::recast {
namespace {

struct Ratio {
  Polynomial above, below = Polynomial(Rational(1));
  std::map<std::uint32_t, std::uint32_t> factors = {};  // Of `below`: whose divisor, how often.
};

class Clearing {
 public:
  explicit Clearing(Symbols& symbols) : algebra_(symbols.algebra) {
    for (std::uint32_t k = 0; k < symbols.size(); ++k) {
      if (symbols[k].role == Role::auxiliary) divisors_[k] = ratio_of(symbols.call(k).argument);
    }
  }

  [[nodiscard]] bool has_zero_divisor() const {
    return std::ranges::any_of(divisors_, [](const auto& d) { return d.second.above.is_zero(); });
  }

  // By Horner's scheme in the last reciprocal.
  [[nodiscard]] Ratio ratio_of(const Polynomial& p) {
    std::uint32_t last = 0;
    for (const Term& term : p.terms()) {
      for (const Power& power : term.monomial) {
        if (power.variable > last && divisors_.contains(power.variable)) last = power.variable;
      }
    }
    if (last == 0) return {p};
    std::map<std::uint32_t, std::vector<Term>, std::greater<>> parts = {{0, {}}};
    for (Term term : p.terms()) {
      const std::uint32_t exponent = exponent_of(term.monomial, last);
      std::erase_if(term.monomial, [&](const Power& power) { return power.variable == last; });
      parts[exponent].push_back(std::move(term));
    }
    Ratio total;
    std::uint32_t reached = parts.begin()->first;
    for (auto& [exponent, terms] : parts) {
      if (exponent < reached) divide(total, last, reached - exponent);
      reached = exponent;
      add(total, ratio_of(Polynomial(std::move(terms))));
    }
    return total;
  }

  [[nodiscard]] Polynomial without_poles(Polynomial p) {
    Budget budget;
    p = primitive(p);
    for (const auto& [k, divisor] : divisors_) {
      while (p.degree() > 0) {
        const Polynomial common = common_factor({divisor.above, p}, budget).value();
        if (common.degree() == 0) break;
        p = algebra_.quotient(p, common).value();
      }
    }
    return p;
  }

 private:
  void divide(Ratio& r, std::uint32_t k, std::uint32_t times) {
    const Ratio& divisor = divisors_.at(k);
    r.above = algebra_.product(r.above, algebra_.power(divisor.below, times));
    r.below = algebra_.product(r.below, algebra_.power(divisor.above, times));
    r.factors[k] += times;
  }

  void add(Ratio& a, Ratio b) {
    Polynomial rest = a.below;
    for (const auto& [k, times] : b.factors) {
      if (const std::uint32_t shared = std::min(times, a.factors[k]); shared > 0) {
        const Polynomial common = algebra_.power(divisors_.at(k).above, shared);
        rest = algebra_.quotient(rest, common).value();
        b.below = algebra_.quotient(b.below, common).value();
      }
      a.factors[k] = std::max(times, a.factors[k]);
    }
    if (b.below != Polynomial(Rational(1))) {
      a.above = algebra_.product(a.above, b.below);
      a.below = algebra_.product(a.below, b.below);
    }
    a.above = algebra_.sum(a.above, algebra_.product(b.above, rest));
  }

  Algebra& algebra_;
  std::map<std::uint32_t, Ratio> divisors_;  // For the symbol of each reciprocal.
};

}  // namespace

bool clear_denominators(Symbols& symbols, std::vector<Polynomial>& equations,
                        std::vector<Inequality>& conditions) {
  Clearing clearing(symbols);
  if (clearing.has_zero_divisor()) return false;
  std::vector<Polynomial> cleared;
  for (const Polynomial& p : equations) {
    cleared.push_back(clearing.without_poles(clearing.ratio_of(primitive(p)).above));
    if (cleared.back().is_zero()) return false;
  }
  equations = std::move(cleared);
  for (Inequality& condition : conditions) {
    const Ratio value = clearing.ratio_of(condition.p);
    condition.p = symbols.algebra.product(value.above, value.below);
  }
  return true;
}

}  // namespace isoroot::recast
