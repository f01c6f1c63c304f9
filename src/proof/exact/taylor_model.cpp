#include "proof/exact/taylor_model.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "number/limbs.hpp"
#include "proof/count/groebner/charged_integers.hpp"

namespace isoroot::descartes {
namespace {

using groebner::words;
using limbs::Limb;

constexpr std::int64_t bits_in_limb = std::numeric_limits<Limb>::digits;

std::int64_t bits_of(std::uint64_t n) { return static_cast<std::int64_t>(std::bit_width(n)); }

std::int64_t longest(std::span<const Integer> q) {
  std::int64_t bits = 0;
  for (const Integer& c : q) bits = std::max(bits, bit_length(c));
  return bits;
}

/// n * 2^shift, rounded toward zero.
void scale_by(Integer& n, std::int64_t shift) {
  if (shift == 0 || n.is_zero()) return;
  const bool negative = n.sign() < 0;
  if (negative) n.negate();
  if (shift > 0) {
    n <<= shift;
  } else if (-shift < bit_length(n)) {
    n >>= -shift;
  } else {
    n = 0;
  }
  if (negative) n.negate();
}

void trim(std::vector<Integer>& q) {
  while (!q.empty() && q.back().is_zero()) q.pop_back();
}

// Two's complement, in the whole slot.
void negate_slot(limbs::Target slot) {
  bool carry = true;
  for (Limb& limb : slot) {
    limb = ~limb + Limb{carry};
    carry = carry && limb == 0;
  }
}

/// q(t) becomes q(t + 1), exactly.
///
/// The coefficients lie side by side in two's complement, so that a step of Horner's scheme is one
/// long addition. The top bit of each slot catches its carry, and is then cleared.
void shift_by_one(std::vector<Integer>& q, Budget& budget) {
  if (q.size() < 2) return;
  constexpr Limb top_bit = Limb{1} << (bits_in_limb - 1);
  const std::size_t degree = q.size() - 1;
  // A coefficient grows by less than 2^(degree + 1). The sign and the carry take a bit each.
  const std::size_t bits = longest(q) + degree + 3;
  const std::size_t width = bits / bits_in_limb + 1;
  give_up_unless(bits / 4 * q.size() < groebner::max_bytes);
  std::vector<Limb> slots(q.size() * width);
  for (std::size_t k = 0; k <= degree; ++k) {
    const limbs::Target slot(&slots[k * width], width);
    std::ranges::copy(q[k].limbs(), slot.begin());
    if (q[k].sign() < 0) negate_slot(slot);
    slot.back() &= ~top_bit;
  }
  std::vector<Limb> next = slots;
  for (std::size_t k = degree; k-- > 0; slots.swap(next)) {
    charge(budget, 50 + (degree - k) * (bits / 128 + 2));
    const std::size_t length = (degree - k) * width;
    limbs::add({&next[k * width], length}, {&slots[k * width], length},
               {&slots[(k + 1) * width], length});
    for (std::size_t i = k; i < degree; ++i) next[(i + 1) * width - 1] &= ~top_bit;
  }
  for (std::size_t k = 0; k <= degree; ++k) {
    const limbs::Target slot(&slots[k * width], width);
    const bool negative = (slot.back() & top_bit >> 1U) != 0;
    if (negative) negate_slot(slot);
    slot.back() &= ~top_bit;
    q[k].assign(slot, negative);
  }
}

/// A positive number, rounded up after each operation.
class UpperBound {
 public:
  explicit UpperBound(Integer n) : exponent_(std::max<std::int64_t>(0, bit_length(n) - kept)) {
    scale_by(n, -exponent_);
    mantissa_ = n.convert_to<std::uint64_t>() + (exponent_ > 0 ? 1 : 0);
    normalise();
  }
  /// For factors from 1 to 2^31.
  void multiply(std::uint64_t above, std::uint64_t below) {
    mantissa_ = (mantissa_ * above + below - 1) / below;
    normalise();
  }
  void square() {
    mantissa_ *= mantissa_;
    exponent_ *= 2;
    normalise();
  }
  /// The number is below 2^size().
  [[nodiscard]] std::int64_t size() const { return exponent_ + bits_of(mantissa_); }

 private:
  static constexpr std::int64_t kept = 31;
  void normalise() {
    const std::int64_t excess = bits_of(mantissa_) - kept;
    mantissa_ = excess > 0 ? ((mantissa_ - 1) >> excess) + 1 : mantissa_ << -excess;
    exponent_ += excess;
  }
  std::uint64_t mantissa_ = 0;
  std::int64_t exponent_;
};

/// Horner's scheme for the first `terms` coefficients of p(a + w t) / 2^unit on the cell
/// [a, a + w]. Adds a bound on the sum of their errors to `error`.
///
/// With X = a + w, the step for p[j] has a unit of at most 2^unit / X^j. What it rounds off is
/// later multiplied by (a + w t)^j, whose coefficients add up to X^j, and so comes to less than
/// 2^unit.
std::vector<Integer> horner(std::span<const Integer> p, const Cell& cell, std::int64_t unit,
                            std::size_t terms, std::uint64_t& error, Budget& budget) {
  constexpr int fraction_bits = 10;  // Of the bound on log2 X.
  UpperBound power(cell.index + 1);
  for (int k = 0; k < fraction_bits; ++k) power.square();
  const std::int64_t logarithm = power.size() + cell.scale * (1 << fraction_bits);
  std::vector<Integer> q;
  Integer product;
  std::int64_t previous_unit = 0;
  for (auto j = static_cast<std::int64_t>(p.size()); j-- > 0;) {
    const std::int64_t step_unit = unit + (-j * logarithm >> fraction_bits);
    const std::int64_t shift = cell.scale + std::exchange(previous_unit, step_unit) - step_unit;
    if (q.size() < terms) q.emplace_back();
    for (std::size_t i = q.size(); i-- > 0;) {
      charge(budget, 40 + words(q[i]) * (2 + std::min<Work>(words(cell.index), 100)));
      multiply(product, q[i], cell.index);
      if (i > 0) product += q[i - 1];
      scale_by(product, shift);
      q[i].swap(product);
    }
    if (bit_length(p[j]) > step_unit && !p[j].is_zero()) {
      product = p[j];
      scale_by(product, -step_unit);
      q[0] += product;
    }
    error += q.size() + 1;
    if (terms > 1) trim(q);
  }
  return q;
}

// Divides by t and by t - 1 where these vanish, and drops the remainders.
void divide_out(EndRoots roots, std::vector<Integer>& q) {
  if (roots.lower && !q.empty()) q.erase(q.begin());
  if (!roots.upper || q.empty()) return;
  q.erase(q.begin());
  for (std::size_t k = q.size(); k-- > 1;) q[k - 1] += q[k];
}

}  // namespace

std::int64_t Estimate::certain_bits() const { return bit_length(middle) - bits_of(error); }

Estimate estimate(std::span<const Integer> p, const Cell& at, std::int64_t unit, Budget& budget) {
  Estimate result{.middle = 0, .unit = unit};
  if (!p.empty()) result.middle = std::move(horner(p, at, unit, 1, result.error, budget)[0]);
  return result;
}

TaylorModel::TaylorModel(std::span<const Integer> p, const Cell& cell, std::int64_t unit,
                         Budget& budget)
    : unit_(unit), degree_(p.size() - 1) {
  // Halving takes only additions, but once for each bit of the index.
  constexpr std::int64_t most_halvings = 12;
  const std::int64_t depth = bit_length(cell.index);
  if (depth > most_halvings) {
    q_ = horner(p, cell, unit, p.size(), error_, budget);
    return;
  }
  std::int64_t shift = -unit;
  std::size_t bytes = 0;
  for (const Integer& c : p) {
    scale_by(q_.emplace_back(c), std::exchange(shift, shift + cell.scale + depth));
    charge(budget, 30 + words(c) + words(q_.back()));
    give_up_unless((bytes += 8 * words(q_.back())) < groebner::max_bytes);
  }
  error_ = p.size();
  trim(q_);
  for (auto bit = static_cast<unsigned>(depth); bit-- > 0;) {
    *this = half(bit_test(cell.index, bit), budget);
  }
}

std::int64_t TaylorModel::size() const { return unit_ + longest(q_); }

Estimate TaylorModel::value(const Cell& at, Budget& budget) const {
  Estimate result = estimate(q_, at, 0, budget);
  result.error += error_;
  result.unit = unit_;
  return result;
}

// Neither t / 2 nor (t + 1) / 2 in place of t raises the sum of the sizes of e's coefficients.
TaylorModel TaylorModel::half(bool upper, Budget& budget) const {
  TaylorModel result = *this;
  const auto count = static_cast<std::int64_t>(q_.size());
  charge(budget, q_.size() * (60 + longest(q_) / 32));
  for (std::int64_t k = 0; k < count; ++k) scale_by(result.q_[k], (upper ? count : 0) - k);
  if (upper) {
    shift_by_one(result.q_, budget);
    for (Integer& c : result.q_) scale_by(c, -count);
  }
  result.error_ += q_.size();
  trim(result.q_);
  return result;
}

void TaylorModel::coarsen(std::int64_t unit) {
  if (unit <= unit_) return;
  for (Integer& c : q_) scale_by(c, unit_ - unit);
  error_ = (error_ >> std::min<std::int64_t>(unit - unit_, 63)) + 1 + q_.size();
  unit_ = unit;
  trim(q_);
}

SignTest TaylorModel::sign_test(EndRoots roots, Budget& budget) const {
  // With fewer at an end, the halves would soon need new models, each of its own.
  constexpr std::int64_t spare_bits = 16;
  charge(budget, q_.size() * (60 + longest(q_) / 32));
  std::vector<Integer> q = q_;
  divide_out(roots, q);
  if (q.empty()) return {};
  // The margin is above 4 n E. Division by t - 1 multiplies the error E by at most n.
  const std::int64_t margin = 2 + bits_of(degree_) * (roots.upper ? 2 : 1) + bits_of(error_);
  Integer at_one;
  for (const Integer& c : q) at_one += c;
  const std::int64_t end_bits = std::min(bit_length(q[0]), bit_length(at_one));
  if (end_bits <= margin + spare_bits) return {};

  SignTest test{.first_sign = roots.upper ? -q[0].sign() : q[0].sign(),
                .end_size = unit_ + end_bits};
  // Entry k becomes binomial(d, k) times the Bernstein coefficient d - k.
  std::ranges::reverse(q);
  shift_by_one(q, budget);
  UpperBound binomial(1);
  bool certain = true;
  int sign = q[0].sign();
  for (std::size_t k = 1; k < q.size(); ++k) {
    binomial.multiply(q.size() - k, k);
    if (bit_length(q[k]) <= margin + binomial.size()) {
      certain = false;
    } else if (std::exchange(sign, q[k].sign()) != q[k].sign()) {
      ++test.variations;
    }
  }
  test.kind = !certain || test.variations > 1 ? SignTest::Kind::undecided
              : test.variations == 1          ? SignTest::Kind::one_root
                                              : SignTest::Kind::no_root;
  return test;
}

}  // namespace isoroot::descartes
