#include "proof/count/bounds.hpp"

namespace isoroot {

Integer bezout_number(const std::vector<Polynomial>& equations) {
  Integer result = 1;
  for (const Polynomial& p : equations) result *= p.degree();
  return result;
}

std::vector<Support> supports_of(const std::vector<Polynomial>& equations, bool with_origin) {
  std::vector<Support> supports;
  for (const Polynomial& p : equations) {
    Support& support = supports.emplace_back();
    for (const Term& term : p.terms()) {
      std::vector<std::int32_t>& point = support.emplace_back(equations.size());
      for (const Power& power : term.monomial) {
        point[power.variable] = static_cast<std::int32_t>(power.exponent);
      }
    }
    if (with_origin && (p.is_zero() || !p.terms().back().monomial.empty())) {
      support.emplace_back(equations.size());
    }
  }
  return supports;
}

}  // namespace isoroot
