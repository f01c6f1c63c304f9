// Fractions for the enclosed constants, so that the search has exact equations. No claim rests on
// them: what it finds is proved again for the enclosures.
#include <algorithm>
#include <utility>

#include "base/random.hpp"
#include "number/decimal.hpp"
#include "solve/written/stand_ins.hpp"

namespace isoroot {
namespace recast {
namespace {

// The bits that each coefficient must keep after its constants have cancelled. They are more than a
// double has, so that what exclusion clears in doubles is clear for the exact constants too.
constexpr int faithful_bits = 56;
// A coefficient that is 0 to so many bits is taken for 0.
constexpr int most_rounded_bits = 2048;

// The last bits are random, so that no fraction is special, as 1 would be for exp(1e-30).
Rational to_bits(const Float& x, int bits, Random& random) {
  constexpr int random_bits = 10;
  const std::int64_t place = x.sign() == 0 ? -bits : x.magnitude() - bits;
  const Integer kept = nearest_decimal(ldexp(x, -place), 0).digits * (1 << random_bits);
  return Float(kept + 1 + random.below((1U << random_bits) - 1), place - random_bits).to_rational();
}

// In the order of the polynomial system. A cosine and a sine stay on the circle, and a reciprocal
// stays one, since roots at infinity would otherwise come back as very large ones.
std::vector<std::optional<Rational>> fractions_for(const Recasting& r, const Box<Float>& values,
                                                   int bits) {
  Random random(bits);
  std::vector<Rational> all(values.size());
  std::vector<std::optional<Rational>> enclosed(values.size());
  for (std::uint32_t k = r.system.first_call(); k < values.size(); ++k) {
    const Call& call = r.system.calls[k - r.system.first_call()];
    const Float middle = middle_of(values[k]);
    all[k] = to_bits(middle, bits, random);
    if (r.roles[k] != Role::enclosed) continue;
    if (call.function == Function::reciprocal) {
      if (const Rational divisor = evaluate(call.argument, all); divisor != 0) all[k] = 1 / divisor;
    } else if (call.function == Function::sin) {
      const Float cosine = middle_of(values[k - 1]);
      const Rational t = to_bits(middle / (abs(cosine) + 1.0), bits, random);
      all[k] = 2 * t / (1 + t * t);
      all[k - 1] = (cosine.sign() < 0 ? -1 : 1) * (1 - t * t) / (1 + t * t);
      enclosed[r.numbers[k - 1]] = all[k - 1];
    }
    enclosed[r.numbers[k]] = all[k];
  }
  return enclosed;
}

RoundedConstants rounded_to(const Recasting& r, int bits) {
  const int precision = 2 * bits + Float::least_precision;
  const Box<Float> values = r.constants(precision);
  const std::vector<std::optional<Rational>> fractions = fractions_for(r, values, bits);
  Box<Float> in_order;
  for (const std::uint32_t k : r.order) in_order.push_back(values[k]);
  RoundedConstants result{{r.unknowns, {}}};
  for (const Polynomial& p : r.equations()) {
    std::vector<Term> terms;
    for (const auto& [monomial, coefficient] : coefficients_in(p, r.unknowns.size())) {
      const Interval<Float> exact = enclose(coefficient, in_order, precision);
      const Polynomial rounded = with_coordinates(coefficient, fractions);
      const Float error = magnitude_of(enclose(coefficient - rounded, in_order, precision));
      if (holds_zero(exact) || ldexp(error, faithful_bits) > magnitude_of(exact)) {
        result.is_faithful = false;
        continue;
      }
      // The algebraic constants that are unknowns are part of the monomial.
      terms.push_back({monomial, evaluate(rounded, {})});
    }
    result.system.equations.emplace_back(std::move(terms));
  }
  return result;
}

// A number of n bits may agree with a constant to as many, which then cancel.
int bits_that_may_cancel(const Recasting& r) {
  constexpr std::int64_t harmless = 24;
  std::int64_t longest = harmless;
  const auto measure = [&](const Polynomial& p) {
    for (const auto& [monomial, q] : p.terms())
      longest = std::max({longest, bit_length(top(q)), bit_length(bottom(q))});
  };
  std::ranges::for_each(r.system.equations, measure);
  std::ranges::for_each(r.system.calls, measure, &Call::argument);
  return static_cast<int>(std::min<std::int64_t>(longest - harmless, most_rounded_bits));
}

}  // namespace
}  // namespace recast

RoundedConstants with_rounded_constants(const Recasting& recasting, int bits) {
  if (!recasting.has_enclosed_constants())
    return {{recasting.unknowns, recasting.equations(), recasting.system.parameters}};
  for (bits += recast::bits_that_may_cancel(recasting);; bits *= 4) {
    RoundedConstants result = recast::rounded_to(recasting, bits);
    if (result.is_faithful || bits > recast::most_rounded_bits) return result;
  }
}

}  // namespace isoroot
