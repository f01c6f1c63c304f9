#include "proof/count/multidegrees.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace isoroot {

std::optional<Multidegrees> Multidegrees::of(const std::vector<Polynomial>& equations) {
  std::vector<std::set<std::size_t>> occurrences(equations.size());
  for (std::size_t i = 0; i < equations.size(); ++i) {
    for (const Term& term : equations[i].terms()) {
      for (const Power& power : term.monomial) occurrences.at(power.variable).insert(i);
    }
  }
  Multidegrees result;
  std::map<std::set<std::size_t>, std::size_t> known;
  std::vector<std::size_t> group_of;
  for (std::uint32_t j = 0; j < occurrences.size(); ++j) {
    group_of.push_back(known.try_emplace(occurrences[j], known.size()).first->second);
    result.groups_.resize(known.size());
    result.groups_[group_of[j]].push_back(j);
  }

  // So many take a millisecond, which is little beside the paths of as many groups.
  constexpr std::size_t most_states = 1U << 13U;
  std::size_t states = 1;
  for (const std::vector<std::uint32_t>& group : result.groups_) {
    result.strides_.push_back(states);
    states *= group.size() + 1;
    if (states > most_states) return std::nullopt;
  }
  result.counts_.resize(states);

  std::vector<std::uint32_t> of_term(known.size());
  for (const Polynomial& p : equations) {
    std::vector<std::uint32_t>& degrees = result.degrees_.emplace_back(known.size());
    for (const Term& term : p.terms()) {
      std::ranges::fill(of_term, 0);
      for (const Power& power : term.monomial) {
        const std::size_t g = group_of[power.variable];
        degrees[g] = std::max(degrees[g], of_term[g] += power.exponent);
      }
    }
  }
  return result.count() && result.roots() > 0 ? std::optional(std::move(result)) : std::nullopt;
}

bool Multidegrees::count() {
  counts_[0] = 1;
  std::vector<std::size_t> digits(groups_.size());
  std::size_t equations = 0;  // The sum of the digits.
  for (std::size_t state = 1; state < counts_.size(); ++state) {
    std::size_t carry = 0;
    for (; digits[carry] == groups_[carry].size(); ++carry)
      equations -= std::exchange(digits[carry], 0);
    ++digits[carry];
    const std::vector<std::uint32_t>& degrees = degrees_[equations++];
    for (std::size_t g = 0; g < digits.size(); ++g) {
      std::uint64_t ways = 0;
      if (digits[g] > 0 &&
          (__builtin_mul_overflow(counts_[state - strides_[g]], degrees[g], &ways) ||
           __builtin_add_overflow(counts_[state], ways, &counts_[state]))) {
        return false;
      }
    }
  }
  return true;
}

std::vector<Multidegrees::Factor> Multidegrees::choice(std::uint64_t index) const {
  std::vector<Factor> factors(degrees_.size());
  std::size_t state = counts_.size() - 1;
  for (std::size_t i = factors.size(); i-- > 0;) {
    for (std::uint32_t g = 0; g < groups_.size(); ++g) {
      const std::uint32_t degree = degrees_[i][g];
      const std::uint64_t ways = taken(state, g) > 0 ? degree * counts_[state - strides_[g]] : 0;
      if (index < ways) {
        factors[i] = {g, static_cast<std::uint32_t>(index % degree)};
        index /= degree;
        state -= strides_[g];
        break;
      }
      index -= ways;
    }
  }
  return factors;
}

}  // namespace isoroot
