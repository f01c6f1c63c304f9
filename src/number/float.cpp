#include "number/float.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <memory>
#include <stdexcept>
#include <utility>

#include "number/backend.hpp"

namespace isoroot {
namespace {

constexpr std::int64_t huge_exponent = std::int64_t{1} << 24;
// A sum of a few of these cannot wrap around.
constexpr std::int64_t greatest_float_exponent = std::int64_t{1} << 60;

bool rounds_away(Round round, bool negative) {
  return round == (negative ? Round::down : Round::up);
}

// Most numbers have one limb, and their sums and products then need only two.
using backend::Limb;
using backend::Mantissa;
using backend::TwoLimbs;
constexpr int limb_bits = std::numeric_limits<Limb>::digits;

bool is_short(const Float& x) { return inner(x).backend().size() == 1; }
Limb limb_of(const Float& x) { return inner(x).backend().limbs()[0]; }

// Divides by 2^bits, for 0 <= bits < 2 limb_bits.
TwoLimbs shifted_right(TwoLimbs size, std::int64_t bits, bool away) {
  const TwoLimbs kept = size >> bits;
  return away && kept << bits != size ? kept + 1 : kept;
}

// Sets the mantissa, rounded to that precision, and returns by how many bits it was shifted.
std::int64_t assign(Mantissa& m, TwoLimbs size, bool negative, int precision, Round round) {
  std::int64_t shift = 0;
  // Rounding away from zero can carry into one more bit; the second turn is then exact.
  while (const auto high = static_cast<Limb>(size >> limb_bits)) {
    const int excess = 2 * limb_bits - std::countl_zero(high) - precision;
    if (excess <= 0) break;
    size = shifted_right(size, excess, rounds_away(round, negative));
    shift += excess;
  }
  m = size;
  if (negative) m.backend().negate();
  return shift;
}

// Divides by 2^bits and rounds to an integer.
void shift_right(Mantissa& m, std::int64_t bits, Round round) {
  if (bits <= 0 || m.is_zero()) return;
  const bool negative = m.sign() < 0;
  if (negative) m.backend().negate();
  const bool bump = rounds_away(round, negative) && static_cast<std::int64_t>(lsb(m)) < bits;
  m >>= std::min(bits, bit_length(m));
  if (bump) ++m;
  if (negative) m.backend().negate();
}

}  // namespace

Float::Float() noexcept { Backend::make(*this); }

Float::Float(double value) noexcept : Float() {
  if (!std::isfinite(value)) {
    inner(*this) = value < 0 ? -1 : 1;
    exponent_ = huge_exponent;
  } else if (value != 0) {
    constexpr std::uint64_t hidden_bit = std::uint64_t{1} << 52U;
    const auto bits = std::bit_cast<std::uint64_t>(std::abs(value));
    const auto biased = static_cast<std::int64_t>(bits / hidden_bit);
    const std::uint64_t whole = bits % hidden_bit + (biased > 0 ? hidden_bit : 0);
    const int zeros = std::countr_zero(whole);
    inner(*this) = whole >> zeros;
    if (value < 0) inner(*this).backend().negate();
    exponent_ = std::max<std::int64_t>(biased, 1) - 1075 + zeros;
  }
}

Float::Float(const Integer& mantissa, std::int64_t exponent)
    : exponent_(exponent),
      precision_(static_cast<int>(std::max<std::int64_t>(least_precision, bit_length(mantissa)))) {
  Backend::make(*this, inner(mantissa));
}

Float::Float(const Float& x) : exponent_(x.exponent_), precision_(x.precision_) {
  Backend::take(*this, inner(x));
}

Float::Float(Float&& x) noexcept : exponent_(x.exponent_), precision_(x.precision_) {
  Backend::take(*this, std::move(inner(x)));
}

Float& Float::operator=(const Float& x) {
  if (this != &x) Backend::assign(*this, inner(x));
  exponent_ = x.exponent_;
  precision_ = x.precision_;
  return *this;
}

Float& Float::operator=(Float&& x) noexcept {
  if (this != &x) Backend::assign(*this, std::move(inner(x)));
  exponent_ = x.exponent_;
  precision_ = x.precision_;
  return *this;
}

Float::~Float() { std::destroy_at(&inner(*this)); }

int Float::sign() const noexcept { return inner(*this).sign(); }

Integer Float::mantissa() const {
  Integer n;
  inner(n) = inner(*this);
  return n;
}

std::int64_t Float::magnitude() const noexcept {
  return inner(*this).is_zero() ? -(std::int64_t{1} << 60) : exponent_ + bit_length(inner(*this));
}

Float Float::from(const Rational& value, int precision, Round round) {
  Float above(top(value), 0);
  above.precision_ = std::max(above.precision_, precision);
  return divide(above, Float(bottom(value), 0), round).with_precision(precision, round);
}

void Float::round_to_precision(Round round) {
  // Rounding away from zero can carry into one more bit; the second turn is then exact.
  for (std::int64_t excess = 0; (excess = bit_length(inner(*this)) - precision_) > 0;) {
    shift_right(inner(*this), excess, round);
    exponent_ += excess;
  }
}

Float Float::with_precision(int precision, Round round) const {
  Float result = *this;
  result.precision_ = std::max(precision, least_precision);
  result.round_to_precision(round);
  return result;
}

Rational Float::to_rational() const {
  const Integer m = mantissa();
  if (m.is_zero()) return {};
  const Integer scale = Integer(1) << std::abs(exponent_);
  return exponent_ >= 0 ? Rational(m * scale) : ratio(m, scale);
}

double Float::to_double(Round round) const {
  using Limits = std::numeric_limits<double>;
  if (inner(*this).is_zero()) return 0;
  if (magnitude() > Limits::max_exponent) {
    return sign() * (rounds_away(round, sign() < 0) ? Limits::infinity() : Limits::max());
  }
  const std::int64_t last_place = std::max<std::int64_t>({exponent_, magnitude() - 53, -1074});
  const std::int64_t shift = last_place - exponent_;
  if (is_short(*this) && shift < limb_bits) {
    const auto size =
        static_cast<Limb>(shifted_right(limb_of(*this), shift, rounds_away(round, sign() < 0)));
    return sign() * std::ldexp(static_cast<double>(size), static_cast<int>(last_place));
  }
  Mantissa m = inner(*this);
  shift_right(m, shift, round);
  return std::ldexp(static_cast<double>(m.convert_to<std::int64_t>()),
                    static_cast<int>(last_place));
}

Float Float::sum(const Float& a, const Float& b, bool negate_b, Round round) {
  const int precision = std::max(a.precision_, b.precision_);
  const std::int64_t size_a = a.magnitude();
  const std::int64_t size_b = b.magnitude();
  const std::int64_t gap = size_a - size_b;
  const std::int64_t last = std::min(a.exponent_, b.exponent_);
  Float result;
  if (inner(b).is_zero()) {
    result = a;
  } else if (inner(a).is_zero()) {
    result = negate_b ? -b : b;
  } else if (is_short(a) && is_short(b) &&
             std::max(size_a, size_b) - last < std::int64_t{2} * limb_bits) {
    const TwoLimbs x = TwoLimbs{limb_of(a)} << (a.exponent_ - last);
    const TwoLimbs y = TwoLimbs{limb_of(b)} << (b.exponent_ - last);
    const bool negative = a.sign() < 0;
    const bool alike = negative == ((b.sign() < 0) != negate_b);
    result.precision_ = precision;
    result.exponent_ = last + assign(inner(result),
                                     alike   ? x + y
                                     : x < y ? y - x
                                             : x - y,
                                     negative != (!alike && x < y), precision, round);
    return result;
  } else if (std::abs(gap) > precision + 4) {
    // A summand far below the last place rounds like any other such number of its sign.
    const auto stand_in = [precision](const Float& small, const Float& large) {
      Float x = ldexp(Float(small.sign()), large.magnitude() - precision - 4);
      x.precision_ = precision;
      return x;
    };
    return gap > 0 ? sum(a, stand_in(b, a), negate_b, round)
                   : sum(stand_in(a, b), b, negate_b, round);
  } else {
    const bool shift_a = a.exponent_ >= b.exponent_;
    const Float& other = shift_a ? b : a;
    inner(result) = inner(shift_a ? a : b);
    inner(result) <<= std::abs(a.exponent_ - b.exponent_);
    result.exponent_ = other.exponent_;
    if (negate_b) {
      inner(result) -= inner(other);
      if (!shift_a) inner(result).backend().negate();
    } else {
      inner(result) += inner(other);
    }
  }
  result.precision_ = precision;
  result.round_to_precision(round);
  return result;
}

Float add(const Float& a, const Float& b, Round round) { return Float::sum(a, b, false, round); }

Float subtract(const Float& a, const Float& b, Round round) {
  return Float::sum(a, b, true, round);
}

Float multiply(const Float& a, const Float& b, Round round) {
  Float result;
  result.precision_ = std::max(a.precision_, b.precision_);
  if (inner(a).is_zero() || inner(b).is_zero()) return result;
  if (std::abs(a.exponent_ + b.exponent_) > greatest_float_exponent)
    throw std::overflow_error("a number's exponent is out of range");
  if (is_short(a) && is_short(b)) {
    result.exponent_ = a.exponent_ + b.exponent_ +
                       assign(inner(result), TwoLimbs{limb_of(a)} * limb_of(b),
                              a.sign() != b.sign(), result.precision_, round);
    return result;
  }
  boost::multiprecision::multiply(inner(result), inner(a), inner(b));
  result.exponent_ = a.exponent_ + b.exponent_;
  result.round_to_precision(round);
  return result;
}

Float divide(const Float& a, const Float& b, Round round) {
  Float result;
  result.precision_ = std::max(a.precision_, b.precision_);
  if (inner(b).is_zero()) return power_of_two(huge_exponent).with_precision(result.precision_);
  if (inner(a).is_zero()) return result;
  // The quotient gets more bits than the precision, and one more that tells of a remainder.
  const std::int64_t shift = result.precision_ + 1 + bit_length(inner(b)) - bit_length(inner(a));
  Mantissa remainder;
  divide_qr(abs(inner(a)) << shift, abs(inner(b)), inner(result), remainder);
  inner(result) <<= 1;
  if (!remainder.is_zero()) ++inner(result);
  if (a.sign() != b.sign()) inner(result).backend().negate();
  result.exponent_ = a.exponent_ - b.exponent_ - shift - 1;
  result.round_to_precision(round);
  return result;
}

Float ldexp(Float x, std::int64_t shift) {
  if (!inner(x).is_zero()) x.exponent_ += shift;
  return x;
}

Float sqrt(const Float& x) {
  if (x.sign() == 0) return {};
  const std::int64_t half = x.magnitude() / 2;
  return ldexp(Float(std::sqrt(std::abs(ldexp(x, -2 * half).to_double()))), half);
}

Float operator-(Float x) {
  inner(x).backend().negate();
  return x;
}

std::strong_ordering operator<=>(const Float& a, const Float& b) {
  if (a.sign() != b.sign()) return a.sign() <=> b.sign();
  if (const std::int64_t gap = a.magnitude() - b.magnitude(); gap != 0 || a.sign() == 0)
    return a.sign() * gap <=> 0;
  if (is_short(a) && is_short(b)) {
    const Limb x = limb_of(a) << std::countl_zero(limb_of(a));
    const Limb y = limb_of(b) << std::countl_zero(limb_of(b));
    return a.sign() > 0 ? x <=> y : y <=> x;
  }
  if (a.exponent_ == b.exponent_) return inner(a).compare(inner(b)) <=> 0;
  if (a.exponent_ < b.exponent_) return 0 <=> (b <=> a);  // NOLINT(modernize-use-nullptr)
  Mantissa aligned = inner(a);
  aligned <<= a.exponent_ - b.exponent_;
  return aligned.compare(inner(b)) <=> 0;
}

}  // namespace isoroot
