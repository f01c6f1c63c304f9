#include "proof/count/groebner/reconstruction.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "proof/count/groebner/charged_integers.hpp"
#include "proof/count/groebner/univariate.hpp"

namespace isoroot::groebner {
namespace {

// A fraction must be this much shorter than the modulus. A wrong one passes once in about 2^10
// times, and then costs only the proof that refutes it.
constexpr std::int64_t spare_bits = 10;

// The steps of Euclid's algorithm on a > b that their leading bits determine, as a matrix (Lehmer).
std::array<std::int64_t, 4> leading_steps(const Integer& a, const Integer& b) {
  const std::int64_t shift = bit_length(a) - 62;
  auto x = (a >> shift).convert_to<std::int64_t>();
  auto y = (b >> shift).convert_to<std::int64_t>();
  std::array<std::int64_t, 4> m{1, 0, 0, 1};
  while (y + m[2] > 0 && y + m[3] > 0) {
    const std::int64_t quotient = (x + m[0]) / (y + m[2]);
    if (quotient != (x + m[1]) / (y + m[3])) break;
    m = {m[2], m[3], m[0] - quotient * m[2], m[1] - quotient * m[3]};
    x = std::exchange(y, x - quotient * y);
  }
  return m;
}

// Wang: the denominator of a fraction with that residue whose two parts are about half as long as
// the modulus.
std::optional<Integer> short_denominator(Integer residue, Integer modulus, Budget& budget) {
  const std::int64_t half = (bit_length(modulus) - spare_bits) / 2;
  Integer older = 0;
  Integer newer = 1;
  while (bit_length(residue) > half) {
    charge(budget, 300 + 4 * (words(modulus) + words(newer)));
    std::array<std::int64_t, 4> m{};
    if (bit_length(residue) > half + 64) m = leading_steps(modulus, residue);
    if (m[1] != 0) {
      modulus = std::exchange(residue, modulus * m[2] + residue * m[3]) * m[1] + modulus * m[0];
      older = std::exchange(newer, older * m[2] + newer * m[3]) * m[1] + older * m[0];
      continue;
    }
    Division step = divide(modulus, residue, budget);
    modulus = std::exchange(residue, std::move(step.remainder));
    older = std::exchange(newer, older - times(step.quotient, newer, budget));
  }
  if (bit_length(newer) > half) return std::nullopt;
  return abs(newer);
}

}  // namespace

void Reconstruction::add(std::span<const Residue> residues, Field field, Budget& budget) {
  values_.resize(residues.size());
  give_up_unless(8 * words(modulus_) * values_.size() < max_bytes);
  const Residue scale = field.inverse(residue_of(modulus_, field));
  for (std::size_t k = 0; k < residues.size(); ++k) {
    charge(budget, 50 + 2 * words(modulus_));
    const Residue lack = field.minus_product(residues[k], 1, residue_of(values_[k], field));
    values_[k] += modulus_ * field.times(lack, scale);
  }
  modulus_ *= field.prime;
}

std::optional<std::vector<Integer>> Reconstruction::numerators(Budget& budget) const {
  const std::int64_t longest = bit_length(modulus_) - spare_bits;
  Integer denominator = 1;
  std::vector<Integer> numerators;
  const auto residue = [&](const Integer& value) {
    return divide(times(value, denominator, budget), modulus_, budget).remainder;
  };
  const auto nearest_zero = [&](const Integer& a) { return a + a > modulus_ ? a - modulus_ : a; };
  for (const Integer& value : values_) {
    Integer scaled = residue(value);
    if (bit_length(nearest_zero(scaled)) > longest) {
      const std::optional<Integer> factor = short_denominator(scaled, modulus_, budget);
      if (!factor) return std::nullopt;
      denominator = times(denominator, *factor, budget);
      if (bit_length(denominator) > longest) return std::nullopt;
      for (Integer& earlier : numerators) earlier = times(earlier, *factor, budget);
      scaled = residue(value);
    }
    numerators.push_back(nearest_zero(scaled));
  }
  return numerators;
}

}  // namespace isoroot::groebner
