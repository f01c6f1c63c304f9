#include "proof/roots/conditions.hpp"

namespace isoroot {
namespace {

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

Decision decide(std::span<const Inequality> conditions, std::int64_t coefficient_bits,
                const Stop& stop, const RootOracle& root) {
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
    if (stop.requested()) return Decision::undecided;
    const std::vector<bool> zero = root.vanishing(suspects);
    open.clear();
    for (std::size_t k = 0; k < zero.size(); ++k) {
      if (!zero[k]) open.push_back(near_zero[k]);
      if (zero[k] && !near_zero[k]->admits(0)) return Decision::outside;
    }
    if (open.empty()) return Decision::inside;
    if (precision > most_bits_for_a_border(conditions, coefficient_bits))
      return Decision::undecided;
  }
}

}  // namespace isoroot
