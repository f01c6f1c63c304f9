#include "proof/exact/coefficients.hpp"

#include <algorithm>

namespace isoroot::algebraic {

void add_multiple(Coefficients& sum, const Integer& factor, const Coefficients& p, Budget& budget,
                  std::size_t shift) {
  if (factor.is_zero()) return;
  sum.resize(std::max(sum.size(), p.size() + shift));
  for (std::size_t k = 0; k < p.size(); ++k)
    sum[k + shift] += groebner::times(factor, p[k], budget);
  while (!sum.empty() && sum.back().is_zero()) sum.pop_back();
}

Coefficients multiple(const Integer& factor, const Coefficients& p, Budget& budget) {
  Coefficients result;
  add_multiple(result, factor, p, budget);
  return result;
}

Coefficients product(const Coefficients& a, const Coefficients& b, Budget& budget) {
  Coefficients result;
  for (std::size_t k = a.size(); k-- > 0;) add_multiple(result, a[k], b, budget, k);
  return result;
}

void remove_content(Coefficients& a, Coefficients& b, Budget& budget) {
  Integer content;
  for (const Coefficients* p : {&a, &b}) {
    for (const Integer& c : *p) {
      content = groebner::common_divisor(content, c, budget);
      if (content == 1) return;
    }
  }
  for (Coefficients* p : {&a, &b}) {
    for (Integer& c : *p) c = groebner::divide(c, content, budget).quotient;
  }
}

std::optional<Coefficients> exact_quotient(Coefficients a, const Coefficients& b, Budget& budget) {
  Coefficients quotient(a.size() < b.size() ? 0 : a.size() - b.size() + 1);
  while (a.size() >= b.size()) {
    const std::size_t shift = a.size() - b.size();
    auto [factor, remainder] = groebner::divide(a.back(), b.back(), budget);
    if (!remainder.is_zero()) return std::nullopt;
    add_multiple(a, -factor, b, budget, shift);
    quotient[shift] = std::move(factor);
  }
  return a.empty() ? std::optional(std::move(quotient)) : std::nullopt;
}

}  // namespace isoroot::algebraic
