#include "proof/exact/octaves.hpp"

#include <algorithm>
#include <utility>

#include "proof/count/groebner/limits.hpp"

namespace isoroot::descartes {

Octaves::Octaves(std::span<const Integer> p) {
  for (std::size_t k = 0; k < p.size(); ++k) {
    if (p[k].is_zero()) continue;
    const std::int64_t bits = bit_length(p[k]);
    const Integer head =
        bits > head_bits ? abs(p[k]) >> (bits - head_bits) : abs(p[k]) << (head_bits - bits);
    if (!terms_.empty() && terms_.back().sign != p[k].sign()) ++variations_;
    terms_.push_back(
        {static_cast<std::int64_t>(k), bits, head.convert_to<std::uint64_t>(), p[k].sign()});
    bound_ = std::max(bound_, bits + 1);  // Cauchy's bound.
  }
}

const Octaves::Term& Octaves::leader(std::int64_t e) const {
  return *std::ranges::max_element(
      terms_, {}, [e](const Term& term) { return std::pair(term.size_at(e), term.head); });
}

// At 2^e, is the term larger than all those of the other sign together?
bool Octaves::outweighs(const Term& term, std::int64_t e) const {
  std::uint64_t sum = 0;
  for (const Term& other : terms_) {
    if (other.sign == term.sign) continue;
    const std::int64_t gap = term.size_at(e) - other.size_at(e);
    if (gap < 0) return false;
    sum += (other.head >> std::min(gap, head_bits)) + 1;
  }
  return sum < term.head;
}

// Divided by one term, the others' sizes add up to a convex function of log x. So a term that
// outweighs them at 2^from and at 2^to does so between.
std::optional<std::int64_t> Octaves::first_open(std::int64_t from, std::int64_t to,
                                                Budget& budget) const {
  if (from >= to) return std::nullopt;
  charge(budget, 20 + 8 * terms_.size());
  const Term& term = leader(from);
  if (outweighs(term, to) && outweighs(term, from)) return std::nullopt;
  if (to == from + 1) return from;
  const std::int64_t middle = from + (to - from) / 2;
  const std::optional<std::int64_t> lower = first_open(from, middle, budget);
  return lower ? lower : first_open(middle, to, budget);
}

std::optional<std::int64_t> Octaves::next(std::optional<std::int64_t> after, Budget& budget) const {
  return first_open(after ? *after + 1 : -bound_, bound_, budget);
}

}  // namespace isoroot::descartes
